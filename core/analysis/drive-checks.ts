import type { Drive } from '../addressing/scheme.ts';
import type { Capture } from '../capture/capture.ts';
import type { Finding } from '../findings.ts';
import { formatVolts } from '../units.ts';

/** With one row, amplitude modulation's columns swing up to √2 times as far as the row that sets the supply. */
export function checkSupplySwing({ channels, tickSeconds }: Capture, { supply }: Drive): Finding[] {
  const rail = (supply / 2) * (1 + 1e-9);
  const pins: string[] = [];
  let peak = 0;
  let firstTick = Infinity;
  let count = 0;
  for (const { name, times, values } of channels) {
    const before = count;
    for (let index = 0; index < values.length; index++) {
      if (Math.abs(values[index]) <= rail) continue;
      peak = Math.max(peak, Math.abs(values[index]));
      firstTick = Math.min(firstTick, times[index]);
      count++;
    }
    if (count > before) pins.push(name);
  }
  if (count === 0) return [];
  return [
    {
      rule: 'level-beyond-supply',
      severity: 'warning',
      time: firstTick * tickSeconds,
      pins,
      measured: 2 * peak,
      limit: supply,
      count,
      message: `The columns swing ${formatVolts(2 * peak, 3)}, more than the ${formatVolts(supply, 3)} that the rows span. Give the column drivers a wider supply.`,
    },
  ];
}
