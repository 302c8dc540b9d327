import { sum } from '../base/numbers.ts';
import type { Pixel } from '../image/shade-image.ts';
import { ALL_SEGMENT_NAMES, BAR_NAMES, characterShownBy, type DigitKind, type SegmentName } from './segment-font.ts';
import {
  DIGIT_HEIGHT,
  digitPitch,
  LETTERING_HEIGHT,
  letteringOutlines,
  letteringWidth,
  rectangle,
  segmentOutlines,
  SIGN_WIDTH,
  type Point,
} from './segment-outlines.ts';
import { UNREADABLE } from './segment-text.ts';

/** One segment of one digit, or with no digit, the icon of that name. */
export type Place = { digit: number; name: SegmentName } | { digit?: undefined; name: string };

export type Electrode = Place & Pixel;

/** A row of digits with their marks, and named icons. */
export interface SegmentLayout {
  kind: 'segments';
  /** From the left. */
  digits: DigitKind[];
  electrodes: Electrode[];
  /** Set where a 6 has no top bar, and so looks like a b. */
  plainSix?: boolean;
}

/** Such as 2a, 2colon or BAT. */
export function placeName({ digit, name }: Place): string {
  return digit === undefined ? name : `${digit + 1}${name}`;
}

export function describePlace({ digit, name }: Place): string {
  if (digit === undefined) return `icon ${name}`;
  if (name === 'colon') return `the colon after digit ${digit + 1}`;
  if (name === 'minus') return `the minus sign before digit ${digit + 1}`;
  if (name === 'plus') return `the upright of the plus sign before digit ${digit + 1}`;
  return `segment ${name} of digit ${digit + 1}`;
}

export const isSign = ({ digit, name }: Place): boolean => digit !== undefined && (name === 'minus' || name === 'plus');

/** In a wiring, for a crossing that lights nothing. */
export const NO_SEGMENT = '-';

/** Each digit takes the next segment lines. Its wiring lists them, each with the segment on every common. */
export function wiredElectrodes(wirings: readonly string[][][], cols: number, fromRight: boolean): Electrode[] {
  const lines = wirings.flatMap((wiring, digit) => wiring.map((names) => ({ digit, names })));
  return lines.flatMap(({ digit, names }, line) =>
    names.flatMap((written, row) => {
      const name = ALL_SEGMENT_NAMES.find((known) => known === written);
      return name ? { row, col: fromRight ? cols - 1 - line : line, digit, name } : [];
    }),
  );
}

const ICON_GAP = 3;
const MIN_ICON_ROW = 60;

/** The icons stand in rows above the digits. */
export function segmentShapes({
  digits,
  electrodes,
}: SegmentLayout): (Pixel & { name: string; outline: Point[]; frame?: Point[] })[] {
  const signed = new Set(electrodes.filter(isSign).map(({ digit }) => digit));
  const widths = digits.map((kind, digit) => digitPitch(kind) + (signed.has(digit) ? SIGN_WIDTH : 0));
  const rowWidth = Math.max(MIN_ICON_ROW, sum(widths));
  const corners = new Map<string, Point>();
  let [x, y] = [0, 0];
  for (const { digit, name } of electrodes) {
    if (digit !== undefined || corners.has(name)) continue;
    if (x > 0 && x + letteringWidth(name) > rowWidth) [x, y] = [0, y + LETTERING_HEIGHT + ICON_GAP / 2];
    corners.set(name, [x + ICON_GAP / 2, y]);
    x += letteringWidth(name) + ICON_GAP;
  }
  const digitsTop = corners.size > 0 ? y + LETTERING_HEIGHT + ICON_GAP : DIGIT_HEIGHT;
  return electrodes.flatMap(({ row, col, digit, name }) => {
    const outlines = digit === undefined ? letteringOutlines(name) : segmentOutlines(digits[digit], name);
    const [left, top] =
      digit === undefined
        ? (corners.get(name) ?? [0, 0])
        : [sum(widths.slice(0, digit + 1)) - digitPitch(digits[digit]), digitsTop];
    const frame = rectangle(left - 0.8, top - 0.8, letteringWidth(name) + 1.1, LETTERING_HEIGHT + 1.6);
    return outlines.map((outline) => ({
      row,
      col,
      ...(digit === undefined && { frame }),
      name: digit === undefined ? `icon ${name}` : `digit ${digit + 1}, ${name}`,
      outline: outline.map(([across, down]): Point => [left + across, top + down]),
    }));
  });
}

/** On 14 and 16 segments, these digits may be letters. */
const LOOKALIKES: Readonly<Record<string, string | undefined>> = {
  'a,b,c,d,e,f': 'O',
  'a,c,d,f,g1,g2': 'S',
  'j,m': 'I',
};
const NUMBER_WITH_UNIT = /^\d+(?:[VAWCF]|[mM][VA]|[kK]?HZ|KG)$/;

interface ReadDigit {
  before: string;
  character: string;
  isInWord: boolean;
  /** What the character is if it stands in a word. */
  letter?: string;
  after: string;
}

/** A lookalike is a letter if its word has another letter, and nothing that only a number has. */
function spellWords(read: readonly ReadDigit[]): string {
  const words: ReadDigit[][] = [];
  for (const [place, digit] of read.entries()) {
    if (digit.isInWord && read[place - 1]?.isInWord) words[words.length - 1].push(digit);
    else words.push([digit]);
  }
  return words
    .flatMap((digits) => {
      const plain = digits.map(({ character }) => character).join('');
      const isWord =
        /[a-z]/i.test(plain) &&
        !NUMBER_WITH_UNIT.test(plain) &&
        !digits.some(({ character, letter, after }) => /\d/.test(character) && (!letter || after !== ''));
      return digits.map(({ before, character, letter, after }) => before + ((isWord && letter) || character) + after);
    })
    .join('');
}

export interface SegmentReading {
  /** The digits, with their signs, points and colons. */
  text: string;
  /** Those that are on. */
  icons: string[];
}

/** Returns what the glass reads, given which of its crossings are lit. */
export function segmentReader(layout: SegmentLayout): (isLit: (row: number, col: number) => boolean) => SegmentReading {
  const byDigit = Map.groupBy(layout.electrodes, ({ digit }) => digit);
  return (isLit) => {
    const litIn = (digit?: number): string[] =>
      (byDigit.get(digit) ?? []).filter(({ row, col }) => isLit(row, col)).map(({ name }) => name);
    const read = layout.digits.map((kind, digit): ReadDigit => {
      const lit = litIn(digit);
      const bars = BAR_NAMES[kind].filter((name) => lit.includes(name));
      const character = characterShownBy(kind, bars) ?? UNREADABLE;
      const noSign = byDigit.get(digit)?.some(isSign) ? ' ' : '';
      return {
        before: lit.includes('plus') ? '+' : lit.includes('minus') ? '-' : noSign,
        character: layout.plainSix && kind === 7 && character === 'b' ? '6' : character,
        isInWord: kind !== 7 && /[a-z\d]/i.test(character),
        letter: LOOKALIKES[bars.join().replace('a1,a2', 'a').replace('d1,d2', 'd')],
        after: (lit.includes('dp') ? '.' : '') + (lit.includes('colon') ? ':' : ''),
      };
    });
    return { text: spellWords(read), icons: [...new Set(litIn())] };
  };
}
