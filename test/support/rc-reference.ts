import path from 'node:path';
import { DEFAULT_DRIVE } from '../../core/addressing/drive.ts';
import { networkOf } from '../../core/physics/network.ts';
import { numbersIn, ROOT } from './files.ts';

const fixture = (name) => path.join(ROOT, 'test/fixtures/physics', name);

export const SHADES_FILE = fixture('rc-16x16-shades.csv');

/** A 16×16 panel with resistance, solved by a separate program and checked there against ngspice. */
export const REFERENCE = {
  drive: { ...DEFAULT_DRIVE, scheme: 'am', rows: 16, cols: 16, shades: 8, supply: 12, frameHz: 50 },
  image: { rows: 16, cols: 16, shades: 8, cells: numbersIn(SHADES_FILE, 0).flat() },
  network: networkOf({ driverOhms: 5e3, lineOhms: 200, pixelFarads: 200e-12 }),
  vrms: numbersIn(fixture('rc-16x16-vrms.csv'), 0).flat(),
};
