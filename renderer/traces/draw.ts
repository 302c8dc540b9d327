import type { Span } from '../../core/capture/capture.ts';
import { clamp } from '../../core/numbers.ts';
import { formatSI } from '../../core/units.ts';
import type { Palette } from '../state/theme.ts';
import type { LaneTrace, Scale } from './lane-data.ts';
import { fractionAt, rulerTimes } from './time-axis.ts';

/** A stretch of time laid across a width. */
export interface TimeScale {
  seconds: Span;
  width: number;
}

/** Where a lane lies: its scale's ends are at `bottom` and `top`. */
export interface LaneBox extends Scale {
  top: number;
  bottom: number;
}

/** Half-pixel positions keep one-pixel lines sharp. */
export const crisp = (position: number): number => Math.floor(position) + 0.5;

export function xOf({ seconds, width }: TimeScale, time: number): number {
  return crisp(clamp(fractionAt(seconds, time) * width, -4, width + 4));
}

export function drawTrace(
  context: CanvasRenderingContext2D,
  trace: LaneTrace,
  scale: TimeScale,
  box: LaneBox,
  colour: string,
): void {
  const { times, values, low, high } = trace.envelope;
  const yOf = (volts: number): number =>
    crisp(box.bottom - ((volts - box.low) / (box.high - box.low)) * (box.bottom - box.top));
  const line = new Path2D();
  times.forEach((tick, index) => {
    const x = xOf(scale, tick * trace.tickSeconds);
    for (const volts of [values[Math.max(0, index - 1)], low[index], high[index], values[index]])
      line.lineTo(x, yOf(volts));
  });
  const end = xOf(scale, trace.end * trace.tickSeconds);
  line.lineTo(end, yOf(values[values.length - 1]));
  const area = new Path2D(line);
  area.lineTo(end, yOf(0));
  area.lineTo(xOf(scale, times[0] * trace.tickSeconds), yOf(0));
  Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth: 1, globalAlpha: 0.16 });
  context.fill(area);
  context.globalAlpha = 1;
  context.stroke(line);
}

export function drawLevelLine(context: CanvasRenderingContext2D, y: number, width: number, colour: string): void {
  context.fillStyle = colour;
  context.fillRect(0, Math.floor(y), width, 1);
}

export function drawTimeGrid(
  context: CanvasRenderingContext2D,
  scale: TimeScale,
  height: number,
  { grid }: Palette,
): void {
  context.fillStyle = grid;
  for (const time of rulerTimes(scale.seconds, scale.width)) context.fillRect(xOf(scale, time) - 0.5, 0, 1, height);
}

export function drawRuler(
  context: CanvasRenderingContext2D,
  scale: TimeScale,
  height: number,
  { muted, border }: Palette,
): void {
  context.textBaseline = 'middle';
  for (const time of rulerTimes(scale.seconds, scale.width)) {
    const x = xOf(scale, time);
    const caption = formatSI(time, 's', 12);
    context.fillStyle = border;
    context.fillRect(x - 0.5, 4, 1, height);
    context.fillStyle = muted;
    if (x + 5 + context.measureText(caption).width < scale.width) context.fillText(caption, x + 5, height / 2);
  }
}
