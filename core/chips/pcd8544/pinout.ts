import type { Pinout } from '../graphic/pinout.ts';
import { serialBus, type SerialPort } from '../graphic/serial.ts';
import { VARIANTS } from './controller.ts';

export const PORT: SerialPort = {
  pins: { clock: 'SCLK', data: 'SDIN', dc: 'DC', select: 'SCE' },
  format: { mode: 0, wordBits: 8, select: 'low' },
  reset: 'RES',
};

export const PINOUT: Pinout = {
  buses: {
    serial: serialBus(PORT, {
      period: 250,
      high: 100,
      low: 100,
      dataSetup: 100,
      dataHold: 100,
      dcSetup: 100,
      dcHold: 100,
      selectSetup: 60,
      selectHold: 100,
      deselected: 100,
    }),
  },
  reset: { pin: PORT.reset, width: 100 },
  size: ({ variant }) => VARIANTS[String(variant)],
};
