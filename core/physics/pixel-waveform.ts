import { InputError } from '../base/errors.ts';
import { clamp, extent, tabulate } from '../base/numbers.ts';
import type { Pixel } from '../image/shade-image.ts';
import { checkWork, PanelModes } from './modes.ts';
import type { Network } from './network.ts';
import type { Excitation, Step } from './steps.ts';

/** Points to be joined by straight lines, at seconds from the excitation's start. Each step gives both of its ends. */
export interface PixelWaveform {
  times: Float64Array;
  ideal: Float64Array;
  volts: Float64Array;
}

const POINTS_A_STEP = { fewest: 2, most: 48 };
const MAX_POINTS = 40_000;
/** Every step keeps its fewest points, however many steps there are. */
const MAX_STEPS = 500_000;
/** After this many time constants a transient is under a part in 10⁴. */
const SETTLED = 9;

/** When to sample a step: closest at its start, where the fast modes die. */
function offsetsIn(seconds: number, slowest: number, count: number): number[] {
  const moving = Math.min(seconds, SETTLED * slowest);
  if (moving === 0) return [seconds];
  const offsets = tabulate(count, (index) => moving * ((index + 1) / count) ** 2);
  return moving < seconds ? [...offsets, seconds] : offsets;
}

/** One pixel's voltage: in the steady state if the excitation `repeats`, and otherwise from an uncharged panel. */
export function pixelWaveform(
  excitation: Excitation,
  network: Network | undefined,
  pixel: Pixel,
  repeats: boolean,
): PixelWaveform {
  if (excitation.steps.length > MAX_STEPS)
    throw new InputError("The window is too long to draw a pixel's waveform. Choose a shorter one.");
  const points: Record<keyof PixelWaveform, number[]> = { times: [], ideal: [], volts: [] };
  const transientOf = network && followTransients(excitation, network, pixel, repeats);
  for (const step of excitation.steps) {
    const ideal = step.rowVolts[pixel.row] - step.columnVolts[pixel.col];
    for (const [offset, volts] of transientOf?.(step) ?? [0, step.seconds].map((end) => [end, 0])) {
      // Rounding can put one step's end just after the next one's start.
      points.times.push(Math.max(points.times.at(-1) ?? 0, step.start + offset));
      points.ideal.push(ideal);
      points.volts.push(ideal + volts);
    }
  }
  const [times, ideal, volts] = [points.times, points.ideal, points.volts].map((part) => Float64Array.from(part));
  return { times, ideal, volts };
}

/** Call the result with each step in turn, for the pixel's departure from ideal at times within it. */
function followTransients(
  excitation: Excitation,
  network: Network,
  pixel: Pixel,
  repeats: boolean,
): (step: Step) => number[][] {
  checkWork(excitation);
  const modes = new PanelModes(excitation, network);
  const shares = modes.sharesOf(pixel);
  const state = repeats ? modes.periodicState(excitation) : new Float64Array(shares.length);
  const target = new Float64Array(shares.length);
  const slowest = extent(modes.timeConstants).max;
  const { fewest, most } = POINTS_A_STEP;
  const count = clamp(Math.floor(MAX_POINTS / excitation.steps.length), fewest, most);
  return (step) => {
    modes.aim(target, step);
    const gaps = shares.map((share, mode) => share * (state[mode] - target[mode]));
    modes.relax(state, target, step.seconds);
    return [0, ...offsetsIn(step.seconds, slowest, count)].map((offset) => {
      const settled = offset > 0 ? modes.settledIn(offset) : undefined;
      let volts = 0;
      for (let mode = 0; mode < gaps.length; mode++) volts += gaps[mode] * (settled ? 1 - settled[mode] : 1);
      return [offset, slowest > 0 ? volts : 0];
    });
  };
}
