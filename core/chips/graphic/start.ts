import type { Trace } from '../../capture/capture.ts';
import { LOW } from '../../sim/logic.ts';
import type { InitialState, PinTraces, StartDetector } from '../initial-state.ts';
import type { ByteBus } from './bus.ts';
import type { Pinout } from './pinout.ts';
import type { BusByte, ByteTaker } from './traffic.ts';

/** Hosts wait less than this between a reset and their first command, so a longer quiet start would have caught it. */
const MAX_WAIT_AFTER_RESET = 0.02;
/** Some hosts send a part of their set-up again with every page, in case noise has upset it. */
const MIN_REPEATS = 3;
const EARLIER_RESET = 'The capture shows no reset pulse, so the chip is taken to have had one before it began.';

/** The start of a capture, as a chip's bus reads it. */
export interface Excerpt {
  traces: PinTraces;
  bytes: BusByte[];
  /** The options that the user gave. */
  given: Readonly<Record<string, string>>;
  isRunning: boolean;
}

export interface StartClues {
  /** Makes a controller that is already set up. */
  running: () => ByteTaker;
  /** How many different set-up commands show that a host is setting the chip up, where one is not enough. */
  minSetUpCommands?: number;
  /** Whether the first bytes could only be meant for a chip that is already set up. */
  isUnderWay?: (bytes: readonly BusByte[]) => boolean;
  /** What the traffic says of the chip's other options, and of its glass. */
  findModule: (excerpt: Excerpt) => Partial<InitialState>;
}

function busIn({ buses }: Pinout, traces: PinTraces): ByteBus {
  const all = Object.values(buses);
  const isCaptured = ({ pins }: ByteBus): boolean =>
    Object.entries(pins).every(([pin, { isEssential }]) => !isEssential || pin in traces);
  return all.find(isCaptured) ?? all[0];
}

/** Whether the host began to set the chip up before it drew anything. Some clear the memory first. */
function setsUp(bytes: readonly BusByte[], { running, minSetUpCommands = 1 }: StartClues): boolean {
  const controller = running();
  const firstInk = bytes.findIndex(({ isData, byte }) => isData && byte !== 0);
  const sent = bytes.map(({ isData, byte }) => (isData ? undefined : controller.command(byte)?.command));
  const [before, after] = firstInk < 0 ? [sent, []] : [sent.slice(0, firstInk), sent.slice(firstInk)];
  const setUp = [...new Set(before)].filter((command) => command?.isSetUp);
  const isRoutine = (command: unknown): boolean => after.filter((later) => later === command).length >= MIN_REPEATS;
  return setUp.length >= minSetUpCommands && !setUp.every(isRoutine);
}

/** The `start` option, and whether a reset before the capture has to be assumed. */
function findStart(
  bytes: readonly BusByte[],
  reset: Trace | undefined,
  tickSeconds: number,
  clues: StartClues,
): { start: string; assumesReset?: boolean } {
  // A host's pins can clock a zero or two as they first become outputs.
  const firstByte = bytes.find(({ byte }) => byte !== 0)?.start ?? Infinity;
  if (reset?.values.some((level, index) => level === LOW && reset.times[index] <= firstByte))
    return { start: 'power-up' };
  if (firstByte === Infinity) return { start: 'reset' };
  if (clues.isUnderWay?.(bytes) || !setsUp(bytes, clues)) return { start: 'running' };
  if (reset && (firstByte - reset.times[0]) * tickSeconds > MAX_WAIT_AFTER_RESET) return { start: 'power-up' };
  return { start: 'reset', assumesReset: true };
}

/** Runs a capture's bytes through a controller, to find how the chip began and what module it is in. */
export function startDetector(pinout: Pinout, clues: StartClues): StartDetector {
  return (traces, tickSeconds, given = {}) => {
    const { bytes, options } = busIn(pinout, traces).readTraffic(traces);
    const { start, assumesReset } = findStart(bytes, traces[pinout.reset.pin], tickSeconds, clues);
    const found = clues.findModule({ traces, bytes, given, isRunning: (given.start ?? start) === 'running' });
    return {
      ...found,
      options: { start, ...options, ...found.options },
      assumed: [...(assumesReset && !pinout.reset.isAutomatic ? [EARLIER_RESET] : []), ...(found.assumed ?? [])],
    };
  };
}
