import { levelText, type Radix } from '../measure/level-text.ts';
import type { Word } from './bus.ts';

const ABBREVIATIONS = new Map([
  ['Start', 'S'],
  ['Repeated start', 'Sr'],
  ['Stop', 'P'],
  ['ACK', 'A'],
  ['NACK', 'N'],
  ['Address write', 'W'],
  ['Address read', 'R'],
  ['Data read', 'R'],
  ['Read', 'R'],
  ['Command', 'C'],
]);

function valueText(value: number, bits: number, radix: Radix): string {
  // The ninth bit is a flag, such as data or command, and no part of the character.
  if (radix === 'ascii' && bits === 9) return `${value >> 8} ${valueText(value & 0xff, 8, radix)}`;
  return levelText({ kind: 'bus', bits: { msb: bits - 1, lsb: 0 } }, value, radix);
}

/** An address is never a character. */
export function wordText({ row, value, bits, role }: Word, radix: Radix): string {
  const text = valueText(value, bits, radix === 'ascii' && row === 'address' ? 'hex' : radix);
  return role ? `${role}: ${text}` : text;
}

/** What to write where an annotation's text does not fit, from the longest to the shortest. */
export function shorterLabels(text: string): string[] {
  const [, role = '', value] = /^(?:([^:']+): )?(.*)$/s.exec(text) ?? [];
  const letter = ABBREVIATIONS.get(role);
  const bare = ABBREVIATIONS.get(value) ?? value.replace(/^0x|^(?:[01] )?'(?:\\x)?|'$/g, '');
  return [...new Set([...(letter ? [`${letter} ${value}`, `${letter} ${bare}`] : [value]), bare])].filter(
    (label) => label !== text,
  );
}
