import type { Driver } from '../../sim/driver.ts';
import { HIGH, Z } from '../../sim/logic.ts';
import type { Part } from '../../sim/part.ts';
import { followNets } from '../decoder.ts';
import { SpiDecoder, type SpiFormat, type SpiListener } from './decoder.ts';
import type { SpiPins } from './pins.ts';

/** A chip's serial interface. If its select pin is not wired, words are framed by the pauses between them. */
export class SpiTarget {
  readonly decoder: SpiDecoder;
  readonly #part: Part;
  readonly #follow: (now: number) => void;
  readonly #output: Driver | undefined;
  readonly #sendBit: (place: number) => void;
  #answer: number | undefined;

  constructor(part: Part, pins: SpiPins, format: SpiFormat, listener: SpiListener) {
    const select = pins.select && part.isWired(pins.select) ? part.input(pins.select) : undefined;
    const data = part.input(pins.data);
    const dc = pins.dc ? part.input(pins.dc) : undefined;
    this.#part = part;
    this.#output = pins.output && !part.isReplayed(pins.output) ? part.output(pins.output) : undefined;
    this.#sendBit = (place) => {
      const bit = format.isLsbFirst ? place : this.decoder.wordBits - 1 - place;
      this.#output?.set(this.#answer === undefined ? Z : (this.#answer >>> bit) & 1);
    };
    this.decoder = new SpiDecoder(select ? format : { ...format, select: 'none' }, {
      onFrameStart: (time) => {
        listener.onFrameStart?.(time);
        this.#sendBit(0);
      },
      onFrameEnd: (time, leftover) => {
        this.#answer = undefined;
        this.#output?.set(Z);
        listener.onFrameEnd?.(time, leftover);
      },
      onShift: this.#output && ((_time, place) => this.#sendBit(place)),
      onBit: (time, mosi, miso, place) => {
        if (data.level > HIGH && this.#answer === undefined) part.sample([data]);
        listener.onBit?.(time, mosi, miso, place);
      },
      onWord: (word) => {
        if (dc && dc.before > HIGH) part.sample([dc]);
        this.#answer = undefined;
        listener.onWord?.(word);
      },
    });
    const answer = pins.output ? part.input(pins.output) : 0;
    this.#follow = followNets([part.input(pins.clock), data, answer, select ?? 0, dc ?? 0], this.decoder);
  }

  update(): void {
    this.#follow(this.#part.kernel.now);
  }

  /** From `onFrameStart` or `onWord`: the word to send while the next one is clocked. */
  answer(word: number): void {
    this.#answer = word;
  }
}
