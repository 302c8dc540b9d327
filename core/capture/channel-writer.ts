import { clamp } from '../base/numbers.ts';
import type { Trace } from './capture.ts';
import { LabelTable, levelOf } from './labels.ts';

/** Takes a capture piece by piece as a file is read, so that no reader holds the whole of it. */
export interface CaptureSink {
  /** A channel's next changes. The arrays are valid only during the call. */
  append(channel: number, changes: Trace): void;
  /** `channel` is another name for `source`, and gets no changes of its own. */
  alias(channel: number, source: number): void;
  /** Forgets everything, for a reader that starts again. */
  clear(): void;
}

export const CHUNK_CHANGES = 4096;
const BUFFERED_CHANGES = 2 ** 21;
const BUFFERED_LABEL_CHARACTERS = 2 ** 18;
/** The newest change may yet be replaced, and is then compared with the one before it. */
const HELD_BACK = 2;

/** Many channels get short chunks, which bounds the memory that all their buffers take. */
function chunkLength(channels: number): number {
  return clamp(Math.floor(BUFFERED_CHANGES / channels), 64, CHUNK_CHANGES);
}

/** Like `TraceBuilder`, but hands its changes on in chunks. The caller keeps its times in order. */
export class ChannelWriter {
  /** Room for as many times, and then as many values. One array is quicker to reach than two. */
  #room = 10;
  #buffer = new Float64Array(2 * this.#room);
  #length = 0;
  #table: LabelTable | undefined;
  readonly #capacity: number;
  readonly #sink: Pick<CaptureSink, 'append'>;
  readonly #channel: number;

  constructor(sink: Pick<CaptureSink, 'append'>, channel: number, channels: number) {
    this.#sink = sink;
    this.#channel = channel;
    this.#capacity = chunkLength(channels) + HELD_BACK;
  }

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  get latestTime(): number {
    return this.isEmpty ? -Infinity : this.#buffer[this.#length - 1];
  }

  get latestValue(): number {
    return this.#buffer[this.#room + this.#length - 1];
  }

  set(time: number, value: number): void {
    const buffer = this.#buffer;
    const room = this.#room;
    let length = this.#length;
    if (length > 0 && buffer[length - 1] === time) this.#length = --length;
    if (length > 0 && buffer[room + length - 1] === value) return;
    buffer[length] = time;
    // Adding zero turns −0 into 0.
    buffer[room + length] = value + 0;
    this.#length = ++length;
    if (length === room) this.#makeRoom();
  }

  setLabel(time: number, label: string): void {
    if (this.#table && this.#table.characters > BUFFERED_LABEL_CHARACTERS) this.#flush(HELD_BACK);
    this.#table ??= new LabelTable();
    this.set(time, this.#table.valueFor(label));
  }

  finish(): void {
    this.#flush(0);
  }

  #makeRoom(): void {
    if (this.#length === this.#capacity) return this.#flush(HELD_BACK);
    const { times, values } = this.#first(this.#length);
    this.#room = Math.min(this.#room * 8, this.#capacity);
    this.#buffer = new Float64Array(2 * this.#room);
    this.#buffer.set(times);
    this.#buffer.set(values, this.#room);
  }

  #first(count: number): Trace {
    return { times: this.#buffer.subarray(0, count), values: this.#buffer.subarray(this.#room, this.#room + count) };
  }

  #flush(kept: number): void {
    const count = Math.max(0, this.#length - kept);
    const labels = this.#table?.labels;
    const { times, values } = this.#first(this.#length);
    if (count > 0) this.#sink.append(this.#channel, { ...this.#first(count), labels });
    times.copyWithin(0, count);
    values.copyWithin(0, count);
    this.#length -= count;
    if (!labels) return;
    this.#table = new LabelTable();
    for (let index = 0; index < this.#length; index++)
      values[index] = this.#table.valueFor(levelOf({ labels }, values[index]));
  }
}
