import type { BenchNode } from '../../base/yaml-node.ts';
import type { Port, Script, Timing } from '../../protocols/host.ts';
import type { Options, Pins, Strobes } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { TimingRule } from '../../sim/timing/rules.ts';
import type { PinTraces } from '../initial-state.ts';
import type { BusByte } from './traffic.ts';

export type Access = BusByte & { isRead: boolean };

/** What is behind a bus. */
export interface BusDevice {
  /** As an access ends. The byte of a read is what the host got, which in a replay is the real chip's answer. */
  take(access: Access): void;
  /** As a read begins on a parallel bus. Undefined is a value that the data sheet leaves open. */
  answer(isData: boolean): number | undefined;
  /** On a serial bus, the byte that the last command asked for. It is given once. */
  takeAnswer?(): number | undefined;
  /** For a device that decodes its own selects. */
  readonly isSelected?: boolean;
  /** For one that a command can switch to four data lines. */
  readonly isEightBit?: boolean;
}

/** A bus on a part's pins. */
export interface BusInterface {
  update: () => void;
  /** Drops an unfinished byte. */
  reset?: () => void;
  finish?: () => void;
}

/** What a host wrote in a capture, and the options of the bus that this shows. */
export interface Traffic {
  bytes: BusByte[];
  options: Record<string, string>;
}

/** One way for commands and data to reach a controller, with all that a bench, a host and a replay need of it. */
export interface ByteBus {
  pins: Pins;
  timing: (supply: number, options: Options) => TimingRule[];
  strobes?: Strobes;
  attach: (part: Part, device: BusDevice) => BusInterface;
  readTraffic: (traces: PinTraces) => Traffic;
  hostTiming: Timing;
  send: (port: Port, timing: Timing, isData: boolean, bytes: readonly number[], at: BenchNode) => Script;
  /** What must be sent after a reset, before the bus can carry whole bytes. */
  wake?: (port: Port, timing: Timing) => Script;
  /** The levels of the status, or of a byte of data, on a bus that can read them. */
  receive?: (port: Port, timing: Timing, isData: boolean) => Script<number[]>;
}

/** A data sheet's time. Where the supply matters, each is keyed by the least supply at which it holds. */
export type Nanoseconds = number | Readonly<Record<number, number>>;
export type BySupply<Limits> = { [Name in keyof Limits]: Nanoseconds };

export function nanosecondsAt(time: Nanoseconds, supply: number): number {
  if (typeof time === 'number') return time;
  const supplies = Object.keys(time).map(Number);
  return time[Math.max(Math.min(...supplies), ...supplies.filter((volts) => volts <= supply))];
}

export function limitsAt(limits: Readonly<Record<string, Nanoseconds>>, supply: number): Record<string, number> {
  return Object.fromEntries(Object.entries(limits).map(([name, time]) => [name, nanosecondsAt(time, supply)]));
}
