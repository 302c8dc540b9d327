import { LOGIC_X, LOGIC_Z, type ChannelInfo } from '../../core/capture/capture.ts';
import { levelOf } from '../../core/capture/labels.ts';
import { palette } from '../state/theme.ts';
import { crisp, drawTrace, xOf, type LaneBox, type TimeScale } from './draw.ts';
import { valueText, type LaneTrace } from './lane-data.ts';

type Context = CanvasRenderingContext2D;
type Band = Pick<LaneBox, 'top' | 'bottom'>;

/** Calls back with each entry's index and the pixels that its value is held across. */
function eachStretch(
  { envelope: { times }, tickSeconds, end }: LaneTrace,
  scale: TimeScale,
  visit: (index: number, left: number, right: number) => void,
): void {
  times.forEach((tick, index) =>
    visit(index, xOf(scale, tick * tickSeconds), xOf(scale, (times[index + 1] ?? end) * tickSeconds)),
  );
}

function shade(
  context: Context,
  colour: string,
  alpha: number,
  left: number,
  right: number,
  { top, bottom }: Band,
): void {
  Object.assign(context, { fillStyle: colour, globalAlpha: alpha });
  context.fillRect(left, top, right - left, bottom - top + 1);
  context.globalAlpha = 1;
}

/** X is a red block and Z an amber line halfway up, so neither passes for a level, with colour or without. */
function drawLogic(context: Context, trace: LaneTrace, scale: TimeScale, band: Band, colour: string): void {
  const { values, high } = trace.envelope;
  const { danger, warning } = palette.peek();
  const [top, bottom] = [crisp(band.top), crisp(band.bottom)];
  const [levels, floating] = [new Path2D(), new Path2D()];
  const heights = [bottom, top, top, crisp((top + bottom) / 2)];
  eachStretch(trace, scale, (index, left, right) => {
    const value = values[index];
    if (index > 0) {
      const isSingle = value !== values[index - 1] && high[index] === Math.max(value, values[index - 1]);
      const [from, to] = isSingle && value !== LOGIC_X ? [heights[values[index - 1]], heights[value]] : [top, bottom];
      levels.moveTo(left, from);
      levels.lineTo(left, to);
    }
    if (value === LOGIC_X) return shade(context, danger, 0.45, left, right, band);
    if (value === 1) shade(context, colour, 0.14, left, right, band);
    const path = value === LOGIC_Z ? floating : levels;
    path.moveTo(left, heights[value]);
    path.lineTo(right, heights[value]);
  });
  context.strokeStyle = colour;
  context.stroke(levels);
  context.strokeStyle = warning;
  context.stroke(floating);
}

/** A box with as much of its caption as fits. */
export function drawBox(
  context: Context,
  left: number,
  right: number,
  band: Band,
  colour: string,
  caption: () => string,
): void {
  shade(context, colour, 0.14, left, right, band);
  context.strokeStyle = colour;
  context.strokeRect(
    left,
    crisp(band.top),
    Math.max(0.01, right - left),
    Math.floor(band.bottom) - Math.floor(band.top),
  );
  if (right - left > 14) drawCaption(context, caption(), Math.max(0, left) + 4, right - Math.max(0, left) - 8, band);
}

export function drawCaption(context: Context, text: string, left: number, room: number, { top, bottom }: Band): void {
  const fitting = Math.floor((text.length * room) / context.measureText(text).width);
  Object.assign(context, { fillStyle: palette.peek().text, textAlign: 'left', textBaseline: 'middle' });
  if (fitting >= Math.min(text.length, 3))
    context.fillText(fitting >= text.length ? text : `${text.slice(0, fitting - 2)}…`, left, (top + bottom) / 2 + 1);
}

export function drawLane(
  context: Context,
  info: ChannelInfo,
  trace: LaneTrace,
  scale: TimeScale,
  box: LaneBox,
  colour: string,
): void {
  if (info.kind === 'analog') return drawTrace(context, trace, scale, box, colour);
  if (info.kind === 'logic') return drawLogic(context, trace, scale, box, colour);
  const { danger, warning } = palette.peek();
  eachStretch(trace, scale, (index, left, right) => {
    const level = levelOf(trace.envelope, trace.envelope.values[index]);
    const bits = info.kind === 'bus' && typeof level === 'string' ? level : '';
    drawBox(context, left, right, box, bits.includes('x') ? danger : bits.includes('z') ? warning : colour, () =>
      valueText(info, level),
    );
  });
}
