import { plural } from '../../base/units.ts';
import type { BusDecoder } from '../../protocols/decoder.ts';
import { WARNINGS_ROW, type Annotator, type Bus } from '../bus.ts';

const [CL, DI, DO, CE] = [1, 2, 4, 8];
/** A chip takes the last eight bits before CE rises as the address. */
const ADDRESS_BITS = 8;

function ccbDecoder(out: Annotator, hasOutput: boolean): BusDecoder {
  let bits: { time: number; levels: number }[] = [];
  let before = -1;
  const emit = (row: string, line: number, role?: string): void => {
    const value = bits.reduce((all, { levels }, place) => all | (levels & line ? 1 << place : 0), 0);
    out.word({ row, start: bits[0].time, end: bits[bits.length - 1].time, value, bits: 8, role });
  };
  const changeSelect = (isSelected: boolean): void => {
    if (isSelected) out.beginFrame();
    if (isSelected && bits.length === ADDRESS_BITS) emit('address', DI, 'Address');
    else if (!isSelected && bits.length > 0)
      out.note('warnings', bits[0].time, bits[bits.length - 1].time, `Incomplete byte: ${plural(bits.length, 'bit')}`);
    bits = [];
  };
  return {
    step(time, levels) {
      const changed = before < 0 ? 0 : levels ^ before;
      before = levels;
      if (changed & CE) changeSelect((levels & CE) !== 0);
      if (!(changed & levels & CL)) return;
      out.bit('bits', time, time, levels & DI ? 1 : 0);
      if (bits.push({ time, levels }) > ADDRESS_BITS) bits.shift();
      if (!(levels & CE) || bits.length < 8) return;
      emit('data', DI, 'Data');
      if (hasOutput) emit('read', DO);
      bits = [];
    },
  };
}

/** Sanyo's Computer Control Bus: an address while CE is low, then data while it is high, both low bit first. */
export const ccb: Bus = {
  title: 'Sanyo CCB',
  lines: [
    { name: 'CL', aliases: ['CLK', 'SCK', 'CLOCK'] },
    { name: 'DI', aliases: ['DATA', 'MOSI'] },
    { name: 'DO', aliases: ['MISO'] },
    { name: 'CE', aliases: ['CS'] },
  ],
  clock: 'CL',
  needs: [['CL'], ['DI'], ['CE']],
  settings: {},
  rows: [
    { name: 'bits', title: 'Bits', kind: 'bits' },
    { name: 'address', title: 'Address', kind: 'words' },
    { name: 'data', title: 'Data', kind: 'words' },
    { name: 'read', title: 'Read', kind: 'words', line: 'DO' },
    WARNINGS_ROW,
  ],
  decoder: ({ map }, _settings, out) => ccbDecoder(out, Boolean(map.DO)),
};
