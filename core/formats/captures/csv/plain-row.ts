import { tabulate } from '../../../base/numbers.ts';
import { powerOfTen } from '../reading.ts';
import { readCell } from './cells.ts';
import type { Layout } from './layout.ts';

const [TAB, SPACE, PLUS, COMMA, MINUS, POINT, ZERO, LOWER_E] = Array.from('\t +,-.0e', (text) => text.charCodeAt(0));
/** A double holds these powers and such a mantissa exactly, so their product or quotient is rounded just once. */
const EXACT_POWERS = Float64Array.from(tabulate(23, powerOfTen));
const MAX_EXACT_MANTISSA = 1e15;

/** Stands for whatever follows a line's last character. */
const END = -1;

function codeAt(line: string, at: number): number {
  return at < line.length ? line.charCodeAt(at) : END;
}

/**
 * Reads a row that has nothing but bare numbers and empty cells, as nearly all of a long file's have. It gives what
 * `readCell` would, several times sooner.
 */
export class PlainRow {
  /** By column. An empty cell is NaN. */
  readonly numbers: Float64Array;
  /** Of each number as it is written. */
  readonly lengths: Int32Array;
  readonly #exponents: Int32Array;
  readonly #mark: Layout['mark'];
  readonly #markCode: number;
  readonly #delimiter: number;

  constructor({ clocks, delimiter, mark }: Layout) {
    const channels = clocks.flatMap((clock) => clock.channels);
    const width = [...clocks, ...channels].reduce((most, { index = 0 }) => Math.max(most, index + 1), 0);
    this.numbers = new Float64Array(width);
    this.lengths = new Int32Array(width);
    this.#exponents = new Int32Array(width);
    for (const { index, exponent } of channels) this.#exponents[index] = exponent;
    this.#mark = mark;
    this.#delimiter = delimiter.charCodeAt(0);
    this.#markCode = mark !== 'comma' ? POINT : delimiter === ',' ? Number.NaN : COMMA;
  }

  /** False if the line is any other kind of row. Columns past the last that is used are not looked at. */
  read(line: string): boolean {
    const { numbers, lengths } = this;
    const delimiter = this.#delimiter;
    let at = 0;
    for (let column = 0; column < numbers.length; column++) {
      const start = this.#skipBlanks(line, at);
      const end = this.#readNumber(line, start, column);
      if (end < 0) return false;
      lengths[column] = end - start;
      at = this.#skipBlanks(line, end);
      if (codeAt(line, at) === delimiter) at++;
      else if (at < line.length && (delimiter !== SPACE || at === end)) return false;
    }
    // What follows a blank may be the last number's unit, and a quotation mark changes how the whole line is split.
    return at === line.length || (delimiter !== SPACE && !line.includes('"', at));
  }

  #skipBlanks(line: string, from: number): number {
    let at = from;
    while (codeAt(line, at) === SPACE || (codeAt(line, at) === TAB && this.#delimiter !== TAB)) at++;
    return at;
  }

  /** Returns where the number ends, or −1 if it is malformed. */
  #readNumber(line: string, start: number, column: number): number {
    let at = start;
    let code = codeAt(line, at);
    const isNegative = code === MINUS;
    if (isNegative || code === PLUS) code = codeAt(line, ++at);
    let mantissa = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; ; code = codeAt(line, ++at)) {
      if (code >= ZERO && code <= ZERO + 9) {
        mantissa = mantissa * 10 + (code - ZERO);
        digits++;
      } else if (code === this.#markCode && wholeDigits < 0) wholeDigits = digits;
      else break;
    }
    this.numbers[column] = Number.NaN;
    if (digits === 0) return at === start ? at : -1;
    let exponent = this.#exponents[column] + (wholeDigits < 0 ? 0 : wholeDigits - digits);
    // Setting the bit of a space gives the lower case.
    if ((code | SPACE) === LOWER_E) {
      code = codeAt(line, ++at);
      const sign = code === MINUS ? -1 : 1;
      if (code === MINUS || code === PLUS) code = codeAt(line, ++at);
      const first = at;
      let written = 0;
      for (; code >= ZERO && code <= ZERO + 9; code = codeAt(line, ++at)) written = written * 10 + (code - ZERO);
      if (at === first) return -1;
      exponent += sign * written;
    }
    if (mantissa < MAX_EXACT_MANTISSA && Math.abs(exponent) < EXACT_POWERS.length) {
      const size = exponent < 0 ? mantissa / EXACT_POWERS[-exponent] : mantissa * EXACT_POWERS[exponent];
      this.numbers[column] = isNegative ? -size : size;
      return at;
    }
    const value = readCell(line.slice(start, at), this.#mark, this.#exponents[column]);
    if (typeof value !== 'number') return -1;
    this.numbers[column] = value;
    return at;
  }
}
