import type { Span, Trace } from '../capture/capture.ts';
import { LineCursor } from '../capture/line-cursor.ts';
import { HIGH, LOW, Z } from '../sim/logic.ts';
import type { Net } from '../sim/net.ts';

/**
 * Follows a bus. The same decoder serves a chip's pins and a capture's channels, so it knows only times and levels.
 * `levels` has a bit for each of the bus's lines, and the first step gives the starting levels.
 */
export interface BusDecoder {
  step(time: number, levels: number): void;
  finish?(time: number): void;
}

/** The level at which CS selects. */
export type SelectPolarity = 'low' | 'high' | 'none';

export const selectingLevel = (select: SelectPolarity): number => (select === 'high' ? HIGH : LOW);

/** A line's changes in pieces, or the level of a line that is not connected. */
export type LineSource = Iterable<Trace> | number;

/** A slow edge passes through X, and counts when it arrives. A line that nothing drives is taken to be pulled up. */
function withLevel(levels: number, line: number, level: number): number {
  if (level === LOW) return levels & ~(1 << line);
  return level === HIGH || level === Z ? levels | (1 << line) : levels;
}

/** Steps a decoder through a capture's lines, given in the order of its bits. `isDone` ends the work early. */
export function followLines(
  lines: readonly LineSource[],
  span: Span,
  decoder: BusDecoder,
  isDone: () => boolean = () => false,
): void {
  const cursors = lines.flatMap((source, line) =>
    typeof source === 'number' ? [] : { line, cursor: new LineCursor(source, span.start) },
  );
  let levels = lines.reduce<number>((all, source, line) => (source === HIGH ? all | (1 << line) : all), 0);
  for (let time = span.start; time < span.end;) {
    let next = Infinity;
    for (const { line, cursor } of cursors) {
      if (cursor.time === time) levels = withLevel(levels, line, cursor.take());
      if (cursor.time < next) next = cursor.time;
    }
    decoder.step(time, levels);
    if (isDone()) return;
    time = next;
  }
  decoder.finish?.(span.end);
}

/** Returns what a part calls on each update, to step a decoder through its own pins. A number stands for a tied line. */
export function followNets(lines: readonly (Net | number)[], decoder: BusDecoder): (now: number) => void {
  const wired = lines.flatMap((net, line) => (typeof net === 'number' ? [] : { net, line }));
  let levels = lines.reduce<number>((all, net, line) => (net === HIGH ? all | (1 << line) : all), 0);
  return (now) => {
    // A floating pin has no level, so it makes no edge either.
    for (const { net, line } of wired) if (net.level !== Z) levels = withLevel(levels, line, net.level);
    decoder.step(now, levels);
  };
}
