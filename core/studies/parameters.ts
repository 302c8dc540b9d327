import { bestBias } from '../addressing/amplitudes.ts';
import { SCHEMES } from '../addressing/registry.ts';
import type { Drive } from '../addressing/scheme.ts';
import { hasGray } from './subject.ts';

/** A setting that can be swept: over a range of numbers, or else through its choices. */
export interface Parameter {
  name: string;
  label: string;
  unit: string;
  /** The range used unless another is given. */
  range?: { from: number; to: number; isWhole: boolean };
  choices?: string[];
}

function numeric(name: string, label: string, unit: string, from: number, to: number, isWhole: boolean): Parameter {
  return { name, label, unit, range: { from, to, isWhole } };
}

export function parametersOf(drive: Drive): Parameter[] {
  const { rows, supply, options } = drive;
  const scheme = SCHEMES[drive.scheme];
  const ofScheme = Object.entries(scheme.options).flatMap(([name, { label, choices, numbers }]): Parameter[] => {
    if (numbers?.form === 'list') return [];
    if (numbers) {
      const isWhole = numbers.form === 'whole';
      const to = Math.min(numbers.max, isWhole ? rows : Math.ceil(2 * bestBias(rows)));
      return [numeric(name, numbers.axis, '', numbers.min, to, isWhole)];
    }
    const suits = (choice: string): boolean =>
      !scheme.conflict?.({ ...drive, options: { ...options, [name]: choice } });
    return [{ name, label, unit: '', choices: Object.keys(choices).filter(suits) }];
  });
  return [
    numeric('rows', 'Rows', '', Math.max(2, Number(options.lines) || 0), 200, true),
    numeric('cols', 'Columns', '', 1, 100, true),
    ...(hasGray(drive) ? [numeric('shades', 'Shades', '', 2, 32, true)] : []),
    numeric('supply', 'Supply', 'V', supply / 2, supply * 1.5, false),
    numeric('frameHz', 'Frame rate', 'Hz', 2, 200, false),
    ...ofScheme,
  ];
}
