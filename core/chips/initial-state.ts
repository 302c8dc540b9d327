import { floorIndex, sum, tabulate } from '../base/numbers.ts';
import type { Trace } from '../capture/capture.ts';
import { followLines, type BusDecoder } from '../protocols/decoder.ts';
import { HIGH, LOW } from '../sim/logic.ts';
import type { UsualGlass } from './usual-glass.ts';

/** By pin: every essential one, and those of the others that the capture has. */
export type PinTraces = Readonly<Record<string, Trace>>;

/** What a capture says about the chip that it was taken from. */
export interface InitialState {
  options: Record<string, string>;
  glass?: string;
  /** Why that size, as a sentence. */
  glassReason?: string;
  /** Takes the place of the usual glass's, where the capture shows which lines the glass is on. */
  wire?: UsualGlass['wire'];
  /** Levels for pins that have no channel. */
  ties?: Record<string, 'low' | 'high'>;
  /** What was guessed, as sentences for the user. */
  assumed?: string[];
}

/** How much some traffic looks like that of a working host. */
export interface Evidence {
  /** The base-2 logarithm of how much likelier it is from such a host than from noise. */
  bits: number;
  /** Set if it could hardly look more so. */
  isPlain: boolean;
}

/** `options` are those that the user gave. */
export type StartDetector = (
  pins: PinTraces,
  tickSeconds: number,
  options?: Readonly<Record<string, string>>,
) => InitialState;

/** Steps a bus decoder through some pins, from their start. A number stands for a pin at that level. */
export function followPins(lines: readonly (Trace | number)[], decoder: BusDecoder, isDone?: () => boolean): void {
  const start = Math.max(...lines.map((line) => (typeof line === 'number' ? -Infinity : line.times[0])));
  followLines(
    lines.map((line) => (typeof line === 'number' ? line : [line])),
    { start, end: Infinity },
    decoder,
    isDone,
  );
}

export function edgesOf({ times, values }: Trace, direction: 'rise' | 'fall'): number[] {
  const isEdge = (index: number): boolean =>
    direction === 'fall'
      ? values[index] === LOW && values[index - 1] !== LOW
      : values[index] !== LOW && values[index - 1] === LOW;
  const edges: number[] = [];
  for (let index = 1; index < times.length; index++) if (isEdge(index)) edges.push(times[index]);
  return edges;
}

/** 1 or 0, just before a tick. */
export function bitBefore({ times, values }: Trace, tick: number): number {
  return Number(values[floorIndex(times, tick - 0.5)] === HIGH);
}

export type BusWidth = '4' | '8';

/** Whether the first strobe on four lines ends a byte. The halves of one share RS and RW, and are closer than two bytes are. */
export function beginsMidByte(strobes: readonly { tick: number; isData: boolean; isRead: boolean }[]): boolean {
  const costs = [0, 1].map((first) => {
    const pairs = tabulate(Math.floor((strobes.length - 1) / 2), (pair) =>
      strobes.slice(first + 2 * pair, first + 2 * pair + 2),
    );
    return {
      mixed: pairs.filter(([a, b]) => a.isData !== b.isData || a.isRead !== b.isRead).length,
      apart: sum(pairs.map(([a, b]) => b.tick - a.tick)),
    };
  });
  return costs[1].mixed < costs[0].mixed || (costs[1].mixed === costs[0].mixed && costs[1].apart < costs[0].apart);
}

export function busWidth(pins: PinTraces): BusWidth {
  // One busy line among the low four is more likely a backlight.
  const lowLines = ['D0', 'D1', 'D2', 'D3'].filter((pin) => pin in pins && pins[pin].times.length > 2);
  return lowLines.length > 1 ? '8' : '4';
}
