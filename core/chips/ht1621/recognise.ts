import { sum } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { hasEvenPulses } from '../recognition/pulses.ts';
import { changesOf, wiringOf, type Line, type Recogniser, type Recognition } from '../recognition/recogniser.ts';
import { frameBits, openingOf, serialPairs, type SerialPair } from '../recognition/serial.ts';
import { decodeCommand, ID, WORDS } from './commands.ts';
import { isSetUp } from './initial-state.ts';
import { FIELD_BITS, THREE_WIRE } from './serial.ts';

const BITS = { setUp: 6, command: 2, wholeFrame: 5, paddedFrame: 0.5 };
const MIN_VALID_SHARE = 0.8;
const [FRAMES_SCORED, MAX_SELECTS] = [8, 4];
const HEAD_BITS = FIELD_BITS.id + FIELD_BITS.address;
/** SYS EN and LCD ON, without which nothing shows. */
const TURN_ON = [0x01, 0x03];

const fieldOf = (frame: string, start: number, length: number): number =>
  Number.parseInt(frame.slice(start, start + length), 2);
const idOf = (frame: string): number => fieldOf(frame, 0, FIELD_BITS.id);
const codeOf = (frame: string): number => fieldOf(frame, FIELD_BITS.id, 8);
const isCommand = (frame: string): boolean =>
  idOf(frame) === ID.command && frame.length >= FIELD_BITS.id + FIELD_BITS.command;

function isValid(frame: string): boolean {
  if (isCommand(frame)) return !decodeCommand(codeOf(frame)).fault;
  const isAccess = idOf(frame) === ID.write || idOf(frame) === ID.read;
  return isAccess && frame.length >= HEAD_BITS && fieldOf(frame, FIELD_BITS.id, FIELD_BITS.address) < WORDS;
}

/**
 * Few other buses have frames that are no whole number of bytes. Hardware SPI pads them to bytes, and then they look
 * like any register's reading, unless the display is seen to be turned on.
 */
function bitsFor(frames: readonly string[]): number {
  const commands = [...new Set(frames.filter(isCommand))];
  const turnsOn = TURN_ON.every((code) => commands.some((frame) => codeOf(frame) === code));
  const commandBits = commands.map((frame) => {
    const isWhole = (frame.length - FIELD_BITS.id) % FIELD_BITS.command === 0;
    return isWhole || turnsOn ? BITS.command + (isSetUp(codeOf(frame)) ? BITS.setUp : 0) : BITS.paddedFrame;
  });
  const accessBits = frames
    .filter((frame) => !isCommand(frame))
    .map(({ length }) =>
      // A long frame of just the right length is less likely to be chance.
      (length - HEAD_BITS) % FIELD_BITS.data === 0 ? BITS.wholeFrame * (length > 64 ? 2 : 1) : BITS.paddedFrame,
    );
  return sum([...commandBits, ...accessBits].toSorted((a, b) => b - a).slice(0, FRAMES_SCORED));
}

function withSelect(pair: SerialPair, select: Line): Recognition[] {
  const frames = frameBits(pair, select, THREE_WIRE).filter((bits) => bits.length > 1);
  const valid = frames.filter(isValid);
  const clocks = changesOf(openingOf(pair, pair.clock)) / 2;
  // The capture may begin within a frame.
  if (valid.length < MIN_VALID_SHARE * (frames.length - 1) || frames.join('').length < MIN_VALID_SHARE * clocks)
    return [];
  const reads = valid.some((frame) => idOf(frame) === ID.read);
  const read = pair.others.find((line) => reads && line !== select && changesOf(line) >= 8 && hasEvenPulses(line, 0));
  const evidence = `${valid.length} of ${plural(frames.length, 'frame')} begin with one of its IDs and a command or an address.`;
  return [
    {
      wiring: wiringOf({ CS: select, WR: pair.clock, RD: read, DATA: pair.data }),
      bits: bitsFor(valid),
      evidence: [evidence],
    },
  ];
}

export const recognise: Recogniser = (traffic) =>
  serialPairs(traffic)
    .filter(({ clock }) => hasEvenPulses(clock, 0))
    .flatMap((pair) => pair.others.slice(0, MAX_SELECTS).flatMap((select) => withSelect(pair, select)));
