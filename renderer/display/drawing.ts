import { clamp } from '../../core/base/numbers.ts';
import type { Box, Size } from '../../core/drawing/pen.ts';
import type { Pixel } from '../../core/image/shade-image.ts';
import { cssColour } from '../../core/panel/colours.ts';
import { isInside, type Artwork, type Shape } from '../../core/panel/layout.ts';
import { orientPicture, Placement, type Orientation } from '../../core/panel/orientation.ts';
import { MAP_BACKGROUND, type Picture } from '../../core/panel/picture.ts';
import { rectangle, type Point } from '../../core/panel/segment-outlines.ts';
import { drawDots, drawMatrix } from './draw-matrix.ts';

/** Painters work in the screen's own pixels: `pitch` of them to a unit of the glass, of which `sight` is seen. */
export type Painter = (context: CanvasRenderingContext2D, pitch: number, sight: Box) => void;

/** A picture laid out on its glass. Its size is in dots, or in the units of the artwork. */
export interface GlassDrawing extends Size {
  /** Dots all look alike only at a whole number of screen pixels each. */
  isDotted: boolean;
  /** Only of a plain matrix. */
  placement?: Placement;
  paint: Painter;
  /** Paints some of the panel's pixels, by their indices, in one colour. */
  marker(indices: ArrayLike<number>, colour: string): Painter;
  pixelAt(x: number, y: number): Pixel | undefined;
  outlinesOf(pixel: Pixel): Point[][];
}

function matrixDrawing(whole: Picture, orientation: Orientation | undefined): GlassDrawing {
  const placement = new Placement(whole, orientation);
  const picture = orientPicture(whole, orientation);
  const { rows, cols } = picture;
  return {
    width: cols,
    height: rows,
    isDotted: true,
    placement,
    paint: (context, pitch, sight) => drawMatrix(context, picture, pitch, sight),
    marker(indices, colour) {
      const flags = new Float64Array(whole.values.length);
      for (let index = 0; index < indices.length; index++) flags[indices[index]] = 1;
      const data = new Uint8ClampedArray(rows * cols * 4);
      orientPicture({ ...whole, values: flags }, orientation).values.forEach((flag, index) => {
        data[index * 4 + 3] = 255 * flag;
      });
      return (context, pitch, sight) => {
        drawDots(context, { width: cols, height: rows, data }, pitch, sight);
        Object.assign(context, { globalCompositeOperation: 'source-in', fillStyle: colour });
        context.fillRect(sight.left, sight.top, sight.width, sight.height);
      };
    },
    pixelAt: (x, y) =>
      placement.pixelAt({ row: clamp(Math.floor(y), 0, rows - 1), col: clamp(Math.floor(x), 0, cols - 1) }),
    outlinesOf(pixel) {
      const place = placement.placeOf(pixel);
      return place ? [rectangle(place.col, place.row, 1, 1)] : [];
    },
  };
}

function fillShape(context: CanvasRenderingContext2D, { outline }: Shape, pitch: number): void {
  context.beginPath();
  for (const [x, y] of outline) context.lineTo(x * pitch, y * pitch);
  context.fill();
}

/** A dot of a character, on whole pixels where it is large enough, so that its edges are sharp. */
function fillDot(context: CanvasRenderingContext2D, { outline: [[left, top], , [right]] }: Shape, pitch: number): void {
  const exact = (right - left) * pitch;
  const side = pitch < 5 ? exact : Math.min(pitch - 1, Math.round(exact));
  context.fillRect(left * pitch, top * pitch, side, side);
}

function artworkDrawing(picture: Picture, { width, height, isDotted, shapes }: Artwork): GlassDrawing {
  const indexOf = ({ row, col }: Pixel): number => row * picture.cols + col;
  const fill = isDotted ? fillDot : fillShape;
  return {
    width,
    height,
    isDotted,
    paint(context, pitch, sight) {
      context.fillStyle = cssColour(picture.background ?? MAP_BACKGROUND);
      context.fillRect(sight.left, sight.top, sight.width, sight.height);
      for (const [volts, alike] of Map.groupBy(shapes, (shape) => picture.values[indexOf(shape)])) {
        context.fillStyle = cssColour(picture.colourOf(volts));
        for (const shape of alike) fill(context, shape, pitch);
      }
    },
    marker(indices, colour) {
      const marked = new Set(Array.from(indices));
      return (context, pitch) => {
        context.fillStyle = colour;
        for (const shape of shapes) if (marked.has(indexOf(shape))) fill(context, shape, pitch);
      };
    },
    pixelAt(x, y) {
      // A click in the gap beside a dot is meant for that dot.
      const [across, down] = isDotted ? [Math.floor(x) + 0.5, Math.floor(y) + 0.5] : [x, y];
      const shape = shapes.findLast(({ outline, frame }) => isInside(frame ?? outline, across, down));
      return shape && { row: shape.row, col: shape.col };
    },
    outlinesOf(pixel) {
      const own = shapes.filter((shape) => indexOf(shape) === indexOf(pixel));
      return own[0]?.frame ? [own[0].frame] : own.map(({ outline }) => outline);
    },
  };
}

export function drawingOf(picture: Picture, artwork?: Artwork, orientation?: Orientation): GlassDrawing {
  return artwork ? artworkDrawing(picture, artwork) : matrixDrawing(picture, orientation);
}
