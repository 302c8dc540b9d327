import { floorIndex, sum, tabulate } from '../../base/numbers.ts';
import type { Trace } from '../../capture/capture.ts';

/** Fewer changes than the first could fall anywhere by chance, and more than the second would tell no more. */
const [MIN_CHANGES, MAX_CHANGES] = [16, 200];
/** Each stay of the clock at a level is cut into this many parts, and a bus's line moves in only a few of them. */
const [PHASES, USUAL_PHASES, MIN_USUAL_SHARE] = [8, 4, 0.7];
const MIN_STEADY_SHARE = 0.3;

/** Up to MAX_CHANGES of a line's changes, from all along the time in which a clock runs. */
function changesDuring(clock: Trace, { times }: Trace): number[] {
  const first = floorIndex(times, clock.times[1]) + 1;
  const all = floorIndex(times, clock.times[clock.times.length - 1] - 0.5) + 1 - first;
  const count = Math.min(MAX_CHANGES, all);
  return tabulate(count, (index) => times[first + Math.floor((index * all) / count)]);
}

/** A host moves a line at the same point between two edges of the clock, even if it is sometimes held up. */
function keepsPhase({ times, values }: Trace, changes: readonly number[]): boolean {
  const counts = new Uint32Array(2 * PHASES);
  for (const tick of changes) {
    const edge = floorIndex(times, tick);
    counts[PHASES * values[edge] + Math.floor((PHASES * (tick - times[edge])) / (times[edge + 1] - times[edge]))]++;
  }
  return sum([...counts.toSorted().subarray(-USUAL_PHASES)]) >= MIN_USUAL_SHARE * changes.length;
}

/** A line that serves other chips too moves at any time, but is still set a fixed time before this clock's edge. */
function keepsSetUpTime({ times }: Trace, line: Trace, changes: readonly number[]): boolean {
  const edges = new Set(changes.map((tick) => times[floorIndex(times, tick) + 1]));
  const leads = Float64Array.from(edges, (edge) => edge - line.times[floorIndex(line.times, edge - 0.5)]).toSorted();
  const apart = Math.max(2, Math.ceil(MIN_STEADY_SHARE * leads.length));
  return leads.some((lead, index) => leads[index + apart] - lead <= 1);
}

/** False for a line that plainly takes no notice of a clock, such as a backlight's PWM or a serial log beside a bus. */
export function isInStep(clock: Trace, line: Trace): boolean {
  const changes = changesDuring(clock, line);
  return changes.length < MIN_CHANGES || keepsPhase(clock, changes) || keepsSetUpTime(clock, line, changes);
}
