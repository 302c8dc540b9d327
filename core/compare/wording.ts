import type { LineFit } from '../base/line-fit.ts';
import {
  formatFixed,
  formatOptional,
  formatPercent,
  formatSI,
  formatSignificant,
  formatVolts,
  formatWithError,
  plural,
} from '../base/units.ts';
import type { Comparison } from './compare.ts';
import type { PictureEffect } from './picture-effect.ts';

export function errorStatement({ rows, meanError, minError, maxError }: Comparison): string {
  const [mean, min, max] = [meanError, minError, maxError].map((error) => formatPercent(error));
  return `${plural(rows.length, 'reading')}: mean error ${mean}, from ${min} to ${max}.`;
}

export function readingsTable({ rows }: Comparison): string[][] {
  return [
    ['Shade', 'Supply (V)', 'Theory (V)', 'Simulated (V)', 'Measured (V)', 'Error'],
    ...rows.map(({ shade, supply, theory, simulated, measured, error }) => [
      String(shade),
      formatSignificant(supply, 6),
      ...[theory, simulated, measured].map((volts) => formatFixed(volts, 4)),
      error === null ? '–' : formatPercent(error),
    ]),
  ];
}

export function gainTable({ gainFit, offsetFit }: Comparison): string[][] {
  const rowOf = (name: string, fit: LineFit): string[] => [
    name,
    formatWithError(fit.gain, fit.gainError),
    fit === gainFit ? '–' : `${formatWithError(fit.offset * 1000, fit.offsetError && fit.offsetError * 1000)} mV`,
    formatSI(fit.residual, 'V', 3),
  ];
  const headings = ['Measured = gain × theory + offset', 'Gain', 'Offset', 'RMS residual'];
  return [headings, rowOf('Gain alone', gainFit), ...(offsetFit ? [rowOf('Gain and offset', offsetFit)] : [])];
}

export function effectTable({ ideal, asMeasured }: PictureEffect, supply: number): string[][] {
  const both = [ideal, asMeasured];
  return [
    [`Transmission at ${formatVolts(supply, 2)}`, 'Ideal', 'As measured'],
    ...ideal.shades.map(({ shade }, index) => [
      `Shade ${shade}`,
      ...both.map(({ shades }) => formatPercent(shades[index].transmission, 1)),
    ]),
    ['Contrast', ...both.map(({ contrast }) => formatOptional(contrast, 2))],
  ];
}

export function remedyStatement({ restoringSupply: volts }: PictureEffect): string {
  return volts === null
    ? ''
    : `On the measured hardware, a supply of ${formatVolts(volts, 2)} would restore the middle shade.`;
}
