export const SEGMENT_NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'dp'] as const;
export type SegmentName = (typeof SEGMENT_NAMES)[number];

/** Where two characters look alike, the first is what the glass reads as. */
export const DIGIT_SHAPES: readonly (readonly [character: string, segments: string])[] = [
  [' ', ''],
  ['0', 'abcdef'],
  ['1', 'bc'],
  ['2', 'abdeg'],
  ['3', 'abcdg'],
  ['4', 'bcfg'],
  ['5', 'acdfg'],
  ['6', 'acdefg'],
  ['7', 'abc'],
  ['8', 'abcdefg'],
  ['9', 'abcdfg'],
  ['b', 'cdefg'],
  ['7', 'abcf'],
  ['9', 'abcfg'],
  ['-', 'g'],
  ['_', 'd'],
  ['=', 'dg'],
  ['°', 'abfg'],
  ['A', 'abcefg'],
  ['C', 'adef'],
  ['c', 'deg'],
  ['d', 'bcdeg'],
  ['E', 'adefg'],
  ['F', 'aefg'],
  ['G', 'acdef'],
  ['H', 'bcefg'],
  ['h', 'cefg'],
  ['I', 'ef'],
  ['J', 'bcde'],
  ['L', 'def'],
  ['n', 'ceg'],
  ['o', 'cdeg'],
  ['P', 'abefg'],
  ['r', 'eg'],
  ['t', 'defg'],
  ['U', 'bcdef'],
  ['u', 'cde'],
  ['y', 'bcdfg'],
  ['O', 'abcdef'],
  ['S', 'acdfg'],
];

/** Stands for a pattern that is no character. */
export const UNREADABLE = '▒';

/** One digit's character, and its point if that is lit. The segments are in alphabetical order. */
export function readDigit(lit: readonly SegmentName[]): string {
  const bars = lit.filter((name) => name !== 'dp').join('');
  return (DIGIT_SHAPES.find(([, shape]) => shape === bars)?.[0] ?? UNREADABLE) + (lit.includes('dp') ? '.' : '');
}

/** For 1 to 4 commons: each of a digit's segment lines, with the segment that each common gives it. */
export const USUAL_WIRING: Readonly<Record<number, string[][] | undefined>> = {
  1: SEGMENT_NAMES.map((name) => [name]),
  2: [
    ['a', 'b'],
    ['f', 'g'],
    ['e', 'c'],
    ['d', 'dp'],
  ],
  3: [
    ['f', 'e', '-'],
    ['a', 'g', 'd'],
    ['b', 'c', 'dp'],
  ],
  4: [
    ['f', 'g', 'e', 'd'],
    ['a', 'b', 'c', 'dp'],
  ],
};

export type Point = readonly [x: number, y: number];

export const DIGIT_PITCH = 15;
export const DIGIT_HEIGHT = 20;

function bar([x1, y1]: Point, [x2, y2]: Point): Point[] {
  const [dx, dy] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
  const along = (x: number, y: number, ahead: number, aside: number): Point => [
    x + dx * ahead - dy * aside,
    y + dy * ahead + dx * aside,
  ];
  return [
    along(x1, y1, 0.3, 0),
    along(x1, y1, 1.3, 1),
    along(x2, y2, -1.3, 1),
    along(x2, y2, -0.3, 0),
    along(x2, y2, -1.3, -1),
    along(x1, y1, 1.3, -1),
  ];
}

const UPRIGHT: Record<string, Point[]> = {
  a: bar([1, 1], [10, 1]),
  b: bar([10, 1], [10, 10]),
  c: bar([10, 10], [10, 19]),
  d: bar([1, 19], [10, 19]),
  e: bar([1, 10], [1, 19]),
  f: bar([1, 1], [1, 10]),
  g: bar([1, 10], [10, 10]),
  dp: [
    [12, 18],
    [14, 18],
    [14, 20],
    [12, 20],
  ],
};

/** A segment's outline, leaning as a display's do. */
export function segmentOutline(name: string): Point[] {
  return UPRIGHT[name].map(([x, y]) => [x + (DIGIT_HEIGHT - y) * 0.08, y]);
}
