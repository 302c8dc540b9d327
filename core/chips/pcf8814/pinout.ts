import type { Pinout } from '../graphic/pinout.ts';
import { serialBus, type SerialPort } from '../graphic/serial.ts';
import { VARIANTS } from './commands.ts';
import { COLUMNS } from './controller.ts';

export const PORT: SerialPort = {
  pins: { clock: 'SCLK', data: 'SDA', output: 'SDA', select: 'CS' },
  format: { mode: 0, wordBits: 9, select: 'low' },
  reset: 'RES',
};
const LIMITS = { period: 150, high: 60, low: 60, dataSetup: 25, dataHold: 25, selectSetup: 60, selectHold: 55 };

export const PINOUT: Pinout = {
  buses: { serial: serialBus(PORT, LIMITS) },
  reset: { pin: PORT.reset, width: 1000 },
  size: ({ variant }) => ({ columns: COLUMNS, rows: VARIANTS[String(variant)].duties[0] }),
};
