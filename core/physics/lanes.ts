import { findingOf, type Finding } from '../base/findings.ts';
import type { Capture, CaptureInfo, ChannelInfo, Span, Trace } from '../capture/capture.ts';
import { readerOf } from '../capture/memory-run.ts';
import type { CaptureReader } from '../capture/reader.ts';
import { TraceBuilder } from '../capture/trace-builder.ts';
import type { GlassResponse } from '../optics/response.ts';
import { glassOf } from '../panel/integrate.ts';
import { LiquidCrystal } from './liquid-crystal.ts';
import { maxSolvedSteps } from './modes.ts';
import { pixelWaveform, type PixelWaveform } from './pixel-waveform.ts';
import type { RealGlass } from './real-glass.ts';
import type { Physics } from './settings.ts';
import { transmissionOver, type SlicedCycle } from './sliced-cycle.ts';
import { countSteps, excitationOf } from './steps.ts';

/** A generated capture's tick is a whole slot, too coarse for a transient. A power of two keeps its times exact. */
const FINER = 2 ** 16;
const MAX_LIGHT_POINTS = 20_000;
/** What the lanes may cover: steps, and steps × lines. That takes some seconds for each pixel. */
const MAX_STEPS = 250_000;
const MAX_LEVELS = 3e7;

export function withFinerTicks(capture: Capture): Capture {
  const glass = glassOf(capture);
  return {
    ...capture,
    tickSeconds: capture.tickSeconds / FINER,
    start: capture.start * FINER,
    end: capture.end * FINER,
    glass: { ...glass, cycleTicks: glass.cycleTicks * FINER },
    channels: capture.channels.map((channel) => ({ ...channel, times: channel.times.map((tick) => tick * FINER) })),
  };
}

/** Levels that start at times in seconds from the span's start. */
function traceOf(
  { start: first, tickSeconds }: CaptureInfo,
  { start, end }: Span,
  levels: Iterable<[seconds: number, value: number]>,
): Trace {
  const builder = new TraceBuilder();
  builder.set(first, 0);
  let latest = start;
  for (const [seconds, value] of levels) {
    latest = Math.max(latest, start + Math.round(seconds / tickSeconds));
    if (latest < end) builder.set(latest, value);
  }
  return builder.take();
}

/** A capture holds steps, so each stretch between two points takes their mean. */
function* staircase({ times, volts }: PixelWaveform): Generator<[number, number]> {
  for (let index = 1; index < times.length; index++) yield [times[index - 1], (volts[index - 1] + volts[index]) / 2];
}

function* steadyLight(cycle: SlicedCycle, pixel: number, response: GlassResponse): Generator<[number, number]> {
  for (const [slice, light] of transmissionOver(cycle, pixel, response).entries()) {
    yield [(slice * cycle.seconds) / cycle.slices, 100 * light];
  }
}

/** From a relaxed glass at the waveform's start. */
function* risingLight(
  { times, volts }: PixelWaveform,
  cycle: SlicedCycle,
  pixel: number,
  response: GlassResponse,
): Generator<[number, number]> {
  const spacing = times[times.length - 1] / MAX_LIGHT_POINTS;
  let state = 0;
  let due = 0;
  for (let index = 1; index < times.length; index++) {
    const [from, to] = [times[index - 1], times[index]];
    const parts = Math.ceil((to - from) / Math.max(spacing, cycle.seconds / cycle.slices));
    const crystal = new LiquidCrystal(cycle, (to - from) / parts);
    for (let part = 0; part < parts; part++) {
      const time = from + ((to - from) * part) / parts;
      if (time >= due) {
        yield [time, 100 * response(Math.sqrt(state))];
        due = time + spacing;
      }
      state = crystal.next(state, (volts[index - 1] ** 2 + volts[index] ** 2) / 2, cycle.goals[pixel]);
    }
  }
}

/** The channels that the lanes add to a glass of this size. They come first, where they are seen without scrolling. */
export function laneChannels({ lanes = [], rc, response }: Physics, rows: number, cols: number): ChannelInfo[] {
  return lanes.flatMap(([row, col]): ChannelInfo[] => {
    if (row >= rows || col >= cols) return [];
    const volts: ChannelInfo = { name: `V(${row},${col})`, kind: 'analog' };
    const light: ChannelInfo = { name: `T(${row},${col})`, kind: 'analog', unit: '%' };
    return [...(rc ? [volts] : []), ...(response ? [light] : [])];
  });
}

/** The whole capture if it is short enough, and otherwise its end. */
export function laneSpan(reader: CaptureReader, { rc }: RealGlass): Span {
  const { info } = reader;
  const { com, seg, cycleTicks } = glassOf(info);
  const most = Math.min(MAX_STEPS, MAX_LEVELS / (com.length + seg.length));
  // The solver counts the steps for itself, and may find a few more.
  let left = rc ? Math.min(most, 0.9 * maxSolvedSteps(com.length, seg.length)) : most;
  let start = info.end;
  for (let reach = cycleTicks; start > info.start; reach *= 2) {
    const from = Math.max(info.start, start - reach);
    left -= countSteps(reader, { start: from, end: start }, left);
    if (left < 0 && start < info.end) break;
    start = from;
  }
  return { start, end: info.end };
}

export function laneNotes({ start, tickSeconds }: CaptureInfo, span: Span): Finding[] {
  if (span.start === start) return [];
  const time = span.start * tickSeconds;
  const message = "The run is long, so the pixels' lanes begin here, from a relaxed glass, and are 0 before.";
  const hint = { text: 'To see an earlier part, end the run there.' };
  return [findingOf({ rule: 'pixel-lanes-cut', severity: 'info', message, hint }, time)];
}

/** The trace of each of `laneChannels`: a pixel's true waveform, and its transmission. */
export function* laneTraces(
  reader: CaptureReader,
  span: Span,
  { lanes = [] }: Physics,
  { rc, cycle }: RealGlass,
  response: GlassResponse,
): Generator<Trace> {
  const { info } = reader;
  const { com, seg, cycleTicks } = glassOf(info);
  const repeats = cycleTicks === info.end - info.start;
  const excitation = excitationOf(reader, span);
  for (const [row, col] of lanes) {
    if (row >= com.length || col >= seg.length) continue;
    const waveform = pixelWaveform(excitation, rc?.network, { row, col }, repeats);
    const pixel = row * seg.length + col;
    if (rc) yield traceOf(info, span, staircase(waveform));
    if (!cycle) continue;
    const light =
      cycle.seconds === excitation.seconds
        ? steadyLight(cycle, pixel, response)
        : risingLight(waveform, cycle, pixel, response);
    yield traceOf(info, span, light);
  }
}

/** For a scheme's capture, which is one cycle. */
export function withPixelLanes(capture: Capture, physics: Physics, real: RealGlass, response: GlassResponse): Capture {
  const glass = glassOf(capture);
  const traces = [...laneTraces(readerOf(capture), capture, physics, real, response)];
  const added = laneChannels(physics, glass.com.length, glass.seg.length).map((channel, index) =>
    Object.assign(channel, traces[index]),
  );
  const [com, seg] = [glass.com, glass.seg].map((lines) => lines.map((channel) => channel + added.length));
  return { ...capture, glass: { ...glass, com, seg }, channels: [...added, ...capture.channels] };
}
