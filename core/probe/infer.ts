import type { Span, Trace } from '../capture/capture.ts';
import { TraceBuilder } from '../capture/trace-builder.ts';
import { floorIndex } from '../numbers.ts';
import type { Scan } from './scan.ts';
import { lengthOf, modulo } from './statistics.ts';

function copyStretch(builder: TraceBuilder, { times, values }: Trace, from: Span, to: Span): void {
  for (let index = floorIndex(times, from.start); times[index] < from.end; index++) {
    const time = to.start + Math.round(Math.max(0, times[index] - from.start));
    if (time < to.end) builder.set(time, values[index]);
  }
}

/**
 * The common of another row, as the seen one's measured voltages shifted in time. The shift is made a phase at a time,
 * because in type B the polarity turns at the same moment on every common, and dead time does not move either.
 */
export function inferCommon({ commons, phases }: Scan, duty: number, row: number, capture: Span): Trace {
  const { trace } = commons[0].line;
  const stateOf = (index: number, selected: number): number =>
    index < 0 ? -1 : 2 * Number(modulo(phases[index].slot, duty) === selected) + Number(phases[index].isLow);
  const isWhole = (index: number): boolean => index > 0 && index < phases.length - 1;
  const sourceOf = (index: number): number => {
    let [best, bestMerit] = [index, -1];
    for (let distance = 0; distance <= 8 * duty && bestMerit < 3; distance++) {
      const other = index + (distance % 2 === 0 ? distance / 2 : -(distance + 1) / 2);
      if (other < 0 || other >= phases.length || stateOf(other, 0) !== stateOf(index, row)) continue;
      // A slow edge's shape depends on the level before it.
      const merit =
        2 * Number(other === index || isWhole(other)) + Number(stateOf(other - 1, 0) === stateOf(index - 1, row));
      if (merit > bestMerit) [best, bestMerit] = [other, merit];
    }
    return best;
  };
  const whole = ({ start, end }: Span): Span => ({ start: Math.round(start), end: Math.round(end) });
  const builder = new TraceBuilder();
  let time = capture.start;
  const keepUntil = (end: number): void => {
    if (end > time) copyStretch(builder, trace, { start: time, end }, { start: time, end });
    time = Math.max(time, end);
  };
  phases.forEach((phase, index) => {
    const { start, end } = whole(phase.real);
    keepUntil(start);
    const target = { start: Math.max(time, start), end };
    if (lengthOf(target) <= 0) return;
    copyStretch(builder, trace, whole(phases[sourceOf(index)].real), target);
    time = end;
  });
  keepUntil(capture.end);
  return builder.take();
}
