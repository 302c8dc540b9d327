import { floorIndex, shareOf, tabulate } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { edgesOf } from '../initial-state.ts';
import { arrangements, valueOf } from '../recognition/data-order.ts';
import { countsBetween } from '../recognition/pulses.ts';
import type { Recogniser } from '../recognition/recogniser.ts';
import { IDLE_PLACE, numberedPins, writeBuses } from '../recognition/strobes.ts';

const [NIBBLES, ROW_NIBBLES, DATA_LINES] = [8, 4, 4];
const MIN_LINES = 6;
const BITS = { scan: 16, nextRow: 3 };

/** Each line is eight nibbles and a latch pulse, and its first four select one row, each time the next. */
export const recognise: Recogniser = (traffic) =>
  writeBuses(traffic).flatMap((bus) => {
    const ticks = bus.samples.map(({ tick }) => tick);
    return bus.lines.flatMap((latch, latchPlace) => {
      const rises = edgesOf(latch, 'rise');
      const counts = countsBetween(ticks, rises);
      const ends = rises.slice(1).filter((_, index) => counts[index] === NIBBLES);
      if (ends.length < MIN_LINES || ends.length < 0.8 * counts.filter(Boolean).length) return [];
      const lines = ends
        .map((tick) => floorIndex(ticks, tick) + 1 - NIBBLES)
        .map((first) => bus.samples.slice(first, first + ROW_NIBBLES));
      const free = [...bus.varying.filter((place) => place !== latchPlace), IDLE_PLACE].slice(0, DATA_LINES);
      return arrangements(free, DATA_LINES).flatMap((order) => {
        const words = lines.map((nibbles) =>
          nibbles.reduce((word, nibble, place) => word | (valueOf(nibble, order) << (4 * place)), 0),
        );
        if (shareOf(words, (word) => word !== 0 && (word & (word - 1)) === 0) < 0.4) return [];
        const steps = new Set(
          tabulate(words.length - 1, Number).flatMap((line) =>
            words[line] && words[line + 1] === 2 * words[line] ? words[line] : [],
          ),
        );
        return {
          wiring: {
            ...numberedPins(bus, 'D', order),
            CLK: bus.strobe,
            LP: latch,
          },
          bits: BITS.scan + BITS.nextRow * steps.size,
          evidence: [`${plural(ends.length, 'line')} of eight nibbles are latched, and select one row after another.`],
        };
      });
    });
  });
