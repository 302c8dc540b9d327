import { floorIndex, sum } from '../../base/numbers.ts';
import type { Trace } from '../../capture/capture.ts';
import { isInStep } from './in-step.ts';

/** The beginning of a logic channel, with levels of 0 and 1 only. */
export interface Line extends Trace {
  name: string;
  /** Its place among the capture's logic channels. */
  index: number;
  /** The tick up to which it was read. */
  until: number;
  isOscillator: boolean;
}

/** What is looked at of a capture. */
export interface TrafficSample {
  /** Those that change, the busiest first. */
  lines: readonly Line[];
  /** Whether the names may mean something, and are not an analyzer's own. */
  hasNames: boolean;
}

/** By pin. */
export type Wiring = Readonly<Record<string, Line>>;

/** How well a chip explains some traffic. */
export interface Judgement {
  /** Roughly the base-2 logarithm of how much likelier the traffic is from this chip's host than from anything else. */
  bits: number;
  /** What speaks for it, and what against, as sentences. */
  evidence: string[];
  doubts?: string[];
}

export interface Recognition extends Judgement {
  wiring: Wiring;
  /** Bits that speak for this wiring against the chip's others, but not for the chip. */
  fit?: number;
  /** From `pictureBits`. It is compared only with other orders of the same lines. */
  picture?: number;
}

/** For traffic that is more likely another chip's. Its pins are still found for a user who names this one. */
export function onlyIfNamed<Found extends Pick<Recognition, 'bits' | 'fit'>>(found: Found): Found {
  return { ...found, bits: Math.min(found.bits, 1), fit: (found.fit ?? 0) + found.bits };
}

/** Bits for a line being on a pin, from its name. It is −Infinity if the user has said otherwise. */
export type Prior = (pin: string, line: Line) => number;

export const priorBits = (prior: Prior, wiring: Wiring): number =>
  sum(Object.entries(wiring).map(([pin, line]) => prior(pin, line)));

/** Gives each way in which a chip could be on the lines. Close ones make the result unsure, so they must be included. */
export type Recogniser = (traffic: TrafficSample, prior: Prior) => Recognition[];

/** Stands in for a data line that never changes, and so cannot be told from an unused channel. */
export const TIED_LOW: Line = {
  name: 'low',
  index: Number.NaN,
  until: Infinity,
  isOscillator: false,
  times: Float64Array.of(-Infinity),
  values: Float64Array.of(0),
};

export const changesOf = ({ times }: Trace): number => times.length - 1;

/** For work that several chips need, so that it is done once for each capture. */
export function shared<Key extends object, Rest extends unknown[], Result>(
  work: (key: Key, ...rest: Rest) => Result,
): typeof work {
  const results = new WeakMap<Key, Result>();
  return (key, ...rest) => {
    if (!results.has(key)) results.set(key, work(key, ...rest));
    return results.get(key) as Result;
  };
}

/** Leaves out the pins that have no line. */
export function wiringOf(pins: Readonly<Record<string, Line | undefined>>): Wiring {
  return Object.fromEntries(Object.entries(pins).filter((pair): pair is [string, Line] => pair[1] !== undefined));
}

export function isSameSignal(a: Line, b: Line): boolean {
  return a.times.length === b.times.length && a.times.every((time, index) => time === b.times[index]);
}

export function cutAt(line: Line, end: number): Line {
  const count = floorIndex(line.times, end) + 1;
  return { ...line, times: line.times.subarray(0, count), values: line.values.subarray(0, count) };
}

/** A clock's first changes, and the other lines that move in step with it meanwhile, the busiest first. */
export function linesAround({ lines }: TrafficSample, whole: Line, changes: number): { clock: Line; others: Line[] } {
  const end = whole.times.at(changes) ?? whole.until;
  const clock = cutAt(whole, end);
  const others = lines
    .filter((line) => line !== whole && line.until >= clock.times[changesOf(clock)])
    .map((line) => cutAt(line, end))
    // A crystal that the host shares keeps time with every bus, but is part of none.
    .filter((line) => !(line.isOscillator && changesOf(line) > changesOf(clock)))
    .filter((line) => changesOf(line) > 0 && isInStep(clock, line));
  return { clock, others: others.toSorted((a, b) => changesOf(b) - changesOf(a)) };
}

/** Adds an active-low reset: a spare line that has risen for good by the first byte. A whole pulse is preferred. */
export function withReset({ lines }: TrafficSample, wiring: Wiring, pin: string, firstByte = -Infinity): Wiring {
  const used = new Set(Object.values(wiring).map(({ index }) => index));
  const [reset] = lines
    .filter(({ index, times, values }) => !used.has(index) && times.length <= 6 && values.at(-1) === 1)
    .filter(({ times }) => times[times.length - 1] <= firstByte)
    .toSorted((a, b) => Number(changesOf(b) > 1) - Number(changesOf(a) > 1));
  return reset ? { ...wiring, [pin]: reset } : wiring;
}
