import { sum, tabulate } from '../../base/numbers.ts';
import { bitBefore, followPins, type InitialState, type PinTraces } from '../initial-state.ts';
import { readPulses, type ParallelPort } from './parallel.ts';
import type { Excerpt } from './start.ts';
import type { BusByte } from './traffic.ts';

/** A chip that draws gets at least this many different bytes, where chips that are cleared together get one or two. */
const MIN_VALUES_DRAWN = 4;
/** One level of all the selects must be this much commoner than the other, to pass for their level at rest. */
const REST_RATIO = 4;

interface Selections {
  /** `levels` are those of the selects, with CS1 in bit 0. */
  writes: (BusByte & { levels: number })[];
  /** By those levels: how often the selects went to them, after the first write. */
  visits: number[];
}

export function readSelections(port: ParallelPort, traces: PinTraces, count: number): Selections {
  const lines = tabulate(count, (chip) => traces[`CS${chip + 1}`]);
  const writes = readPulses(port, traces)
    .filter(({ isRead }) => !isRead)
    .map((write) => ({ ...write, levels: sum(lines.map((line, bit) => bitBefore(line, write.tick) << bit)) }));
  const visits = tabulate(2 ** lines.length, () => 0);
  followPins(lines, { step: (tick, levels) => tick >= writes[0]?.tick && visits[levels]++ });
  return { writes, visits };
}

/** The option `select`, and why. With two chips, the wrong level would swap the halves of the picture. */
export function findSelect({ writes, visits }: Selections): [string, string] {
  const all = visits.length - 1;
  const sentWith = (levels: number): BusByte[] => writes.filter((write) => write.levels === levels);
  const count = (...choices: number[]): number => choices.flatMap(sentWith).length;
  const draws = (levels: number): boolean =>
    new Set(sentWith(levels).flatMap(({ isData, byte }) => (isData ? byte : []))).size >= MIN_VALUES_DRAWN;
  const levelIf = (isHigh: boolean): string => (isHigh ? 'high' : 'low');
  if (all === 7 && count(1, 2, 4) !== count(6, 5, 3))
    return [levelIf(count(1, 2, 4) > count(6, 5, 3)), 'one at a time has that level'];
  if (all === 3 && [0, 1, 2].every(draws)) return ['coded', 'three of their four states each draw'];
  // Pins that are waking up can make a stray pulse or two.
  const [together, apart] = [all, 0].map((levels) => sentWith(levels).filter(({ byte }) => byte !== 0).length);
  if (together !== apart)
    return [levelIf(together > apart), 'the host writes to all the chips at once with that level'];
  if (Math.max(visits[0], visits[all]) > REST_RATIO * Math.min(visits[0], visits[all]))
    return [levelIf(visits[0] > visits[all]), 'they rest at the other level'];
  const first = writes.find(({ isData, levels }) => isData && levels !== 0 && levels !== all);
  return [
    levelIf(first?.levels !== all - 1),
    'hosts begin at the left. If the halves are swapped, set the option "select"',
  ];
}

/** Libraries drive a third select whether or not there is a third chip. */
function hasThirdChip(port: ParallelPort, traces: PinTraces): boolean {
  if (!('CS3' in traces)) return false;
  const { writes } = readSelections(port, traces, 3);
  return new Set(writes.flatMap(({ isData, levels }) => (isData ? levels >> 2 : []))).size > 1;
}

/** How a module's chips are selected, and the glass that they fill, each with these columns and rows. */
export function findSelects(
  port: ParallelPort,
  { traces, given }: Excerpt,
  columns: number,
  rows: number,
): InitialState {
  const count = hasThirdChip(port, traces) ? 3 : 2;
  const [found, why] = findSelect(readSelections(port, traces, count));
  const select = given.select ?? found;
  const how =
    select === 'coded'
      ? 'The two selects are taken to choose among three chips'
      : `The selects are taken to be active ${select}`;
  const chips = Number(given.chips ?? (select === 'coded' ? 3 : count));
  return {
    options: { select },
    assumed: given.select ? [] : [`${how}, since ${why}.`],
    glass: `${chips * columns}x${rows}`,
  };
}
