import { lazy } from '../base/lazy.ts';
import { GLYPH_HEIGHT, GLYPH_WIDTH, glyphDot, GLYPHS } from './font.ts';
import type { DigitKind, SegmentName } from './segment-font.ts';

export type Point = readonly [x: number, y: number];

export const DIGIT_HEIGHT = 20;
/** The room that a sign takes to the left of its digit. */
export const SIGN_WIDTH = 9;
const LEAN = 0.08;

/** A digit's width with its point and colon. */
export const digitPitch = (kind: DigitKind): number => (kind === 7 ? 15 : 19);

export function rectangle(x: number, y: number, width: number, height: number): Point[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** A level or upright bar with pointed ends, `half` thick to either side. */
function bar([x1, y1]: Point, [x2, y2]: Point, half: number): Point[] {
  const [dx, dy] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
  const along = (x: number, y: number, ahead: number, aside: number): Point => [
    x + dx * ahead - dy * aside,
    y + dy * ahead + dx * aside,
  ];
  return [
    along(x1, y1, 0.3, 0),
    along(x1, y1, 0.3 + half, half),
    along(x2, y2, -0.3 - half, half),
    along(x2, y2, -0.3, 0),
    along(x2, y2, -0.3 - half, -half),
    along(x1, y1, 0.3 + half, -half),
  ];
}

/** A slanting bar that fits into two opposite corners of a box. */
function diagonal([x1, y1]: Point, [x2, y2]: Point): Point[] {
  const [across, down] = [Math.sign(x2 - x1) * 0.9, Math.sign(y2 - y1) * 1.7];
  return [
    [x1, y1],
    [x1 + across, y1],
    [x2, y2 - down],
    [x2, y2],
    [x2 - across, y2],
    [x1, y1 + down],
  ];
}

function uprightOutlines(kind: DigitKind): Record<SegmentName, Point[][]> {
  const [left, right, half] = [1, digitPitch(kind) - 5, kind === 7 ? 1 : 0.85];
  const [middle, inset] = [(left + right) / 2, half + 0.4];
  const level = (y: number, from: number, to: number): Point[][] => [bar([from, y], [to, y], half)];
  const upright = (x: number, from: number, to: number): Point[][] => [bar([x, from], [x, to], half)];
  const slanting = (side: number, end: number): Point[][] => {
    const [across, down] = [Math.sign(middle - side) * inset, Math.sign(10 - end) * inset];
    return [diagonal([side + across, end + down], [middle - across, 10 - down])];
  };
  const dot = (y: number): Point[] => rectangle(right + 2, y, 2, 2);
  return {
    a: level(1, left, right),
    a1: level(1, left, middle),
    a2: level(1, middle, right),
    b: upright(right, 1, 10),
    c: upright(right, 10, 19),
    d: level(19, left, right),
    d1: level(19, left, middle),
    d2: level(19, middle, right),
    e: upright(left, 10, 19),
    f: upright(left, 1, 10),
    g: level(10, left, right),
    g1: level(10, left, middle),
    g2: level(10, middle, right),
    h: slanting(left, 1),
    j: upright(middle, kind === 16 ? 1 : 2, 10),
    k: slanting(right, 1),
    l: slanting(left, 19),
    m: upright(middle, 10, kind === 16 ? 19 : 18),
    n: slanting(right, 19),
    dp: [dot(18)],
    colon: [dot(5), dot(13)],
    minus: [rectangle(1 - SIGN_WIDTH, 9, 6.6, 2)],
    plus: [6.2, 11.4].map((y) => rectangle(3.3 - SIGN_WIDTH, y, 2, 2.4)),
  };
}

const upright = lazy(() => ({ 7: uprightOutlines(7), 14: uprightOutlines(14), 16: uprightOutlines(16) }));

/** The pieces of a segment, leaning as a display's do. */
export function segmentOutlines(kind: DigitKind, name: SegmentName): Point[][] {
  return upright()[kind][name].map((outline) => outline.map(([x, y]) => [x + (DIGIT_HEIGHT - y) * LEAN, y]));
}

const LETTERING_DOT = 0.55;
export const LETTERING_HEIGHT = GLYPH_HEIGHT * LETTERING_DOT;

export const letteringWidth = (text: string): number => Array.from(text).length * (GLYPH_WIDTH + 1) * LETTERING_DOT;

/** A word in small letters, as an icon is drawn. Each upright run of the font's dots is one piece. */
export function letteringOutlines(text: string): Point[][] {
  return Array.from(text).flatMap((character, place) => {
    const glyph = GLYPHS.get(character) ?? GLYPHS.get('?') ?? '';
    return Array.from({ length: GLYPH_WIDTH }, (_, col) => {
      const dots = Array.from({ length: GLYPH_HEIGHT }, (__, row) => (glyphDot(glyph, row, col) ? '#' : '.'));
      const x = (place * (GLYPH_WIDTH + 1) + col) * LETTERING_DOT;
      return Array.from(dots.join('').matchAll(/#+/g), (run) =>
        rectangle(x, run.index * LETTERING_DOT, LETTERING_DOT, run[0].length * LETTERING_DOT),
      );
    }).flat();
  });
}
