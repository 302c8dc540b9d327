import type { BusDecoder, SelectPolarity } from '../decoder.ts';

/** The lines' bits in the levels that `step` takes. */
const [CLK, MOSI, MISO, CS, DC] = [1, 2, 4, 8, 16];

/** With no select line, a pause of this many clock periods ends a frame. */
const FRAME_PAUSE = 50;
/** Until the words' boundaries are known, this many mark one. Later, so short a pause is an interrupt in the host. */
const WORD_PAUSE = 4;

export interface SpiFormat {
  /** Twice the clock's idle level, plus 1 if data is taken on its second edge. */
  mode: number;
  wordBits: number;
  isLsbFirst?: boolean;
  select: SelectPolarity;
  /** With no select line: the pause that ends a frame, in ticks. Left out, it follows from the clock's period. */
  pause?: number;
  /** The first bits, where they end a word that began before the capture. */
  skippedBits?: number;
}

export const samplesOnRise = (mode: number): boolean => mode === 0 || mode === 3;

/** The word that is on the bus. The decoder reuses the object. */
export interface SpiWord {
  /** The first and the last edge on which a bit was taken. */
  start: number;
  end: number;
  mosi: number;
  miso: number;
  /** The level of D/C at the last bit. */
  dc: number;
  /** Counts from 0 in each frame. */
  index: number;
}

export interface SpiListener {
  onFrameStart?(time: number): void;
  /** `leftover` bits of an unfinished word were dropped. */
  onFrameEnd?(time: number, leftover: number): void;
  /** `place` counts from the word's first bit. */
  onBit?(time: number, mosi: number, miso: number, place: number): void;
  /** At the clock's other edge, on which a sender puts out the bit at `place`. */
  onShift?(time: number, place: number): void;
  onWord?(word: SpiWord): void;
}

/**
 * Data that changes in the same sample as the clock is taken to have changed before it, since hosts set a bit and then
 * clock it. D/C is taken to have changed after, since they switch it once a word is out.
 */
export class SpiDecoder implements BusDecoder {
  /** A chip whose fields differ in length changes this between words. */
  wordBits: number;
  readonly #format: SpiFormat;
  readonly #listener: SpiListener;
  readonly #samplingLevel: number;
  readonly #word: SpiWord = { start: 0, end: 0, mosi: 0, miso: 0, dc: 0, index: 0 };
  #levels = -1;
  #isInFrame = false;
  #bits = 0;
  #toSkip: number;
  #lastClock = 0;
  #leadIn = 0;
  #lastGap = Infinity;
  /** The shorter of the last two gaps between a word's bits. */
  #period = Infinity;
  #knowsBoundaries: boolean;

  constructor(format: SpiFormat, listener: SpiListener) {
    this.wordBits = format.wordBits;
    this.#format = format;
    this.#toSkip = format.skippedBits ?? 0;
    this.#knowsBoundaries = this.#toSkip > 0;
    this.#listener = listener;
    this.#samplingLevel = samplesOnRise(format.mode) ? CLK : 0;
  }

  /** Drops an unfinished word, as a chip's reset does. */
  reset(): void {
    this.#bits = 0;
  }

  step(time: number, levels: number): void {
    const { select } = this.#format;
    if (this.#levels < 0) [this.#levels, this.#lastClock] = [levels, time];
    const before = this.#levels;
    this.#levels = levels;
    const isSelected = select === 'none' || (levels & CS) === (select === 'high' ? CS : 0);
    if (select !== 'none' && isSelected && !this.#isInFrame) this.#beginFrame(time);
    if ((levels ^ before) & CLK && (this.#isInFrame || select === 'none')) {
      if ((levels & CLK) === this.#samplingLevel) this.#takeBit(time, levels, before);
      else this.#listener.onShift?.(time, this.#bits);
    }
    if (!isSelected && this.#isInFrame) this.#endFrame(time);
  }

  finish(): void {
    if (this.#isInFrame && this.#format.select === 'none') this.#endFrame(this.#lastClock);
  }

  #beginFrame(time: number): void {
    this.#isInFrame = true;
    this.#word.index = 0;
    this.#listener.onFrameStart?.(time);
  }

  #endFrame(time: number): void {
    const leftover = this.#bits;
    this.#isInFrame = false;
    this.#bits = 0;
    this.#listener.onFrameEnd?.(time, leftover);
  }

  #frameByPauses(time: number): void {
    const gap = time - this.#lastClock;
    const { pause } = this.#format;
    const isFirstBoundary = pause === undefined && !this.#knowsBoundaries && gap > WORD_PAUSE * this.#period;
    const isPause = gap > (pause ?? FRAME_PAUSE * this.#period);
    if (this.#isInFrame && (isPause || (isFirstBoundary && this.#bits > 0))) this.#endFrame(this.#lastClock);
    if (!this.#isInFrame) this.#beginFrame(time);
    // The bus was idle when the capture began, so the first bit was a word's first.
    const beganIdle = this.#period === Infinity && this.#bits === 1 && this.#leadIn > FRAME_PAUSE * gap;
    this.#knowsBoundaries ||= isFirstBoundary || beganIdle;
    if (this.#bits > 0) {
      this.#period = Math.min(gap, this.#lastGap);
      this.#lastGap = gap;
    } else this.#leadIn = gap;
    this.#lastClock = time;
  }

  #takeBit(time: number, levels: number, before: number): void {
    if (this.#toSkip > 0) {
      this.#toSkip--;
      return;
    }
    if (this.#format.select === 'none') this.#frameByPauses(time);
    const word = this.#word;
    const place = this.#bits++;
    const mosi = levels & MOSI ? 1 : 0;
    const miso = levels & MISO ? 1 : 0;
    if (place === 0) {
      word.start = time;
      word.mosi = word.miso = 0;
    }
    const weight = 2 ** (this.#format.isLsbFirst ? place : this.wordBits - 1 - place);
    word.mosi += mosi * weight;
    word.miso += miso * weight;
    this.#listener.onBit?.(time, mosi, miso, place);
    if (this.#bits < this.wordBits) return;
    this.#bits = 0;
    word.end = time;
    word.dc = before & DC ? 1 : 0;
    this.#listener.onWord?.(word);
    word.index++;
  }
}
