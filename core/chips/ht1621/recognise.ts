import { sum } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { hasEvenPulses } from '../recognition/pulses.ts';
import { changesOf, wiringOf, type Recogniser } from '../recognition/recogniser.ts';
import { frameBits, openingOf, serialPairs } from '../recognition/serial.ts';
import { decodeCommand, ID, WORDS } from './commands.ts';
import { isSetUp } from './initial-state.ts';
import { FIELD_BITS, THREE_WIRE } from './serial.ts';

const BITS = { setUp: 6, command: 2, wholeFrame: 5, paddedFrame: 0.5 };
const MIN_VALID_SHARE = 0.8;
const [FRAMES_SCORED, MAX_SELECTS] = [8, 4];
const HEAD_BITS = FIELD_BITS.id + FIELD_BITS.address;

/** Undefined for a frame that the chip would not take. Few other buses have frames that are no whole number of bytes. */
function bitsFor(frame: string): number | undefined {
  const field = (start: number, length: number): number => Number.parseInt(frame.slice(start, start + length), 2);
  const id = field(0, FIELD_BITS.id);
  if (id === ID.command && frame.length >= FIELD_BITS.id + FIELD_BITS.command) {
    const code = field(FIELD_BITS.id, 8);
    const isWhole = (frame.length - FIELD_BITS.id) % FIELD_BITS.command === 0;
    if (decodeCommand(code).fault) return undefined;
    return (isWhole ? BITS.command : 0) + (isSetUp(code) ? BITS.setUp / (isWhole ? 1 : 2) : 0);
  }
  if (
    (id !== ID.write && id !== ID.read) ||
    frame.length < HEAD_BITS ||
    field(FIELD_BITS.id, FIELD_BITS.address) >= WORDS
  )
    return undefined;
  if ((frame.length - HEAD_BITS) % FIELD_BITS.data !== 0) return BITS.paddedFrame;
  // A long frame of just the right length is less likely to be chance.
  return BITS.wholeFrame * (frame.length > 64 ? 2 : 1);
}

export const recognise: Recogniser = (traffic) =>
  serialPairs(traffic)
    .filter(({ clock }) => hasEvenPulses(clock, 0))
    .flatMap((pair) =>
      pair.others.slice(0, MAX_SELECTS).flatMap((select) => {
        const frames = frameBits(pair, select, THREE_WIRE).filter((bits) => bits.length > 1);
        const scores = frames.map(bitsFor);
        const valid = scores.filter((bits) => bits !== undefined).toSorted((a, b) => b - a);
        // The capture may begin within one.
        if (valid.length === 0 || valid.length < MIN_VALID_SHARE * (frames.length - 1)) return [];
        const clocked = sum(frames.map((bits) => bits.length));
        if (clocked < (MIN_VALID_SHARE * changesOf(openingOf(pair, pair.clock))) / 2) return [];
        const reads = frames.some((bits, index) => scores[index] !== undefined && bits.startsWith(ID.read.toString(2)));
        const read = pair.others.find(
          (line) => reads && line !== select && changesOf(line) >= 8 && hasEvenPulses(line, 0),
        );
        return {
          wiring: wiringOf({ CS: select, WR: pair.clock, RD: read, DATA: pair.data }),
          bits: sum(valid.slice(0, FRAMES_SCORED)),
          evidence: [
            `${valid.length} of ${plural(frames.length, 'frame')} begin with one of its IDs and a command or an address.`,
          ],
        };
      }),
    );
