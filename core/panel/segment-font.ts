import { lazy } from '../base/lazy.ts';
import { DIGIT_SHAPES } from './seven-segment.ts';

/** How many segments a digit has, not counting its marks. */
export const DIGIT_KINDS = [7, 14, 16] as const;
export type DigitKind = (typeof DIGIT_KINDS)[number];

/** Inside a digit, h, j and k cross the upper half from the left, and l, m and n the lower. */
export const BAR_NAMES = {
  7: ['a', 'b', 'c', 'd', 'e', 'f', 'g'],
  14: ['a', 'b', 'c', 'd', 'e', 'f', 'g1', 'g2', 'h', 'j', 'k', 'l', 'm', 'n'],
  16: ['a1', 'a2', 'b', 'c', 'd1', 'd2', 'e', 'f', 'g1', 'g2', 'h', 'j', 'k', 'l', 'm', 'n'],
} as const;

/** The point and the colon follow their digit. The sign comes before it, and `plus` is the upright that crosses `minus`. */
export const MARK_NAMES = ['dp', 'colon', 'minus', 'plus'] as const;

export type MarkName = (typeof MARK_NAMES)[number];
export type SegmentName = (typeof BAR_NAMES)[DigitKind][number] | MarkName;

export const ALL_SEGMENT_NAMES: SegmentName[] = [
  ...[...new Set(Object.values(BAR_NAMES).flat())].toSorted(),
  ...MARK_NAMES,
];

export const segmentNamesOf = (kind: DigitKind): SegmentName[] => [...BAR_NAMES[kind], ...MARK_NAMES];

/** The smallest kind of digit that has all of these segments. */
export function kindWith(names: readonly string[]): DigitKind | undefined {
  return DIGIT_KINDS.find((kind) => names.every((name) => segmentNamesOf(kind).some((own) => own === name)));
}

/** The bars that are lit to make a character. */
export type Form = readonly SegmentName[];

/** Makers draw many characters in several ways, and the usual one is first. A bar's letter stands for both its halves. */
const STARBURST_FORMS: readonly (readonly [character: string, forms: string])[] = [
  [' ', ''],
  ['0', 'abcdefkl abcdef'],
  ['1', 'bc bck jm'],
  ['2', 'abdeg abdg2l'],
  ['3', 'abcdg2 abcdg acdg2k'],
  ['4', 'bcfg fgjm'],
  ['5', 'adfg1n acdfg'],
  ['6', 'acdefg'],
  ['7', 'abc abcf akm akl'],
  ['8', 'abcdefg'],
  ['9', 'abcdfg abcfg'],
  ['A', 'abcefg bcg2kl'],
  ['B', 'abcdg2jm'],
  ['C', 'adef'],
  ['D', 'abcdjm'],
  ['E', 'adefg1 adefg'],
  ['F', 'aefg1 aefg'],
  ['G', 'acdefg2'],
  ['H', 'bcefg'],
  ['I', 'adjm jm'],
  ['J', 'bcde bcd'],
  ['K', 'efg1kn'],
  ['L', 'def'],
  ['M', 'bcefhk'],
  ['N', 'bcefhn'],
  ['O', 'abcdef'],
  ['P', 'abefg'],
  ['Q', 'abcdefn'],
  ['R', 'abefgn'],
  ['S', 'acdfg acdg2h adhn'],
  ['T', 'ajm'],
  ['U', 'bcdef'],
  ['V', 'efkl bchn'],
  ['W', 'bcefln'],
  ['X', 'hkln'],
  ['Y', 'hkm bfgm bcdfg'],
  ['Z', 'adkl adgkl'],
  ['-', 'g'],
  ['+', 'gjm'],
  ['*', 'ghjklmn'],
  ['/', 'kl'],
  ['\\', 'hn'],
  ['<', 'kn'],
  ['>', 'hl'],
  ['=', 'dg'],
  ['_', 'd'],
  ["'", 'j k'],
  ['$', 'acdfgjm'],
  ['%', 'cfkl cfghkln a1cd2fgjklm'],
  ['°', 'abfg a1fg1j a2bg2j'],
  ['b', 'cdefg defg1n d1efg1m'],
  ['c', 'deg d1eg1'],
  ['d', 'bcdeg bcdg2l bcd2g2m'],
  ['h', 'cefg efg1m'],
  ['i', 'm'],
  ['k', 'jkmn'],
  ['m', 'cegm'],
  ['n', 'ceg eg1m eg1n'],
  ['o', 'cdeg d1eg1m'],
  ['r', 'eg1 eg'],
  ['t', 'defg1 defg d1efg1'],
  ['u', 'cde d1em'],
];

/** Nothing, if the form needs half of a bar that this kind of digit does not split. */
function formOn(kind: DigitKind, written: string): Form[] {
  const wanted: string[] = written.match(/[a-n][12]?/g) ?? [];
  const bars = BAR_NAMES[kind].filter((name) => wanted.includes(name) || wanted.includes(name[0]));
  return wanted.every((name) => bars.some((bar) => bar.startsWith(name))) ? [bars] : [];
}

function fontOf(kind: DigitKind): { forms: Map<string, Form[]>; characters: Map<string, string> } {
  const [forms, characters] = [new Map<string, Form[]>(), new Map<string, string>()];
  for (const [character, written] of kind === 7 ? DIGIT_SHAPES : STARBURST_FORMS) {
    for (const form of written.split(' ').flatMap((one) => formOn(kind, one))) {
      forms.set(character, [...(forms.get(character) ?? []), form]);
      if (!characters.has(form.join())) characters.set(form.join(), character);
    }
  }
  return { forms, characters };
}

const fonts = lazy(() => ({ 7: fontOf(7), 14: fontOf(14), 16: fontOf(16) }));

/** The ways to show a character, in the other case if need be, with the usual one first. There may be none. */
export function formsOf(kind: DigitKind, character: string): Form[] {
  const spellings = [character, character.toUpperCase(), character.toLowerCase()];
  return spellings.map((spelling) => fonts()[kind].forms.get(spelling)).find(Boolean) ?? [];
}

/** The bars are in the order of `BAR_NAMES`. Of two characters that look alike, this gives the digit. */
export function characterShownBy(kind: DigitKind, bars: Form): string | undefined {
  return fonts()[kind].characters.get(bars.join());
}
