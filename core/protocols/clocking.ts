import { expandNames } from '../base/names.ts';
import type { Span, Trace } from '../capture/capture.ts';
import { HIGH, LOW } from '../sim/logic.ts';
import type { Edge, Levels } from '../sim/timing/rules.ts';
import { followLines } from './decoder.ts';

/** How a chip takes data in: on an edge, while the pins in any one of the `selects` are at those levels. */
export interface Clocking {
  edge: Edge;
  data: string;
  selects: readonly Levels[];
}

/** By pin: its trace, or its level if it has none. */
export type PinLines = Readonly<Record<string, Trace | number>>;

export interface ClockCounts {
  /** Edges of the clock, whether or not the chip was selected. */
  edges: number;
  /** Times that the chip took data. A select that ends while the clock is active counts too. */
  accesses: number;
  /** Times that a data line changed and changed back with no access between: after a while, or within one sample. */
  unclocked: number;
  glitches: number;
  /** Changes of the data while the clock stays low, and while it stays high. A host keeps to one of the two. */
  changesAtLevel: [number, number];
}

/** What the host's lines did, whatever the data means. */
export function countClocks(
  lines: PinLines,
  span: Span,
  { edge: [clock, direction], data, selects }: Clocking,
  sampleTicks: number,
): ClockCounts {
  const pins = [...new Set([clock, ...selects.flatMap(Object.keys), ...expandNames(data)])];
  const bitsOf = (names: string[]): number => names.reduce((bits, pin) => bits | (1 << pins.indexOf(pin)), 0);
  const wanted = selects.map((levels) => ({
    mask: bitsOf(Object.keys(levels)),
    bits: bitsOf(Object.keys(levels).filter((pin) => levels[pin] === HIGH)),
  }));
  const [dataMask, activeClock] = [bitsOf(expandNames(data)), direction === 'fall' ? HIGH : LOW];
  const isSelected = (levels: number): boolean => wanted.some(({ mask, bits }) => (levels & mask) === bits);
  const isActive = (levels: number): boolean => (levels & 1) === activeClock && isSelected(levels);
  const counts: ClockCounts = { edges: 0, accesses: 0, unclocked: 0, glitches: 0, changesAtLevel: [0, 0] };
  let [before, moved, movedAt] = [-1, 0, 0];
  const step = (time: number, levels: number): void => {
    if (before >= 0) {
      if ((before & 1) === activeClock && (levels & 1) !== activeClock) counts.edges++;
      const changed = isSelected(levels) ? (levels ^ before) & dataMask : 0;
      const isAccess = isActive(before) && !isActive(levels);
      if (isAccess) counts.accesses++;
      else if (changed & moved) counts[time - movedAt > 1.5 * sampleTicks ? 'unclocked' : 'glitches']++;
      if (changed) movedAt = time;
      if (changed && !((levels ^ before) & 1)) counts.changesAtLevel[levels & 1]++;
      moved = isAccess || changed & moved || !isSelected(levels) ? 0 : moved | changed;
    }
    before = levels;
  };
  const sources = pins.map((pin) => lines[pin] ?? HIGH).map((line) => (typeof line === 'number' ? line : [line]));
  followLines(sources, span, { step });
  return counts;
}
