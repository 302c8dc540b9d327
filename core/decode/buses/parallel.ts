import { InputError } from '../../base/errors.ts';
import { expandNames } from '../../base/names.ts';
import type { BusDecoder } from '../../protocols/decoder.ts';
import { PARALLEL_LINES, ParallelDecoder, type ParallelFormat } from '../../protocols/parallel/decoder.ts';
import type { Annotator, Bus, Guess, Settings, Traffic, Wiring, Word } from '../bus.ts';
import { DC_LINE, roleOf, SELECT_LINE, SELECT_SETTING, guessSelect } from './shared.ts';

const DATA_LINES = expandNames('D0..15');
const DATA = 0xffff;
const [CLK, RD, CS] = ['CLK', 'RD', 'CS'].map((line) => 1 << PARALLEL_LINES.indexOf(line));

/**
 * Data that changes while the clock is low is steady at both edges, so the rising edge will do. The falling edge is
 * needed where the clock rests low and the data changes during its pulses, as on a 6800 bus.
 */
function guessEdge(traffic: Traffic): Guess {
  const ticks = [0, 0];
  let [before, since, changesWhileHigh] = [-1, 0, 0];
  traffic.sample({
    step(time, levels) {
      if (before >= 0) ticks[before & CLK ? 1 : 0] += time - since;
      if (before >= 0 && before & levels & CLK && (before ^ levels) & DATA) changesWhileHigh++;
      [before, since] = [levels, time];
    },
  });
  const restsLow = ticks[0] > 2 * ticks[1];
  if (restsLow && (changesWhileHigh > 0 || traffic.map.RW))
    return {
      settings: { edge: 'falling' },
      reason: 'Data is taken as the clock falls, since it rests low and is pulsed high, as on a 6800 bus.',
    };
  return { settings: { edge: 'rising' }, reason: 'Data is taken as the clock rises, which is the default.' };
}

/** A word is drawn from its edge to the next word's, but for no more than two pulses' time. */
function parallelDecoder(wiring: Wiring, { edge, cs }: Settings, out: Annotator): BusDecoder {
  const { map } = wiring;
  const bits = DATA_LINES.findLastIndex((line) => map[line]) + 1;
  const select = map.CS ? (cs as ParallelFormat['select']) : 'none';
  let held: Word | undefined;
  const release = (time: number): void => {
    if (held) out.word({ ...held, end: Math.min(held.end, time) });
    held = undefined;
  };
  const decoder = new ParallelDecoder(
    { bus: edge === 'falling' ? '6800' : '8080', select, takesNewData: true },
    {
      onAccess({ start, end, value, dc, isRead }) {
        release(end);
        const role = isRead ? 'Read' : roleOf(wiring, dc);
        held = { row: 'data', start: end, end: end + 2 * (end - start), value, bits, role };
      },
    },
  );
  return { step: (time, levels) => decoder.step(time, map.RD ? levels : levels | RD), finish: release };
}

function busSettings(text: string): Settings {
  if (text !== '6800' && text !== '8080') throw new InputError(`The bus is 6800 or 8080, not "${text}".`);
  return { edge: text === '6800' ? 'falling' : 'rising' };
}

export const parallel: Bus = {
  title: 'Parallel',
  lines: [
    ...DATA_LINES.map((name, bit) => ({ name, aliases: [`DB${bit}`, `DATA${bit}`, `BUS${bit}`] })),
    { name: 'CLK', aliases: ['CLOCK', 'E', 'EN', 'WR', 'STROBE'] },
    { name: 'RD' },
    { name: 'RW' },
    { ...SELECT_LINE, aliases: ['NCS', 'CSN', 'CSB'] },
    DC_LINE,
  ],
  clock: 'CLK',
  needs: [['CLK'], DATA_LINES],
  together: DATA_LINES,
  settings: {
    edge: {
      title: 'Clock edge',
      choices: ['rising', 'falling'],
      aliases: ['clock_edge', 'clk_edge'],
      synonyms: { rise: 'rising', fall: 'falling' },
    },
    cs: SELECT_SETTING,
  },
  shorthands: { bus: busSettings },
  rows: [{ name: 'data', title: 'Data', kind: 'words' }],
  guessers: [
    { settings: ['edge'], guess: guessEdge },
    { settings: ['cs'], guess: (traffic) => (traffic.map.CS ? guessSelect(traffic, CLK, CS) : undefined) },
  ],
  decoder: parallelDecoder,
};
