import { extent, tabulate, type GridSize } from '../base/numbers.ts';
import type { Pixel } from '../image/shade-image.ts';
import { characterCells } from './character-cells.ts';
import { characterOf, GLYPH_HEIGHT, GLYPH_WIDTH } from './font.ts';
import { segmentReader, segmentShapes, wiredElectrodes, type SegmentLayout } from './segment-glass.ts';
import { rectangle, type Point } from './segment-outlines.ts';
import { readingText, UNREADABLE } from './segment-text.ts';
import { readTallText, type TALL_FONT } from './tall-font.ts';

/** The electrode that one crossing of a common and a segment line lights. */
export interface Shape extends Pixel {
  name?: string;
  outline: Point[];
  /** Around all the pieces of an icon's lettering, which is chosen as a whole. */
  frame?: Point[];
}

/** Seven-segment digits that are all wired alike. */
interface DigitLayout {
  kind: 'digits';
  wiring: string[][];
  /** Whether the first segment line is the rightmost. */
  fromRight: boolean;
}

/** How the crossings are arranged on the glass. */
export type GlassLayout =
  /**
   * With `folds`, the segment lines are cut into that many runs, each of which lies below the one before.
   * With `font`, the dots are also read as text.
   */
  | { kind: 'matrix'; folds?: number; font?: typeof TALL_FONT }
  /** Five segment lines a character; `characterCells` says where each is. */
  | { kind: 'characters'; lines: number }
  | DigitLayout
  | SegmentLayout
  | { kind: 'custom'; shapes: Shape[] };

/** The shapes of the electrodes on a glass that is no plain matrix. */
export interface Artwork {
  width: number;
  height: number;
  /** Whether the shapes are squares on a grid of whole units. */
  isDotted: boolean;
  shapes: Shape[];
}

const MARGIN = 2;

function wiredDigits({ wiring, fromRight }: DigitLayout, { cols }: GridSize): SegmentLayout {
  const wirings = tabulate(Math.floor(cols / wiring.length), () => wiring);
  return { kind: 'segments', digits: wirings.map(() => 7), electrodes: wiredElectrodes(wirings, cols, fromRight) };
}

/** Undefined for a glass that has no digits. */
export function segmentLayoutOf(layout: GlassLayout, size: GridSize): SegmentLayout | undefined {
  if (layout.kind === 'digits') return wiredDigits(layout, size);
  return layout.kind === 'segments' ? layout : undefined;
}

function shapesOf(layout: Exclude<GlassLayout, { kind: 'matrix' }>, size: GridSize): Shape[] {
  if (layout.kind === 'custom') return layout.shapes;
  if (layout.kind === 'digits') return segmentShapes(wiredDigits(layout, size));
  if (layout.kind === 'segments') return segmentShapes(layout);
  return characterCells(layout.lines, size).flatMap(({ row, col, line, place, height }) =>
    tabulate(height * GLYPH_WIDTH, (dot) => {
      const [down, across] = [Math.floor(dot / GLYPH_WIDTH), dot % GLYPH_WIDTH];
      const outline = rectangle(place * (GLYPH_WIDTH + 1) + across, line * (height + 1) + down, 0.9, 0.9);
      return { row: row + down, col: col + across, outline };
    }),
  );
}

/** What to draw; undefined for a plain matrix. */
export function artworkOf(layout: GlassLayout, size: GridSize): Artwork | undefined {
  if (layout.kind === 'matrix') return undefined;
  const shapes = shapesOf(layout, size);
  const [across, down] = [0, 1].map((axis) =>
    extent(shapes.flatMap(({ outline }) => outline.map((point) => point[axis]))),
  );
  const moved = (points: Point[]): Point[] => points.map(([x, y]) => [x - across.min + MARGIN, y - down.min + MARGIN]);
  return {
    width: across.max - across.min + 2 * MARGIN,
    isDotted: layout.kind === 'characters',
    height: down.max - down.min + 2 * MARGIN,
    shapes: shapes.map((shape) => ({
      ...shape,
      outline: moved(shape.outline),
      ...(shape.frame && { frame: moved(shape.frame) }),
    })),
  };
}

export function isInside(outline: readonly Point[], x: number, y: number): boolean {
  const crossings = outline.filter(([x1, y1], index) => {
    const [x2, y2] = outline[(index + 1) % outline.length];
    return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
  });
  return crossings.length % 2 === 1;
}

/** What a person would read off the glass, a string a line; for a custom glass, the names of what is lit. */
export function readGlass(
  layout: GlassLayout,
  size: GridSize,
  isLit: (row: number, col: number) => boolean,
): string[] | undefined {
  if (layout.kind === 'matrix') return layout.font && readTallText(size, layout.folds ?? 1, isLit);
  if (layout.kind === 'custom')
    return [[...new Set(layout.shapes.filter(({ row, col }) => isLit(row, col)).map(({ name }) => name))].join(' ')];
  if (layout.kind !== 'characters') {
    const { text, icons } = segmentReader(layout.kind === 'digits' ? wiredDigits(layout, size) : layout)(isLit);
    return [readingText(text, icons)];
  }
  const text = tabulate(layout.lines, () => '');
  for (const { row, col, line } of characterCells(layout.lines, size)) {
    const dots = tabulate(GLYPH_HEIGHT * GLYPH_WIDTH, (dot) =>
      isLit(row + Math.floor(dot / GLYPH_WIDTH), col + (dot % GLYPH_WIDTH)) ? '#' : '.',
    );
    text[line] += characterOf(dots.join('')) ?? UNREADABLE;
  }
  return text;
}
