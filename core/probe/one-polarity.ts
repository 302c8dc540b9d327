import { median, modulo, shareOf } from '../base/numbers.ts';
import type { Capture } from '../capture/capture.ts';
import type { Analysis } from './analysis.ts';
import { completeDrive } from './drive.ts';
import type { Hints } from './hints.ts';
import { hasMiddleLevel, swingOf, type Line, type Plateau } from './lines/plateaus.ts';
import { lengthOf, totalLength } from './statistics.ts';

/** A line of two levels that leaves one of them briefly, at a steady rate. */
interface PulseTrain {
  line: Line;
  isLow: boolean;
  pulses: Plateau[];
  /** NaN with only one pulse. */
  period: number;
}

function trainOf(line: Line): PulseTrain | undefined {
  if (hasMiddleLevel(line)) return undefined;
  const middle = (line.low + line.high) / 2;
  const { low = [], high = [] } = Object.groupBy(line.plateaus.slice(1, -1), ({ volts }) =>
    volts < middle ? 'low' : 'high',
  );
  const isLow = totalLength(line.plateaus.filter(({ volts }) => volts < middle)) < totalLength(line.plateaus) / 2;
  const pulses = isLow ? low : high;
  const periods = pulses.slice(1).map(({ start }, index) => start - pulses[index].start);
  const period = median(periods);
  const isSteady = periods.length === 0 || shareOf(periods, (other) => Math.abs(other / period - 1) < 0.1) > 0.7;
  return isSteady && pulses.length > 0 ? { line, isLow, pulses, period } : undefined;
}

/** The trains that take turns with this one, in order, if together they fill its period. */
function scanFrom(first: PulseTrain, trains: readonly PulseTrain[]): PulseTrain[] {
  const { line, isLow, pulses, period } = first;
  const last = pulses[pulses.length - 1];
  const offsetOf = (train: PulseTrain): number =>
    modulo(train.pulses[train.pulses.length - 1].start - last.start, period);
  const peers = trains.filter(
    (train) =>
      train.isLow === isLow &&
      !(Math.abs(train.period / period - 1) > 0.05) &&
      Math.abs(train.line.low - line.low) + Math.abs(train.line.high - line.high) < swingOf(line) * 0.2,
  );
  const slot = period / peers.length;
  const turns = new Set(peers.map((train) => Math.round(offsetOf(train) / slot)));
  const isWhole = turns.size === peers.length && Math.abs(lengthOf(last) / slot - 1) < 0.2;
  return isWhole ? peers.toSorted((a, b) => offsetOf(a) - offsetOf(b)) : [];
}

/** A multiplexed drive whose polarity never turns: a fault, and the worst for the glass. Every common must be seen. */
export function analyseOnePolarity(source: Capture, lines: readonly Line[], hints: Hints): Analysis | undefined {
  const trains = lines
    .filter(({ channel }) => hints.com?.includes(channel) ?? !hints.seg?.includes(channel))
    .flatMap((line) => trainOf(line) ?? []);
  const commons = trains
    .filter(({ pulses }) => pulses.length > 1)
    .map((train) => scanFrom(train, trains))
    .find((scan) => scan.length > 2);
  if (!commons) return undefined;
  const inTurn = commons.map(({ line }) => line.channel);
  const first = inTurn.indexOf(Math.min(...inTurn));
  const com = hints.com ?? [...inTurn.slice(first), ...inTurn.slice(0, first)];
  const segments = lines.filter(({ channel }) => hints.seg?.includes(channel) ?? !com.includes(channel));
  if (segments.length === 0) return undefined;
  const [{ line, isLow, pulses, period }] = commons;
  const [selected, idle] = isLow ? [line.low, line.high] : [line.high, line.low];
  // A segment line is always one step from the idle level, lit or not.
  const step = median(segments.flatMap(({ low, high }) => [Math.abs(low - idle), Math.abs(high - idle)]));
  const supply = swingOf(line) + step;
  const drive = completeDrive({
    duty: commons.length,
    measuredBias: supply / step,
    supply,
    deadShare: 0,
    waveform: 'B',
    cycleHz: 1 / (period * source.tickSeconds),
    levels: [selected, idle - step, idle, idle + step].toSorted((a, b) => a - b),
    noise: median([line, ...segments].map(({ noise }) => noise)),
  });
  const cycle = { start: pulses[pulses.length - 2].start, end: pulses[pulses.length - 1].start };
  const seg = hints.seg ?? segments.map(({ channel }) => channel);
  return {
    capture: { ...source, glass: { com, seg, cycleTicks: lengthOf(cycle) } },
    kind: 'one-polarity',
    reference: line.channel,
    cycle,
    // With one polarity, a cycle is one frame.
    drive: { ...drive, frameHz: drive.cycleHz },
    range: drive.theory,
    observations: [
      {
        rule: 'one-polarity',
        severity: 'error',
        message: 'The commons are only ever selected in one polarity, so Vrms and DC cover one frame.',
        hint: { text: 'Check the signal that should reverse it.' },
      },
    ],
  };
}
