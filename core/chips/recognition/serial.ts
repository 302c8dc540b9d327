import { SpiDecoder, type SpiFormat } from '../../protocols/spi/decoder.ts';
import { LOW } from '../../sim/logic.ts';
import { edgesOf, followPins } from '../initial-state.ts';
import { countsBetween, hasEvenPulses } from './pulses.ts';
import { changesOf, cutAt, linesAround, shared, type Line, type TrafficSample } from './recogniser.ts';

/** Some 3500 bytes, or three screens of a graphic display. */
const CLOCK_CHANGES = 60_000;
/** Some 250 bytes, which are enough to tell a bus's framing by. */
const OPENING_CHANGES = 4000;
/** One address on I²C. */
const MIN_CLOCK_CHANGES = 18;
/** Of the clock's changes. Data has one for each pulse at most, and I²C a few more. */
const MAX_DATA_SHARE = 0.75;
const [MAX_CLOCKS, MAX_DATA_LINES, MAX_CONTROL_LINES] = [3, 3, 4];

/** A line that could be a clock, and one that could be its data. */
export interface SerialPair {
  clock: Line;
  data: Line;
  rises: number[];
  /** The remaining lines that move, and that are slow enough to be control lines. */
  others: Line[];
}

const mayBeClock = (line: Line, rank: number): boolean =>
  changesOf(line) >= MIN_CLOCK_CHANGES && (rank === 0 || hasEvenPulses(line, 0) || hasEvenPulses(line, 1));

function pairsOn(traffic: TrafficSample, line: Line): SerialPair[] {
  const { clock, others } = linesAround(traffic, line, CLOCK_CHANGES);
  const rises = edgesOf(clock, 'rise');
  const slow = others.filter((other) => changesOf(other) <= rises.length / 2 + MIN_CLOCK_CHANGES);
  return others
    .filter((data) => changesOf(data) >= 2 && changesOf(data) < MAX_DATA_SHARE * changesOf(clock))
    .slice(0, MAX_DATA_LINES)
    .map((data) => ({ clock, data, rises, others: slow.filter((other) => other !== data) }));
}

export const serialPairs = shared((traffic: TrafficSample): SerialPair[] =>
  traffic.lines
    .filter(mayBeClock)
    // One that never rests is more likely a crystal's, beside the bus.
    .toSorted((a, b) => Number(a.isOscillator) - Number(b.isOscillator))
    .slice(0, MAX_CLOCKS)
    .flatMap((line) => pairsOn(traffic, line)),
);

/** The beginning of a pair's traffic, as any of its lines had it. */
export const openingOf = ({ clock }: SerialPair, line: Line): Line =>
  cutAt(line, clock.times.at(OPENING_CHANGES) ?? Infinity);

/** Every serial chip asks this of the same clocks and lines. */
const clocksBetweenChanges = shared((rises: SerialPair['rises']) =>
  shared((line: Line) => countsBetween(rises, line.times.subarray(1)).filter(Boolean)),
);

/** The lines that could be a select or D/C, since they move between words. On a small bus, any could. */
export function controlLines({ rises, others }: SerialPair, wordBits: number): Line[] {
  if (others.length < MAX_CONTROL_LINES) return others;
  const ranked = others.map((line) => {
    const counts = clocksBetweenChanges(rises)(line);
    const whole = counts.filter((count) => count % wordBits === 0).length;
    return { line, whole, isBetweenWords: 2 * whole + 1 >= counts.length };
  });
  return ranked
    .filter(({ isBetweenWords }) => isBetweenWords)
    .toSorted((a, b) => b.whole - a.whole)
    .slice(0, MAX_CONTROL_LINES)
    .map(({ line }) => line);
}

/** A select that explains the traffic as well as none does is taken, and the busier of two. */
export const selectFit = (select: Line | undefined): number =>
  select ? Math.min(12, 2 * Math.log2(changesOf(select))) + 1 : 0;

/** The bits of each of the opening frames, as a text to match patterns in. */
export function frameBits(
  pair: SerialPair,
  select: Line | undefined,
  format: Pick<SpiFormat, 'mode' | 'select'>,
): string[] {
  const frames: string[] = [];
  let isNew = true;
  const decoder = new SpiDecoder(
    { ...format, wordBits: 1 },
    {
      onFrameStart: () => (isNew = true),
      onBit(_, bit) {
        if (isNew) frames.push('');
        isNew = false;
        frames[frames.length - 1] += bit;
      },
    },
  );
  const [clock, data] = [pair.clock, pair.data].map((line) => openingOf(pair, line));
  followPins([clock, data, LOW, select ? openingOf(pair, select) : Number(format.select === 'high')], decoder);
  return frames;
}
