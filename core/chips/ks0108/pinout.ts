import { ofSupply } from '../../sim/electrical/limits.ts';
import { parallelBus, type ParallelPort } from '../graphic/parallel.ts';
import type { Pinout } from '../graphic/pinout.ts';
import { COLUMNS, LINES } from './controller.ts';

export const PORT: ParallelPort = {
  pins: { data: 'D0..7', strobe: 'E', read: 'RW', dc: 'DI' },
  format: { bus: '6800', select: 'none' },
  hasChipSelects: true,
  takesDcAtStart: true,
  limits: { cycle: 1000, pulse: 450, rest: 450, addressSetup: 140, addressHold: 10, dataSetup: 200, dataHold: 10 },
  accessTime: 320,
};

export const PINOUT: Pinout = {
  buses: { parallel: parallelBus(PORT) },
  reset: { pin: 'RST', width: 1000, electrical: { vil: ofSupply(0.3), vih: ofSupply(0.7) } },
  size: ({ chips }) => ({ columns: Number(chips) * COLUMNS, rows: LINES }),
};
