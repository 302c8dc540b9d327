import { floorIndex, median, quantile, shareOf, sum } from '../../base/numbers.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { bitBefore } from '../initial-state.ts';
import { hasEvenPulses, pulseWidths } from './pulses.ts';
import { changesOf, linesAround, shared, TIED_LOW, type Line, type TrafficSample, type Wiring } from './recogniser.ts';

/** Two screens of a graphic display, and more where the host does not poll. */
const STROBE_CHANGES = 12_000;
const [MIN_PULSES, MAX_STROBES, MAX_LINES, MIN_LINES] = [8, 3, 16, 5];

const [SAMPLES_TIMED, SAMPLES_POLLED] = [200, 2000];
const [WRITES_COUNTED, MAX_DIFFERENT_COMMANDS] = [800, 180];
const [REST_BITS, CALM_BITS, RW_BITS, QUIET_BITS] = [5, 12, 5, 3];

/** `levels` has a bit for each of its bus's lines, as they were when the pulse ended. */
export interface Sample {
  start: number;
  tick: number;
  levels: number;
}

/** A line that could be a strobe, and what the others held at each of its pulses. */
export interface StrobedBus {
  strobe: Line;
  lines: Line[];
  samples: Sample[];
  /** Of `lines`, the places of those that differ between pulses, the busiest first. */
  varying: number[];
  /** By place: at how many pulses a line differs from the pulse before. */
  flips: number[];
  /** Lines that move, but are low at every pulse, or high at every pulse. */
  steady: [Line[], Line[]];
  /** Whether it pauses at its active level, as only a few hosts leave it. */
  restsActive: boolean;
  /** Bits for this line and polarity: a strobe's longest stays are at rest, and the data holds while it is active. */
  fit: number;
}

export const bitAt = ({ levels }: Pick<Sample, 'levels'>, place: number): number => (levels >> place) & 1;

/** The indices of the samples at which a line differs from the sample before. */
export function flipsOf(samples: readonly Sample[], place: number): number[] {
  const flips: number[] = [];
  for (let index = 1; index < samples.length; index++)
    if (bitAt(samples[index], place) !== bitAt(samples[index - 1], place)) flips.push(index);
  return flips;
}

function movesWithin({ times }: Line, { start, tick }: Omit<Sample, 'levels'>): boolean {
  return times[floorIndex(times, tick - 0.5)] > start;
}

export const levelsBefore = (lines: readonly Line[], tick: number): number =>
  lines.reduce((all, line, place) => all | (bitBefore(line, tick) << place), 0);

/** What some lines held as each whole pulse of a strobe ended. */
function sampleLines({ times, values }: Line, lines: readonly Line[], active: number): Sample[] {
  const samples: Sample[] = [];
  for (let index = values[1] === active ? 1 : 2; index + 1 < times.length; index += 2) {
    const tick = times[index + 1];
    samples.push({ start: times[index], tick, levels: levelsBefore(lines, tick) });
  }
  return samples;
}

/** A strobe is inactive in the host's longest pauses, and after the traffic has ended. */
function restBits(line: Line, active: number): number {
  const [pulse, rest] = [active, 1 - active].map((level) => quantile(pulseWidths(line, level), 0.995));
  const endsAtRest = line.values.at(-1) !== active && line.until - line.times[changesOf(line)] > rest;
  return REST_BITS * (Number(rest > pulse) + Number(endsAtRest));
}

function readBus(traffic: TrafficSample, line: Line, active: number): StrobedBus | undefined {
  const { clock: strobe, others } = linesAround(traffic, line, STROBE_CHANGES);
  const lines = others.slice(0, MAX_LINES);
  if (lines.length < MIN_LINES) return undefined;
  const samples = sampleLines(strobe, lines, active);
  const flips = lines.map((_, place) => flipsOf(samples, place).length);
  const varying = [...lines.keys()].filter((place) => flips[place] > 0).toSorted((a, b) => flips[b] - flips[a]);
  if (varying.length < MIN_LINES - 1) return undefined;
  const steadyAt = (level: number): Line[] =>
    lines.filter((_, place) => flips[place] === 0 && bitAt(samples[0], place) === level);
  const steady: StrobedBus['steady'] = [steadyAt(LOW), steadyAt(HIGH)];
  // A line that pulses within its pulses is the real strobe, and this is only a select.
  const first = samples.slice(0, SAMPLES_TIMED);
  if (steady.flat().some((other) => shareOf(first, (sample) => movesWithin(other, sample)) > 0.05)) return undefined;
  const changed = samples.filter(({ levels }, index) => levels !== samples[index - 1]?.levels).slice(0, SAMPLES_TIMED);
  const disturbed = shareOf(changed, ({ start, tick }) =>
    varying.some((place) => movesWithin(lines[place], { start: start - 1, tick: tick + 1 })),
  );
  const rest = restBits(line, active);
  return {
    strobe,
    lines,
    samples,
    varying,
    flips,
    steady,
    restsActive: rest === 0,
    fit: rest + CALM_BITS * (1 - disturbed),
  };
}

