import type { Capture, Span } from '../capture/capture.ts';
import { theoryOf, wholeBias, type ProbedDrive } from './drive.ts';
import type { Hints } from './identify.ts';
import { hasMiddleLevel, swingOf, type Line, type Plateau } from './plateaus.ts';
import { lengthOf, median, modulo, share, totalLength } from './statistics.ts';

/** A line of two levels that leaves one of them briefly, at a steady rate. */
interface PulseTrain {
  line: Line;
  isLow: boolean;
  pulses: Plateau[];
  period: number;
}

function trainOf(line: Line): PulseTrain | undefined {
  if (hasMiddleLevel(line)) return undefined;
  const { low = [], high = [] } = Object.groupBy(line.plateaus.slice(1, -1), ({ volts }) =>
    volts < (line.low + line.high) / 2 ? 'low' : 'high',
  );
  const isLow = median(low.map(lengthOf)) < median(high.map(lengthOf));
  const pulses = isLow ? low : high;
  const periods = pulses.slice(1).map(({ start }, index) => start - pulses[index].start);
  const period = median(periods);
  const isSteady = share(periods, (other) => Math.abs(other / period - 1) < 0.1) > 0.7;
  return isSteady && totalLength(pulses) < pulses.length * period * 0.42 ? { line, isLow, pulses, period } : undefined;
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
      Math.abs(train.period / period - 1) < 0.05 &&
      Math.abs(swingOf(train.line) / swingOf(line) - 1) < 0.1,
  );
  const turns = new Set(peers.map((train) => Math.round(offsetOf(train) / lengthOf(last))));
  const isWhole = turns.size === peers.length && Math.abs(period / lengthOf(last) - peers.length) < 0.5;
  return isWhole ? peers.toSorted((a, b) => offsetOf(a) - offsetOf(b)) : [];
}

/** A multiplexed drive whose polarity never turns: a fault, and the worst for the glass. Every common must be seen. */
export function findOnePolarity(
  source: Capture,
  lines: readonly Line[],
  hints: Hints,
): { capture: Capture; drive: ProbedDrive; cycle: Span } | undefined {
  const trains = lines
    .filter(({ channel }) => hints.com?.includes(channel) ?? !hints.seg?.includes(channel))
    .flatMap((line) => trainOf(line) ?? []);
  const commons = trains.map((train) => scanFrom(train, trains)).find((scan) => scan.length > 2);
  if (!commons) return undefined;
  const com = hints.com ?? commons.map(({ line }) => line.channel);
  const segments = lines.filter(({ channel }) => hints.seg?.includes(channel) ?? !com.includes(channel));
  if (segments.length === 0) return undefined;
  const [{ line, isLow, pulses, period }] = commons;
  const [selected, idle] = isLow ? [line.low, line.high] : [line.high, line.low];
  // A segment line is always one step from the idle level, lit or not.
  const step = median(segments.flatMap(({ low, high }) => [Math.abs(low - idle), Math.abs(high - idle)]));
  const supply = swingOf(line) + step;
  const [duty, measuredBias, frameHz] = [commons.length, supply / step, 1 / (period * source.tickSeconds)];
  const scheme = { duty, bias: wholeBias(measuredBias), supply, deadShare: 0 };
  const cycle = { start: pulses[pulses.length - 2].start, end: pulses[pulses.length - 1].start };
  const seg = hints.seg ?? segments.map(({ channel }) => channel);
  return {
    capture: { ...source, glass: { com, seg, cycleTicks: lengthOf(cycle) } },
    cycle,
    drive: {
      ...scheme,
      measuredBias,
      waveform: 'B',
      frameHz,
      cycleHz: frameHz,
      levels: [selected, idle - step, idle, idle + step].toSorted((a, b) => a - b),
      noise: median([line, ...segments].map(({ noise }) => noise)),
      theory: theoryOf(scheme),
    },
  };
}
