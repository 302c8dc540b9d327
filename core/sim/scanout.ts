/**
 * What a chip would show if it scanned every row at this instant. No picture is drawn from it: it only tells which
 * transfer wrote a pixel, and which of those in one frame changed it.
 */
export interface Scanout {
  /** The pins, such as `COM0..63`. A chip that drives only segment lines has '' for its commons. */
  commons: string;
  segments: string;
  /** The pin on which it shifts the rest of each row out to column extenders. */
  extendsFrom?: string;
  /** `slots` has the slot in which each common is selected. A number means that the scan is stopped. */
  scan: () => { duty: number; slots: readonly number[]; blinkFrames?: number } | number;
  /** Sets `dots[line]` to 1 for each segment line that is on in a slot. All are 0 to begin with. */
  row: (slot: number, dots: Uint8Array, isBlinked: boolean) => void;
  /** Sets `ticks[line]` to when the memory that each line shows in a slot was written. All are `NEVER` to begin with. */
  writes: (slot: number, ticks: Float64Array) => void;
  /** Tells which slots may differ from when this was last called. Undefined means that anything may, the scan included. */
  takeChanges?: () => ((slot: number) => boolean) | undefined;
}

/** The pins of a chip that only adds segment lines to another's scanout. */
export interface Extender {
  input: string;
  output: string;
  segments: string;
}

export const NEVER = -Infinity;

/** The kernel, or `NO_CLOCK` for a controller that is only being tried on a capture's bytes. */
export interface Clock {
  readonly now: number;
}

export const NO_CLOCK: Clock = { now: 0 };

/** When each cell of a display memory was last written, whatever the value. */
export class WriteTimes {
  readonly ticks: Float64Array;
  readonly #clock: Clock;

  constructor(cells: number, clock: Clock) {
    this.ticks = new Float64Array(cells).fill(NEVER);
    this.#clock = clock;
  }

  note(cell: number): void {
    this.ticks[cell] = this.#clock.now;
  }

  noteAll(): void {
    this.ticks.fill(this.#clock.now);
  }
}
