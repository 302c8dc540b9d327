import type { ByteBus } from '../graphic/bus.ts';
import { i2cBus } from '../graphic/i2c.ts';
import { parallelBus } from '../graphic/parallel.ts';
import type { Pinout } from '../graphic/pinout.ts';
import { serialBus, type SerialPort } from '../graphic/serial.ts';
import { LINES } from './variants.ts';

export const I2C_ADDRESSES = { min: 0x3c, max: 0x3f };
export const SERIAL_PORT: SerialPort = {
  pins: { clock: 'SCK', data: 'SI', select: 'CS', dc: 'A0' },
  format: { mode: 0, wordBits: 8, select: 'low' },
  reset: 'RES',
};

const SERIAL_LIMITS = {
  period: { 1.8: 200, 2.7: 100, 3: 50 },
  high: { 1.8: 80, 2.7: 50, 3: 25 },
  low: { 1.8: 80, 2.7: 50, 3: 25 },
  dataSetup: { 1.8: 60, 2.7: 30, 3: 20 },
  dataHold: { 1.8: 30, 2.7: 20, 3: 10 },
  dcSetup: { 1.8: 60, 2.7: 30, 3: 20 },
  dcHold: { 1.8: 30, 2.7: 20, 3: 10 },
  selectSetup: { 1.8: 40, 2.7: 30, 3: 20 },
  selectHold: { 1.8: 100, 2.7: 60, 3: 40 },
};
const PARALLEL_LIMITS = {
  cycle: { 1.8: 640, 2.7: 400, 3: 240 },
  pulse: { 1.8: 360, 2.7: 220, 3: 80 },
  rest: { 1.8: 280, 2.7: 180, 3: 80 },
  dataSetup: { 1.8: 80, 2.7: 40 },
};
const I2C_LIMITS = { low: 160, high: 60, dataSetup: 80, busFree: 150, startHold: 220, startSetup: 90, stopSetup: 110 };

const parallel = (bus: '6800' | '8080', strobe: string, read: string): ByteBus =>
  parallelBus({
    pins: { data: 'D0..7', strobe, read, select: 'CS', dc: 'A0' },
    format: { bus, select: 'low' },
    limits: PARALLEL_LIMITS,
    accessTime: { 1.8: 240, 2.7: 140, 3: 70 },
  });

export const PINOUT: Pinout = {
  buses: {
    serial: serialBus(SERIAL_PORT, SERIAL_LIMITS),
    6800: parallel('6800', 'E', 'RW'),
    8080: parallel('8080', 'WR', 'RD'),
    i2c: i2cBus(I2C_ADDRESSES, I2C_LIMITS),
  },
  reset: { pin: SERIAL_PORT.reset, width: { 1.8: 3000, 2.7: 2000, 3: 1000 } },
  size: ({ columns }) => ({ columns: Number(columns), rows: LINES }),
  iconCommon: 'COMS',
};
