import { sum } from '../../base/numbers.ts';
import {
  beginsMidByte,
  busWidth,
  type BusWidth,
  type Evidence,
  type PinTraces,
  type StartDetector,
} from '../initial-state.ts';
import { CODE } from './controller.ts';
import { findGlass } from './glass.ts';
import { playWrites, readStrobes, WAKE_AS_BYTES, writeText, type Access } from './traffic.ts';

/** Enough to find the pairs by, and few enough that a later slip does not outvote them. */
const STROBES_JUDGED = 32;
/** A reset by instruction, after the stray strobes that a host's pins make as they wake up. */
export const WAKE = /^.{0,4}33[32]/;
/** The shortcuts that also start a chip that has just been powered. */
const FUNCTION_SET_FIRST = { '8': /^[23]/, '4': /^[23]{2}|^022/ };
/** What every library sends: clear, home, entry mode, display control, function sets, and the start of each line. */
const USUAL_INSTRUCTIONS = new Set([1, 2, 6, 8, 0x0c, 0x0e, 0x0f, 0x28, 0x38, 0x80, 0xc0, 0x94, 0xd4]);

/** Whether the capture begins with the chip being set up. */
export function startOf(strobes: readonly Access[], bus: BusWidth): Record<string, string> {
  const first = strobes.slice(0, STROBES_JUDGED);
  const writes = writeText(first);
  const setsUp = [WAKE, FUNCTION_SET_FIRST[bus], WAKE_AS_BYTES].some((pattern) => pattern.test(writes));
  if (writes === '' || setsUp) return { bus, start: 'reset' };
  // Some hosts space all their pulses alike, and then only a change of RS shows where a byte ends.
  const firstChange = strobes.findIndex(({ isData }) => isData !== strobes[0].isData);
  return {
    bus,
    start: 'running',
    ...(bus === '4' &&
      beginsMidByte(strobes.slice(0, Math.max(STROBES_JUDGED, firstChange + 4))) && { firstNibble: 'low' }),
  };
}

export const detectStart: StartDetector = (pins) => {
  const strobes = readStrobes(pins);
  const options = startOf(strobes, busWidth(pins));
  // Most modules have the A00 font.
  return { options: { ...options, rom: 'japanese' }, ...findGlass(strobes, options) };
};

export function bitsFor({ isData, bits }: Access, isInCgram: boolean): number {
  if (isData && isInCgram) return bits < 0x20 ? 1 : -2;
  if (isData)
    return /[\dA-Za-z ]/.test(String.fromCodePoint(bits)) ? 2 : bits < 8 || (bits > 0x20 && bits < 0x7f) ? 0 : -3;
  if (USUAL_INSTRUCTIONS.has(bits)) return 4;
  const isAddress = bits >= CODE.ddramAddress ? (bits & 0x3f) < 40 : bits >= CODE.cgramAddress && bits % 8 === 0;
  return isAddress || (bits >= CODE.functionSet && bits < CODE.cgramAddress) ? 0 : -2;
}

/** Hosts send a start-up, a few usual instructions, and letters and digits. Each different byte counts once. */
export function evidenceOf(strobes: readonly Access[], bus: BusWidth): Evidence {
  const scores = new Map<string, number>();
  playWrites(strobes, startOf(strobes, bus), (write, { isInCgram }) =>
    scores.set(`${write.isData} ${write.bits}`, bitsFor(write, isInCgram)),
  );
  const bits = sum([...scores.values()]) + (WAKE.test(writeText(strobes)) ? 10 : 0);
  return { bits, isPlain: bits > 20 && [...scores.values()].every((score) => score >= 0) };
}

export const evidence = (pins: PinTraces): Evidence => evidenceOf(readStrobes(pins), busWidth(pins));
