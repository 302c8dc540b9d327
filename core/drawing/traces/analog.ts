import { clamp, extent, type Extent } from '../../base/numbers.ts';
import { formatSI, formatSignificant } from '../../base/units.ts';
import { roundTicks } from '../ticks.ts';
import type { TraceStyle, DrawTarget } from './digital.ts';
import type { LaneTrace } from './lane.ts';
import { eachStretch, Strokes, type Band } from './strokes.ts';

export interface ValueAxis {
  yOf: (value: number) => number;
  /** Grid lines. Those with room have a caption. */
  lines: { y: number; caption?: string }[];
}

const CAPTION_HEIGHT = 12;
const TICK_SPACING = 18;

/** No bias ladder has more levels than this at equal steps. */
const MAX_EVEN_LEVELS = 12;

/** Whether the levels are only the codes of a scope's converter. */
function areConverterSteps(levels: readonly number[]): boolean {
  if (levels.length <= MAX_EVEN_LEVELS) return false;
  const sorted = levels.toSorted((a, b) => a - b);
  const gaps = sorted.slice(1).map((level, index) => level - sorted[index]);
  const step = extent(gaps).min;
  return gaps.every((gap) => gap < 3.5 * step && Math.abs(gap / step - Math.round(gap / step)) < 0.01);
}

/** A stepped signal's grid lines are its drive levels; any other's are round numbers. */
export function valueAxis(traces: LaneTrace[], shared: Extent | undefined, { top, bottom }: Band): ValueAxis {
  const ends = [...traces.map(({ envelope }) => envelope.outline), ...(shared ? [shared] : [])];
  const reached = extent(ends.flatMap((end) => [end.min, end.max]));
  const { min, max } = reached.max > reached.min ? reached : { min: reached.min - 1, max: reached.max + 1 };
  const yOf = (value: number): number =>
    Math.round(bottom - ((clamp(value, min, max) - min) / (max - min)) * (bottom - top));
  const [{ envelope, signal }] = traces;
  const ticks = roundTicks(min, max, (bottom - top) / TICK_SPACING);
  const levels = areConverterSteps(envelope.outline.levels) ? [] : envelope.outline.levels;
  const values =
    levels.length > 0 || ticks.length < 2 ? [max, min, ...(min < 0 && max > 0 ? [0] : []), ...levels] : ticks;
  const digits = clamp(Math.ceil(Math.log10(Math.max(max, -min) / (max - min))) + 2, 3, 7);
  const { unit = 'V' } = signal;
  const captioned: number[] = [];
  const lines = values.map((value) => {
    const y = yOf(value);
    if (captioned.some((other) => Math.abs(other - y) < CAPTION_HEIGHT)) return { y };
    captioned.push(y);
    const clean = Math.abs(value) < 1e-9 * (max - min) ? 0 : value;
    return { y, caption: unit ? formatSI(clean, unit, digits) : formatSignificant(clean, digits) };
  });
  return { yOf, lines };
}

export function drawAnalog({ pen, scale }: DrawTarget, trace: LaneTrace, { yOf }: ValueAxis, style: TraceStyle): void {
  const { values, low, high } = trace.envelope;
  const [sweeps, levels, fill] = [new Strokes(), new Strokes(), new Strokes()];
  const zero = yOf(0);
  eachStretch(trace, scale, (index, left, right, settled) => {
    const y = yOf(values[index]);
    sweeps.add(left, settled, yOf(low[index]), yOf(high[index]));
    levels.add(settled, right, y);
    fill.add(left, right, y, zero);
  });
  pen.rects(fill.boxes, style.colour, style.fill);
  pen.rects([...sweeps.boxes, ...levels.boxes], style.colour);
}
