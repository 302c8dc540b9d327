import Fft from 'fft.js';
import { straightLines } from '../optics/curve.ts';

export interface Flicker {
  /** The strongest component's amplitude over the mean light, weighted by how well the eye sees it. */
  depth: number;
  /** That component's frequency; null for steady light. */
  hertz: number | null;
}

/** About where a viewer starts to notice. */
export const VISIBLE_FLICKER = 0.01;

const eyeDecibels = straightLines({ voltages: [20, 30, 40, 50, 60], responses: [0, -3, -6, -12, -40] });
const ROUNDING = 1e-9;
const transforms = new Map<number, Fft>();

/** The flicker of light that repeats every `seconds`, from a power of two of evenly spaced samples. */
export function flickerOf(light: Float64Array, seconds: number): Flicker {
  const fft = transforms.get(light.length) ?? new Fft(light.length);
  transforms.set(light.length, fft);
  const spectrum = new Float64Array(2 * light.length);
  fft.realTransform(spectrum, light);
  let strongest: Flicker = { depth: 0, hertz: null };
  for (let harmonic = 1; harmonic < light.length / 2 && spectrum[0] > 0; harmonic++) {
    const unweighted = (2 * Math.sqrt(spectrum[2 * harmonic] ** 2 + spectrum[2 * harmonic + 1] ** 2)) / spectrum[0];
    if (unweighted <= Math.max(strongest.depth, ROUNDING)) continue;
    const hertz = harmonic / seconds;
    const depth = unweighted * 10 ** (eyeDecibels(hertz) / 20);
    if (depth > strongest.depth) strongest = { depth, hertz };
  }
  return strongest;
}
