import type { Span } from '../capture/capture.ts';
import { LineCursor } from '../capture/line-cursor.ts';
import type { LogicLine } from '../capture/logic-lines.ts';
import type { Script } from '../protocols/host.ts';
import type { Driver } from '../sim/driver.ts';
import { Timer } from '../sim/event-queue.ts';
import type { Kernel } from '../sim/kernel.ts';
import { Z } from '../sim/logic.ts';
import { nanoseconds } from '../sim/time.ts';

export interface PlayedLine {
  line: LogicLine;
  driver: Driver;
  /** What the wire is at while the capture has it floating. */
  released: number;
}

/** Plays a span of a capture onto wires, from now, reading each line a piece at a time. */
export function* playBack(kernel: Kernel, played: readonly PlayedLine[], span: Span, tickSeconds: number): Script {
  const cursors = played.map(({ line }) => new LineCursor(line.pieces(), span.start));
  const offset = kernel.now - nanoseconds(span.start * tickSeconds);
  const end = offset + nanoseconds(span.end * tickSeconds);
  // In an object, a time past 2³¹ is updated in place.
  const next = { tick: span.start, time: kernel.now };

  const applyDue = (): void => {
    while (next.time <= kernel.now) {
      let upcoming = Infinity;
      for (let index = 0; index < cursors.length; index++) {
        const cursor = cursors[index];
        if (cursor.time === next.tick) {
          const level = cursor.take() | 0;
          played[index].driver.set(level === Z ? played[index].released : level);
        }
        if (cursor.time < upcoming) upcoming = cursor.time;
      }
      kernel.replayedMoments++;
      next.tick = upcoming;
      next.time = offset + nanoseconds(upcoming * tickSeconds);
    }
  };
  // A timer of its own spares each edge the trip through the host's script, and most of them the queue.
  const timer: Timer = new Timer(() => {
    applyDue();
    while (next.time < end && kernel.isClearFor(next.time - kernel.now)) {
      kernel.skip(next.time - kernel.now);
      applyDue();
    }
    if (next.time < end) kernel.after(next.time - kernel.now, timer);
  });

  applyDue();
  if (next.time < end) kernel.after(next.time - kernel.now, timer);
  if (end > kernel.now) yield end - kernel.now;
  applyDue();
}
