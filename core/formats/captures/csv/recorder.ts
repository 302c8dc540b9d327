import { LOGIC_X, LOGIC_Z } from '../../../capture/capture.ts';
import { ChannelWriter, type CaptureSink } from '../../../capture/channel-writer.ts';
import type { Sample } from './row-parser.ts';

/** What must be known of a file before its rows can be stored as changes. */
export interface RecordingPlan {
  tickSeconds: number;
  /** In ticks. */
  start: number;
  /** By clock, and then by its channels. */
  isLogic: boolean[][];
}

export function ticksOf(seconds: number, tickSeconds: number): number {
  // Adding zero turns −0 into 0.
  return Math.round(seconds / tickSeconds) + 0;
}

/** Turns rows into the changes of their channels. */
export class RowRecorder {
  readonly plan: RecordingPlan;
  readonly #writers: ChannelWriter[][];

  constructor(sink: CaptureSink, plan: RecordingPlan) {
    const count = plan.isLogic.flat().length;
    let channel = 0;
    this.plan = plan;
    this.#writers = plan.isLogic.map((own) =>
      own.map((isLogic) => {
        const writer = new ChannelWriter(sink, channel++, count);
        if (isLogic) writer.set(plan.start, LOGIC_X);
        return writer;
      }),
    );
  }

  add(clock: number, { seconds, kinds, values }: Sample): void {
    const { tickSeconds, start, isLogic } = this.plan;
    const time = ticksOf(seconds, tickSeconds);
    // Only a plan that turns out to be wrong has such times.
    if (!Number.isSafeInteger(time)) return;
    const writers = this.#writers[clock];
    for (let slot = 0; slot < writers.length; slot++) {
      const writer = writers[slot];
      const kind = kinds[slot];
      // An analog channel has no unknown state, so its first value reaches back to the start.
      if (kind === 'number' || kind === 'bit') writer.set(writer.isEmpty ? start : time, values[slot]);
      else if (kind !== 'empty' && isLogic[clock][slot]) writer.set(time, kind === 'z' ? LOGIC_Z : LOGIC_X);
    }
  }

  /** Returns the tick of the last change. */
  finish(): number {
    let latest = this.plan.start;
    for (const writer of this.#writers.flat()) {
      if (writer.isEmpty) writer.set(this.plan.start, 0);
      latest = Math.max(latest, writer.latestTime);
      writer.finish();
    }
    return latest;
  }
}
