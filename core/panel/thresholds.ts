import type { Span, Trace } from '../capture/capture.ts';
import { clamp, floorIndex, sortedUnique } from '../numbers.ts';
import type { GlassMode, GlassResponse, ShadeVoltage } from '../optics/response.ts';
import type { PanelVoltages } from './integrate.ts';
import { readGlass, type GlassLayout } from './layout.ts';

/** The RMS voltages at which a glass is fully off and fully on. Between them it is lit from halfway. */
export interface GlassRange {
  off: number;
  on: number;
}

/** A glass made for its drive: the duty, bias and swing are read off the commons, as one would with a scope. */
export function matchedRange(commons: readonly Trace[], { start, end }: Span): GlassRange {
  const levelsOf = ({ times, values }: Trace): number[] => [
    ...values.subarray(floorIndex(times, start), floorIndex(times, end - 0.5) + 1),
  ];
  const each = commons.map((trace) => new Set(levelsOf(trace)));
  const levels = sortedUnique(each.flatMap((set) => [...set]));
  const [low, high] = [levels[0], levels[levels.length - 1]];
  if (levels.length < 2) return { off: 0, on: Math.max(1, Math.abs(high)) };
  const swing = high - low;
  if (levels.length === 2 && commons.length === 1) return { off: 0, on: swing };
  // In one polarity alone, the commons show only a rail and the idle level; 1/3 bias is the likeliest.
  const [supply, bias] = levels.length === 2 ? [1.5 * swing, 3] : [swing, swing / (levels[1] - low)];
  const scanned =
    each.filter((set) => (levels.length === 2 ? set.size > 1 : set.has(low) || set.has(high))).length || 1;
  const rms = (selectedSteps: number): number =>
    (supply / bias) * Math.sqrt((selectedSteps ** 2 + scanned - 1) / scanned);
  return { off: rms(bias - 2), on: rms(bias) };
}

export function isLitAt({ off, on }: GlassRange, vrms: number): boolean {
  return vrms > (off + on) / 2;
}

/** For a glass with no measured curve: a straight line across its range. */
export function evenResponse({ off, on }: GlassRange, mode: GlassMode): GlassResponse {
  return (vrms) => clamp((mode === 'positive' ? on - vrms : vrms - off) / (on - off), 0, 1);
}

export const NO_PANEL: PanelVoltages = { rows: 0, cols: 0, vrms: new Float64Array(), dc: new Float64Array() };

const SAME_SHADE_VOLTS = 0.002;
const MOST_SHADES = 16;

/** The different voltages on a panel, lowest first; only its two extremes if there are too many to be shades. */
export function distinctShades({ vrms }: PanelVoltages): ShadeVoltage[] {
  const levels = sortedUnique(vrms).filter(
    (volts, index, all) => index === 0 || volts - all[index - 1] > SAME_SHADE_VOLTS,
  );
  const listed = levels.length > MOST_SHADES ? [levels[0], levels[levels.length - 1]] : levels;
  return listed.map((volts, index) => ({ shade: index + 1, vrms: volts }));
}

export function glassText(
  { layout, range }: { layout: GlassLayout; range: GlassRange },
  panel: PanelVoltages,
): string[] | undefined {
  return readGlass(layout, panel, (row, col) => isLitAt(range, panel.vrms[row * panel.cols + col]));
}
