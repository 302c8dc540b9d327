import type { Operation } from '../../core/optics/response.ts';
import { formatFixed, formatOptional, formatPercent } from '../../core/units.ts';
import { table } from './output.ts';

export function operationText({ shades, contrast }: Operation): string {
  const rows = shades.map(({ shade, vrms, transmission }) => [
    String(shade),
    formatFixed(vrms, 4),
    formatPercent(transmission, 1),
  ]);
  return `${table([['Shade', 'Vrms (V)', 'Transmission'], ...rows])}\nContrast ${formatOptional(contrast, 2)}`;
}
