import { NEVER, WriteTimes, type Clock } from '../sim/scanout.ts';

export const SPACE = 0x20;

/** A text controller's DDRAM or CGRAM: its bytes, and when each was written. */
export class TextRam extends WriteTimes {
  readonly bytes: Uint8Array;
  readonly #blank: number;

  constructor(size: number, blank: number, clock: Clock) {
    super(size, clock);
    this.bytes = new Uint8Array(size).fill(blank);
    this.#blank = blank;
  }

  write(place: number, byte: number): void {
    this.bytes[place] = byte;
    this.note(place);
  }

  /** As an instruction does it. */
  erase(): void {
    this.bytes.fill(this.#blank);
    this.noteAll();
  }

  /** As if nothing had ever been written. */
  forget(): void {
    this.bytes.fill(this.#blank);
    this.ticks.fill(NEVER);
  }
}
