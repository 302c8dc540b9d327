import { tabulate } from '../../base/numbers.ts';
import { byteOdds } from './data-order.ts';

const COMMON_LETTERS = /[etaoinsrl]/i;
const RARE_LETTERS = /[jqxz]/i;

/** Bits for a character code being in a display's text, against noise. */
export const CHARACTER_BITS = tabulate(256, (code) => {
  const character = String.fromCodePoint(code);
  if (character === ' ') return 4;
  if (/\d/.test(character)) return 2;
  if (/[a-z]/i.test(character))
    return (COMMON_LETTERS.test(character) ? 2.5 : RARE_LETTERS.test(character) ? -0.5 : 1.2) - (code < 0x60 ? 0.5 : 0);
  if (/[.,:!%/=+-]/.test(character)) return 1;
  // The first eight are the host's own patterns, and the other two a degree sign and a block.
  return code < 8 || (code > 0x20 && code < 0x7f) || code === 0xdf || code === 0xff ? -1.5 : -4;
});

export const TEXT_ODDS = byteOdds((code) => CHARACTER_BITS[code]);

const KINDS = tabulate(256, (code) =>
  [/[a-z]/, /[A-Z]/, /\d/].findIndex((kind) => kind.test(String.fromCodePoint(code))),
);
const [LOWER, UPPER] = [0, 1];

/** Bits for some runs of codes being words and numbers, or a count through the font. Repeats say nothing new. */
export function textBits(runs: readonly (readonly number[])[]): number {
  const [codes, pairs] = [new Set<number>(), new Set<number>()];
  let bits = 0;
  for (const run of runs)
    run.forEach((code, index) => {
      const before = run[index - 1];
      const isCounting = code === before + 1 && (before === run[index - 2] + 1 || run[index + 1] === code + 1);
      if (!codes.has(code)) bits += isCounting ? 3 : CHARACTER_BITS[code];
      codes.add(code);
      if (index === 0 || pairs.has(256 * before + code) || KINDS[before] < 0 || KINDS[code] < 0) return;
      pairs.add(256 * before + code);
      bits += KINDS[before] === KINDS[code] || (KINDS[before] === UPPER && KINDS[code] === LOWER) ? 0.3 : -1;
    });
  return bits;
}

/** The longest run, to quote as evidence. */
export function quoteText(runs: readonly (readonly number[])[]): string {
  const texts = runs.map((run) =>
    String.fromCodePoint(...run.slice(0, 20).filter((code) => code >= 0x20 && code < 0x7f)).trim(),
  );
  return texts.reduce((longest, text) => (text.length > longest.length ? text : longest), '');
}
