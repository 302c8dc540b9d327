import { eightOrFourLines } from '../graphic/nibbles.ts';
import type { ParallelPort } from '../graphic/parallel.ts';
import type { Pinout } from '../graphic/pinout.ts';
import { nibbleSerialBus, type SerialPort } from '../graphic/serial.ts';
import { COLUMNS, ROWS } from './controller.ts';

export const SERIAL_PORT: SerialPort = {
  pins: { clock: 'SCLK', data: 'SID', select: 'CS' },
  format: { mode: 0, wordBits: 1, select: 'high' },
  reset: 'RST',
};
const SERIAL_LIMITS = {
  period: { 2.7: 600, 4.5: 400 },
  high: { 2.7: 300, 4.5: 200 },
  low: { 2.7: 300, 4.5: 200 },
  dataSetup: 40,
  dataHold: 40,
  selectSetup: 60,
  selectHold: 60,
};

/** Some libraries rest E high and change RS meanwhile, so it is taken as E falls. */
const PARALLEL_PORT: ParallelPort = {
  pins: { dc: 'RS', read: 'RW', strobe: 'E', data: 'D0..7' },
  format: { bus: '6800', select: 'none' },
  limits: {
    cycle: { 2.7: 1800, 4.5: 1200 },
    pulse: { 2.7: 160, 4.5: 140 },
    addressSetup: 10,
    addressHold: 20,
    dataSetup: 40,
    dataHold: 20,
  },
  accessTime: { 2.7: 260, 4.5: 100 },
};

export const PINOUT: Pinout = {
  buses: { serial: nibbleSerialBus(SERIAL_PORT, SERIAL_LIMITS), ...eightOrFourLines(PARALLEL_PORT) },
  reset: { pin: 'RST', width: 10_000, isAutomatic: true },
  size: () => ({ columns: COLUMNS, rows: ROWS }),
};
