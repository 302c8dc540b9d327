import { extent, median } from '../../base/numbers.ts';
import type { Capture, Channel, Trace } from '../../capture/capture.ts';
import { measure } from '../../capture/measure.ts';
import { undoDroop } from './ac-coupling.ts';
import { centreOf, cleanLines, noiseOf, type Line } from './plateaus.ts';
import { flatTrace, roughStepOf } from './samples.ts';
import { sharpenSlowLines } from './slow-edges.ts';

/** What the scope and the wiring did to a channel. */
export interface Condition {
  /** The standard deviation of its noise, in volts. */
  noise: number;
  /** Of its edges, in ticks; 0 unless they are slow. */
  timeConstant: number;
  /** `suspected` where every line is centred on 0 V, as it also is on a split supply. */
  acCoupling?: 'certain' | 'suspected';
  /** It is not driven, but follows its neighbours a little. */
  isFloating: boolean;
}

export interface PreparedLines {
  /** What the glass got: the source, with any AC coupling undone. Vrms and DC are measured on this. */
  capture: Capture;
  /** What the driver meant: slow edges are sharp, and lines that hardly move are flat. The drive is found from these. */
  lines: Line[];
  conditions: Map<number, Condition>;
  /** In ticks: about one step of the drive. */
  step: number;
}

/** Parts of the largest swing. A line is not driven if both its range and its deviation are under these. */
const WEAK_RANGE = 0.33;
const WEAK_DEVIATION = 0.05;
/** How near to 0 V the centre of an AC-coupled line is, and how far from it that of a glass on a single supply. */
const NEAR_ZERO = 0.07;
const CLEAR_OF_ZERO = 0.3;

interface Summary {
  channel: number;
  mean: number;
  deviation: number;
  range: number;
  midrange: number;
}

function summaryOf(capture: Capture, channel: number): Summary {
  const { mean, rms, min, max } = measure(capture.channels[channel], capture);
  const deviation = Math.sqrt(Math.max(0, rms ** 2 - mean ** 2));
  return { channel, mean, deviation, range: max - min, midrange: (min + max) / 2 };
}

function shifted({ times, values }: Trace, volts: number): Trace {
  return { times, values: values.map((value) => value + volts) };
}

export function withTraces(capture: Capture, traces: Iterable<readonly [channel: number, trace: Trace]>): Capture {
  const channels: Channel[] = [...capture.channels];
  for (const [channel, { times, values }] of traces) channels[channel] = { ...channels[channel], times, values };
  return { ...capture, channels };
}

/** Cuts each channel into levels, after making good what the scope's coupling and slow edges did to it. */
export function prepareLines(source: Capture, channels: readonly number[]): PreparedLines {
  const summaries = channels.map((channel) => summaryOf(source, channel));
  const swing = Math.min(
    extent(summaries.map(({ range }) => range)).max,
    // One spike must not make every other line look weak.
    8 * extent(summaries.map(({ deviation }) => deviation)).max,
  );
  const { weak = [], driven = [] } = Object.groupBy(summaries, ({ range, deviation }) =>
    range < WEAK_RANGE * swing && deviation < WEAK_DEVIATION * swing ? 'weak' : 'driven',
  );
  const step = roughStepOf(
    driven.map(({ channel }) => source.channels[channel]),
    swing,
  );
  const conditions = new Map<number, Condition>();
  for (const summary of summaries) {
    const noise = noiseOf(source.channels[summary.channel], source, summary.range, swing);
    const isFloating = weak.includes(summary) && summary.range > Math.max(12 * noise, 0.08 * swing);
    conditions.set(summary.channel, { noise, timeConstant: 0, isFloating });
  }
  const note = (channel: number, found: Partial<Condition>): unknown =>
    Object.assign(conditions.get(channel) ?? {}, found);

  const { centred = [], offCentre = [] } = Object.groupBy(driven, ({ mean, midrange }) =>
    Math.abs(mean) < NEAR_ZERO * swing && Math.abs(midrange) < 2 * NEAR_ZERO * swing ? 'centred' : 'offCentre',
  );
  const isSingleSupply = Math.abs(median(offCentre.map(({ mean }) => mean))) > CLEAR_OF_ZERO * swing;
  const isSplit = Math.abs(median(centred.map(({ midrange }) => midrange))) < NEAR_ZERO * swing;
  const coupled = isSingleSupply || offCentre.length === 0 ? centred.map(({ channel }) => channel) : [];
  const undrooped = new Map<number, Trace>();
  for (const channel of coupled) {
    const trace = undoDroop(source.channels[channel], source, step);
    if (trace) undrooped.set(channel, trace);
    if (trace || isSingleSupply) note(channel, { acCoupling: 'certain' });
    else if (isSplit) note(channel, { acCoupling: 'suspected' });
  }
  const capture = withTraces(source, undrooped);

  const flattened = withTraces(
    capture,
    weak.map(({ channel, mean }) => [channel, flatTrace(source, mean)]),
  );
  let lines = cleanLines(flattened, channels, step);
  const sharpened = sharpenSlowLines(lines, source, step);
  for (const [channel, { timeConstant }] of sharpened) note(channel, { timeConstant });
  if (sharpened.size > 0) lines = cleanLines(withTraces(flattened, sharpened), channels, step);

  // A healthy line is centred on the middle of the supply, which the other lines show.
  const others = lines.filter((line) => offCentre.some(({ channel }) => channel === line.channel));
  const middle = isSingleSupply ? median(others.map(centreOf)) : 0;
  const shifts = lines
    .filter(({ channel }) => conditions.get(channel)?.acCoupling === 'certain')
    .map((line) => ({ line, volts: middle - centreOf(line) }));
  if (shifts.length === 0) return { capture, lines, conditions, step };
  const ideal = withTraces(capture, [
    ...lines.map(({ channel, trace }) => [channel, trace] as const),
    ...shifts.map(({ line, volts }) => [line.channel, shifted(line.trace, volts)] as const),
  ]);
  return {
    capture: withTraces(
      capture,
      shifts.map(({ line: { channel }, volts }) => [channel, shifted(capture.channels[channel], volts)]),
    ),
    lines: cleanLines(ideal, channels, step),
    conditions,
    step,
  };
}
