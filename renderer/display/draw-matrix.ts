import type { Box } from '../../core/drawing/pen.ts';
import { cssColour } from '../../core/panel/colours.ts';
import type { Picture } from '../../core/panel/picture.ts';
import { reduceBitmap, type RgbaImage } from '../../core/panel/reduce.ts';

/** Dots of fewer screen pixels than this are drawn with no gaps between them. */
const MIN_PITCH_WITH_GAPS = 3;
const GAP_SHARE = 0.08;
const COLOUR_STEPS = 4096;

/** A pixel for each dot. A glass has few distinct voltages, so each one's colour is worked out once. */
function colourDots({ rows, cols, values, min, max, colourOf }: Picture): RgbaImage {
  const dots = new Uint32Array(values.length);
  const known = new Uint32Array(COLOUR_STEPS + 1);
  const knownBytes = new Uint8Array(known.buffer);
  const stepsPerVolt = max > min ? COLOUR_STEPS / (max - min) : 0;
  for (let index = 0; index < values.length; index++) {
    // Whole numbers from the start, since this runs for every dot of every frame that is played.
    const step = Math.max(0, Math.min(COLOUR_STEPS, ((values[index] - min) * stepsPerVolt + 0.5) | 0));
    if (known[step] === 0) knownBytes.set([...colourOf(values[index]), 255], step * 4);
    dots[index] = known[step];
  }
  return { width: cols, height: rows, data: new Uint8ClampedArray(dots.buffer) };
}

function canvasOf({ width, height, data }: RgbaImage): OffscreenCanvas {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(new ImageData(data, width), 0, 0);
  return canvas;
}

function doubled(source: OffscreenCanvas): OffscreenCanvas {
  const canvas = new OffscreenCanvas(source.width * 2, source.height * 2);
  const context = canvas.getContext('2d');
  if (context) context.imageSmoothingEnabled = false;
  context?.drawImage(source, 0, 0, canvas.width, canvas.height);
  return canvas;
}

const coloured = new WeakMap<Picture, RgbaImage>();

export function dotsOf(picture: Picture): RgbaImage {
  const dots = coloured.get(picture) ?? colourDots(picture);
  coloured.set(picture, dots);
  return dots;
}

/** Draws the part of a bitmap that is in `sight`. `pitch` and `sight` are in the screen's own pixels. */
export function drawDots(context: CanvasRenderingContext2D, dots: RgbaImage, pitch: number, sight: Box): void {
  const [width, height] = [dots.width, dots.height].map((count) => Math.max(1, Math.round(count * pitch)));
  if (pitch < 1) return context.drawImage(canvasOf(reduceBitmap(dots, width, height)), 0, 0);
  context.imageSmoothingEnabled = pitch < 2 && pitch > 1;
  // Smoothing a doubled picture blends only the pixels that two dots share.
  if (context.imageSmoothingEnabled) return context.drawImage(doubled(canvasOf(dots)), 0, 0, width, height);
  const [col, row] = [Math.floor(sight.left / pitch), Math.floor(sight.top / pitch)];
  const cols = Math.min(dots.width - col, Math.ceil(sight.width / pitch) + 1);
  const rows = Math.min(dots.height - row, Math.ceil(sight.height / pitch) + 1);
  context.drawImage(canvasOf(dots), col, row, cols, rows, col * pitch, row * pitch, cols * pitch, rows * pitch);
}

export function drawMatrix(context: CanvasRenderingContext2D, picture: Picture, pitch: number, sight: Box): void {
  drawDots(context, dotsOf(picture), pitch, sight);
  if (pitch < MIN_PITCH_WITH_GAPS) return;
  // A map has no glass between its dots, only a line.
  const gap = picture.background ? Math.max(1, Math.round(pitch * GAP_SHARE)) : 1;
  const firstGap = (edge: number): number => Math.floor(edge / pitch) * pitch - Math.ceil(gap / 2);
  const { left, top, width, height } = sight;
  context.save();
  // A gap that is thinner than a pixel of the screen is drawn faintly instead.
  context.globalAlpha = picture.background ? Math.min(1, (1.5 * pitch * GAP_SHARE) / gap) : 0.25;
  context.fillStyle = picture.background ? cssColour(picture.background) : 'gray';
  for (let y = firstGap(top); y < top + height; y += pitch) context.fillRect(left, y, width, gap);
  for (let x = firstGap(left); x < left + width; x += pitch) context.fillRect(x, top, gap, height);
  context.restore();
}