function findBuses(traffic: TrafficSample, active: number): StrobedBus[] {
  const isStrobe = (line: Line): boolean => {
    const [pulses, rests] = [active, 1 - active].map((level) => pulseWidths(line, level));
    // Some hosts leave E high between bytes, and drop it only for a moment.
    if (active === HIGH) return hasEvenPulses(line, HIGH) || line === traffic.lines[0];
    return hasEvenPulses(line, active) && median(pulses) <= 3 * median(rests) + 1;
  };
  const found: StrobedBus[] = [];
  for (const line of traffic.lines
    .filter((other) => changesOf(other) >= 2 * MIN_PULSES && isStrobe(other))
    .slice(0, MAX_LINES)) {
    const read = readBus(traffic, line, active);
    if (read && found.push(read) === MAX_STROBES) break;
  }
  return found;
}

/** With a clock of any kind. */
export const clockedBuses = shared((traffic: TrafficSample) => findBuses(traffic, HIGH));
/** With an E that is active high and that the host paces, and with a WR that is active low. */
export const enableBuses = (traffic: TrafficSample): StrobedBus[] => clockedBuses(traffic).filter(isPaced);
export const writeBuses = shared((traffic: TrafficSample) => findBuses(traffic, LOW));

export const isPaced = ({ strobe }: StrobedBus): boolean => !strobe.isOscillator;

/** An active-low select, and an active-low read strobe, where the bus has them. */
export function selectAndRead({ steady: [low, high] }: StrobedBus): { select?: Line; read?: Line } {
  const isRead = (line: Line): boolean => changesOf(line) > 3 && hasEvenPulses(line, LOW);
  return { select: low.find((line) => changesOf(line) > 1), read: high.find(isRead) };
}

/** One choice of a bus's D/C and R/W lines, by their places. */
export interface Roles {
  dc: number;
  rw?: number;
  /** The places of the lines that are left for data. */
  free: number[];
  writes: Sample[];
  /** Bits for the choice of the strobe and of R/W. */
  fit: number;
}

/** The choices of R/W for a choice of D/C. The host polls before nearly every byte, or the chip is seen to answer. */
function readLinesOf({ samples: all, lines, varying }: StrobedBus): (dc: number) => number[] {
  const samples = all.slice(0, SAMPLES_POLLED);
  const answered = samples.filter((sample) => varying.some((place) => movesWithin(lines[place], sample)));
  const choices = varying
    .filter((place) => shareOf(answered, (sample) => movesWithin(lines[place], sample)) < 0.05)
    .map((place) => {
      const reads = samples.filter((sample) => bitAt(sample, place));
      const isAnswered =
        answered.length >= Math.max(2, reads.length / 2) && shareOf(answered, (sample) => bitAt(sample, place)) > 0.95;
      const polls = (dc: number): boolean =>
        reads.length >= samples.length / 4 && shareOf(reads, (read) => bitAt(read, dc)) < 0.05;
      return { place, isAnswered, polls };
    });
  return (dc) =>
    choices.flatMap(({ place, isAnswered, polls }) => (place !== dc && (isAnswered || polls(dc)) ? place : []));
}

/** A host uses the same few commands again and again, where noise and data keep bringing new values. */
function repeatsCommands({ writes, dc }: Roles): boolean {
  const commands = writes.slice(0, WRITES_COUNTED).filter((write) => !bitAt(write, dc));
  return new Set(commands.map(({ levels }) => levels)).size <= MAX_DIFFERENT_COMMANDS;
}

export const rolesOf = shared((bus: StrobedBus): Roles[] => {
  const { samples, varying } = bus;
  const readLines = readLinesOf(bus);
  return (varying.length < MAX_LINES ? varying : [])
    .flatMap((dc) =>
      [undefined, ...readLines(dc)].map((rw) => ({
        dc,
        rw,
        free: varying.filter((place) => place !== dc && place !== rw),
        writes: rw === undefined ? samples : samples.filter((sample) => !bitAt(sample, rw)),
        fit: rw === undefined ? bus.fit : RW_BITS + 2 * REST_BITS + CALM_BITS,
      })),
    )
    .filter(repeatsCommands);
});

/** The place of a data line that is always low. */
export const IDLE_PLACE = MAX_LINES;

export const lineAt = ({ lines }: Pick<StrobedBus, 'lines'>, place: number): Line => lines[place] ?? TIED_LOW;

/** `order` has the place of each pin's line, from the pin numbered `first`. */
export function numberedPins(
  bus: Pick<StrobedBus, 'lines'>,
  prefix: string,
  order: readonly number[],
  first = 0,
): Wiring {
  return Object.fromEntries(order.map((place, bit) => [`${prefix}${first + bit}`, lineAt(bus, place)]));
}

/** Bits against a line being one of `width` data lines if it is not among the busiest, like a select or a button. */
export function quietCost({ flips }: StrobedBus, free: readonly number[], width: number, place: number): number {
  const [usual, own] = [free[width - 1], place].map((other) => 1 + (flips[other] ?? 0));
  return Math.max(0, QUIET_BITS * Math.log2(usual / own));
}

export const dataFit = (bus: StrobedBus, free: readonly number[], order: readonly number[]): number =>
  -sum(order.map((place) => quietCost(bus, free, order.length, place)));
