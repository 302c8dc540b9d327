import { tabulate } from '../../../base/numbers.ts';
import type { ChannelWriter } from '../../../capture/channel-writer.ts';

/** Turns blocks of samples into changes. A sample may straddle two blocks. */
export abstract class SampleDecoder {
  samples = 0;
  /** In bytes. */
  readonly size: number;
  /** The start of a sample that the next block completes. */
  readonly #partial: Uint8Array;
  #partialLength = 0;

  constructor(size: number) {
    this.size = size;
    this.#partial = new Uint8Array(size);
  }

  get isBetweenSamples(): boolean {
    return this.#partialLength === 0;
  }

  push(block: Uint8Array): void {
    const { size } = this;
    const lacking = Math.min(block.length, (size - this.#partialLength) % size);
    this.#partial.set(block.subarray(0, lacking), this.#partialLength);
    this.#partialLength += lacking;
    if (this.#partialLength === size) this.#take(this.#partial);
    else if (this.#partialLength > 0) return;
    this.#partialLength = (block.length - lacking) % size;
    const end = block.length - this.#partialLength;
    if (end > lacking) this.#take(block.subarray(lacking, end));
    this.#partial.set(block.subarray(end));
  }

  #take(bytes: Uint8Array): void {
    this.decode(bytes);
    this.samples += bytes.length / this.size;
  }

  /** Takes one or more whole samples, of which the first has the number `samples`. */
  protected abstract decode(bytes: Uint8Array): void;
}

const WORD_BYTES = 4;
/** Words are compared this many at a time, until a whole stretch is idle. */
const STRETCH_WORDS = 256;

/** The first word from `index` that differs from `word`, or the end. Most of a capture goes by in this loop. */
function skipEqual(words: Int32Array, index: number, word: number): number {
  let at = index;
  for (const last = words.length - 8; at <= last; at += 8) {
    const first = (words[at] ^ word) | (words[at + 1] ^ word) | (words[at + 2] ^ word) | (words[at + 3] ^ word);
    const second = (words[at + 4] ^ word) | (words[at + 5] ^ word) | (words[at + 6] ^ word) | (words[at + 7] ^ word);
    if ((first | second) !== 0) break;
  }
  while (at < words.length && words[at] === word) at++;
  return at;
}

export class LogicDecoder extends SampleDecoder {
  readonly #writers: Map<number, ChannelWriter>;
  readonly #byBit: (ChannelWriter | undefined)[];
  readonly #previous: Uint8Array;
  /** Pairs of a word's index and its bits that flipped. */
  readonly #flips = new Int32Array(2 * STRETCH_WORDS);

  /** `writers` are by bit. */
  constructor(size: number, writers: Map<number, ChannelWriter>) {
    super(size);
    this.#writers = writers;
    this.#byBit = tabulate(size * 8, (bit) => writers.get(bit));
    this.#previous = new Uint8Array(size);
  }

  protected decode(block: Uint8Array): void {
    const { size } = this;
    if (this.samples === 0) for (const writer of this.#writers.values()) writer.set(0, 0);
    const bytes = block.byteOffset % WORD_BYTES === 0 ? block : new Uint8Array(block);
    for (let place = 0; place < size; place++) this.#compare(bytes[place], this.#previous[place], place);
    // Samples of one, two or four bytes fill a word, and are compared a word at a time.
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, WORD_BYTES % size === 0 ? bytes.length >> 2 : 0);
    if (words.length > 0) this.#decodeWords(words);
    this.#decodeBytes(bytes, Math.max(size, words.byteLength));
    this.#previous.set(bytes.subarray(-size));
  }

  /** All but the first sample. */
  #decodeWords(words: Int32Array): void {
    for (let start = 0; start < words.length;) {
      const end = Math.min(start + STRETCH_WORDS, words.length);
      const count = this.#findFlips(words, start, end);
      this.#writeFlips(words, count);
      start = count === 0 ? skipEqual(words, end, words[end - 1]) : end;
    }
  }

  /** Lists the words in which a sample differs from the one before it. No branch depends on the data, so none is mispredicted. */
  #findFlips(words: Int32Array, start: number, end: number): number {
    const flips = this.#flips;
    const bits = this.size * 8;
    const unusedBits = 32 - bits;
    let latest = ((start === 0 ? words[0] << unusedBits : words[start - 1]) >>> unusedBits) | 0;
    let count = 0;
    for (let index = start; index < end; index++) {
      const word = words[index];
      // Two shifts, because one of 32 would do nothing.
      const flipped = word ^ (((word << (bits - 1)) << 1) | latest);
      latest = (word >>> unusedBits) | 0;
      flips[2 * count] = index;
      flips[2 * count + 1] = flipped;
      // The sign bit of a number or of its negative is set, unless it is 0.
      count += (flipped | (0 - flipped)) >>> 31;
    }
    return count;
  }

  #writeFlips(words: Int32Array, count: number): void {
    const [flips, byBit] = [this.#flips, this.#byBit];
    const bits = this.size * 8;
    const perWord = WORD_BYTES / this.size;
    const sampleShift = 31 - Math.clz32(bits);
    for (let at = 0; at < 2 * count; at += 2) {
      const word = words[flips[at]];
      const first = this.samples + flips[at] * perWord;
      for (let flipped = flips[at + 1]; flipped !== 0; flipped &= flipped - 1) {
        const bit = 31 - Math.clz32(flipped & -flipped);
        byBit[bit & (bits - 1)]?.set(first + (bit >> sampleShift), (word >> bit) & 1);
      }
    }
  }

  #decodeBytes(bytes: Uint8Array, start: number): void {
    const { size } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = start; at < bytes.length;) {
      // Whatever the sample size, a run is where each byte equals the one a sample earlier.
      while (at + 4 <= bytes.length && view.getInt32(at, true) === view.getInt32(at - size, true)) at += 4;
      for (const stop = Math.min(at + 4, bytes.length); at < stop; at++) this.#compare(bytes[at], bytes[at - size], at);
    }
  }

  /** `at` is where the byte is in its block. */
  #compare(byte: number, before: number, at: number): void {
    for (let flipped = byte ^ before; flipped !== 0; flipped &= flipped - 1) {
      const bit = 31 - Math.clz32(flipped & -flipped);
      this.#byBit[(at % this.size) * 8 + bit]?.set(this.samples + Math.floor(at / this.size), (byte >> bit) & 1);
    }
  }
}

export class AnalogDecoder extends SampleDecoder {
  /** How many samples were infinite or not a number. */
  unreadable = 0;
  readonly #writer: ChannelWriter;

  constructor(writer: ChannelWriter) {
    super(Float32Array.BYTES_PER_ELEMENT);
    this.#writer = writer;
  }

  protected decode(bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0, sample = this.samples; at < bytes.length; at += this.size, sample++) {
      const value = view.getFloat32(at, true);
      if (Number.isFinite(value)) this.#writer.set(this.#writer.isEmpty ? 0 : sample, value);
      else this.unreadable++;
    }
  }
}
