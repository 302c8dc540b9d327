import { plural } from '../../base/units.ts';
import { I2cDecoder } from '../../protocols/i2c/decoder.ts';
import { CONTROL_ROW, WARNINGS_ROW, type Bus } from '../bus.ts';

const ROLES = { address: ['Address write', 'Address read'], data: ['Data write', 'Data read'] };

export const i2c: Bus = {
  title: 'I²C',
  lines: [
    { name: 'SCL', aliases: ['I2C_SCL', 'SCK', 'SCLK', 'CLK', 'CLOCK'] },
    { name: 'SDA', aliases: ['I2C_SDA', 'DATA', 'DAT'] },
  ],
  clock: 'SCL',
  needs: [['SCL'], ['SDA']],
  settings: {},
  rows: [
    { name: 'bits', title: 'Bits', kind: 'bits' },
    CONTROL_ROW,
    { name: 'address', title: 'Address', kind: 'words' },
    { name: 'data', title: 'Data', kind: 'words' },
    WARNINGS_ROW,
  ],
  decoder: (_wiring, _settings, out) =>
    new I2cDecoder({
      onStart(time, isRepeated) {
        out.beginFrame();
        out.note('control', time, time, isRepeated ? 'Repeated start' : 'Start');
      },
      onStop: (time) => out.note('control', time, time, 'Stop'),
      onBit: (start, end, bit) => out.bit('bits', start, end, bit),
      onByte({ start, end, value, index, address, isRead }) {
        const role = ROLES[index === 0 ? 'address' : 'data'][Number(isRead)];
        if (index === 0) out.word({ row: 'address', start, end, value: address, bits: 7, role });
        else out.word({ row: 'data', start, end, value, bits: 8, role });
      },
      onAcknowledgeEnd: (_byte, isAcknowledged, start, end) =>
        out.note('control', start, end, isAcknowledged ? 'ACK' : 'NACK'),
      onAbort: (time, bits) => out.note('warnings', time, time, `Incomplete byte: ${plural(bits, 'bit')}`),
    }),
};
