import { numbersOf } from './options.ts';
import type { DriveLevels, SchemeOption } from './scheme.ts';

/** A selected row's and a column's distance from an idle row, in volts. */
export interface Amplitudes {
  vr: number;
  vc: number;
}

/** The b, in a bias of 1/b, that gives the highest selection ratio. */
export function bestBias(rows: number): number {
  return Math.sqrt(rows) + 1;
}

export const BIAS: SchemeOption = {
  label: 'Bias',
  help: 'b in a bias of 1/b, which makes Vr = (b − 1)·Vc',
  choices: { best: 'Best' },
  numbers: {
    caption: '1/b',
    label: 'b',
    axis: 'Bias b',
    min: 2,
    max: 100,
    form: 'real',
    prefix: '1/',
    suggest: ({ rows }) => [Math.round(bestBias(rows))],
  },
  default: 'best',
};

export function biasOf({ rows, options }: DriveLevels, unlessChosen: number = bestBias(rows)): number {
  return numbersOf(BIAS, options?.bias)?.[0] ?? unlessChosen;
}

/** For rows that swing both ways about 0 V, and so span the supply. */
export function symmetricAmplitudes(drive: DriveLevels): Amplitudes {
  return { vr: drive.supply / 2, vc: drive.supply / 2 / (biasOf(drive) - 1) };
}

/** k runs from +1 for shade 1 (off) to −1 for the last shade (on). */
export function shadeFraction(shade: number, shades: number): number {
  return (shades + 1 - 2 * shade) / (shades - 1);
}

/** The Alt-Pleshko formula, which every scheme obeys with amplitudes of its own. */
export function altPleshkoVrms({ vr, vc }: Amplitudes, rows: number, k: number): number {
  return Math.sqrt(Math.max(0, (vr * vr - 2 * k * vr * vc + rows * vc * vc) / rows));
}

/** The theory of a scheme whose shades are evenly spaced in k. */
export function evenTheory(
  amplitudesOf: (drive: DriveLevels) => Amplitudes,
): (drive: DriveLevels, shade: number) => number {
  return (drive, shade) => altPleshkoVrms(amplitudesOf(drive), drive.rows, shadeFraction(shade, drive.shades));
}
