import { textOf } from './signal.ts';

/** Up to three ASCII characters, which is enough for 800,000 signals. */
const SHORT_CODE_BYTES = 3;
const PACKED_CODE_BYTES = 6;

/** Numbers the identifier codes from 1, and finds them again without making strings of any but very long ones. */
export class CodeTable {
  /** By the code's characters, seven bits each. 0 where there is no such code. */
  readonly short = new Int32Array(2 ** (7 * SHORT_CODE_BYTES));
  readonly #long = new Map<number | string, number>();

  add(code: string, number: number): void {
    const bytes = new TextEncoder().encode(code);
    const key = shortKey(bytes, 0, bytes.length);
    if (key >= 0) this.short[key] = number;
    else this.#long.set(longKey(bytes, 0, bytes.length), number);
  }

  find(bytes: Uint8Array, from: number, to: number): number {
    const key = shortKey(bytes, from, to);
    return key >= 0 ? this.short[key] : (this.#long.get(longKey(bytes, from, to)) ?? 0);
  }
}

function shortKey(bytes: Uint8Array, from: number, to: number): number {
  if (to - from > SHORT_CODE_BYTES) return -1;
  let key = 0;
  for (let at = from; at < to; at++) {
    if (bytes[at] > 127) return -1;
    key = (key << 7) | bytes[at];
  }
  return key;
}

function longKey(bytes: Uint8Array, from: number, to: number): number | string {
  if (to - from > PACKED_CODE_BYTES) return textOf(bytes, from, to);
  let key = 0;
  for (let at = from; at < to; at++) key = key * 256 + bytes[at];
  return key;
}
