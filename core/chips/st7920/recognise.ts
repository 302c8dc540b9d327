import { sum } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { trafficOf } from '../graphic/nibbles.ts';
import { burstsOf, type Burst } from '../graphic/recognise.ts';
import type { BusByte } from '../graphic/traffic.ts';
import { byteReadings, nibbleReadings, readingOf, type CharacterReading } from '../hd44780/wirings.ts';
import { arrangements, byteOdds } from '../recognition/data-order.ts';
import { dotsOf, pictureBits } from '../recognition/dots.ts';
import {
  onlyIfNamed,
  wiringOf,
  withReset,
  type Prior,
  type Recogniser,
  type Recognition,
  type TrafficSample,
} from '../recognition/recogniser.ts';
import { controlLines, frameBits, selectFit, serialPairs } from '../recognition/serial.ts';
import { bitAt, enableBuses, flipsOf, rolesOf } from '../recognition/strobes.ts';
import { TEXT_ODDS, textBits } from '../recognition/text.ts';
import { ROWS } from './controller.ts';
import { SERIAL_PORT } from './pinout.ts';

/** Five ones, RW, RS and a zero, and then bytes as two padded nibbles. */
const TRANSFER = /111110[01]0(?:[01]{4}0000[01]{4}0000)+/g;
const MIN_EXPLAINED_SHARE = 0.8;
const BITS = { transfer: 8, nextLine: 4, ownInstruction: 6, usualInstruction: 3, otherInstruction: -2 };
const MAX_COUNTED = 16;
/** A whole screen with its addresses. */
const SCREEN_WRITES = 1200;

/** The extended function sets, and the starts of lines that an HD44780 has elsewhere. */
const OWN_INSTRUCTIONS = new Set([0x26, 0x34, 0x36, 0x3e, 0x88, 0x90, 0x98]);
const USUAL_INSTRUCTIONS = new Set([0x01, 0x02, 0x06, 0x08, 0x0c, 0x20, 0x30, 0x80]);
const ODDS = byteOdds((byte) =>
  USUAL_INSTRUCTIONS.has(byte) || OWN_INSTRUCTIONS.has(byte) ? 4 : byte >> 5 === 4 ? 2 : -3,
);

function onSerial(traffic: TrafficSample): Recognition[] {
  return serialPairs(traffic).flatMap((pair) =>
    [undefined, ...controlLines(pair, 8)].flatMap((select) => {
      const frames = frameBits(pair, select, SERIAL_PORT.format);
      const transfers = frames.flatMap((bits) => bits.match(TRANSFER) ?? []);
      // Zeros say little, since they pad every nibble here and fill most pictures elsewhere.
      const [explained, all] = [transfers, frames].map((parts) => parts.join('').replaceAll('0', '').length);
      if (transfers.length === 0 || explained < MIN_EXPLAINED_SHARE * all) return [];
      const wiring = wiringOf({ SCLK: pair.clock, SID: pair.data, CS: select });
      return {
        wiring: withReset(traffic, wiring, 'RST', pair.rises.at(8)),
        bits: BITS.transfer * Math.min(MAX_COUNTED, new Set(transfers).size),
        fit: selectFit(select),
        evidence: [`${plural(transfers.length, 'transfer')} begin with five ones and carry bytes as padded nibbles.`],
      };
    }),
  );
}

const bytesOf = ({ data }: Burst): number[] => data.map(({ byte }) => byte);
const lineOf = ({ commands }: Burst): number => commands[commands.length - 2];
const isGraphic = (burst: Burst): boolean =>
  lineOf(burst) >> 6 === 2 && burst.commands[burst.commands.length - 1] >> 4 === 8;

function instructionBits(byte: number): number {
  if (OWN_INSTRUCTIONS.has(byte)) return BITS.ownInstruction;
  return USUAL_INSTRUCTIONS.has(byte) ? BITS.usualInstruction : BITS.otherInstruction;
}

/** On a parallel bus it takes the HD44780's instructions, so only its own addresses and its graphics tell it apart. */
function judgeBytes(bytes: readonly BusByte[], cost: number): Omit<Recognition, 'wiring'> & { fit: number } {
  const bursts = burstsOf(bytes).filter(({ data }) => data.length > 0);
  const graphic = bursts.filter(isGraphic);
  const text = bursts.filter((burst) => !isGraphic(burst) && (burst.commands.length > 0 || graphic.length === 0));
  const instructions = [
    ...new Set(bursts.flatMap((burst) => burst.commands.slice(0, isGraphic(burst) ? -2 : undefined))),
  ];
  // Its memory is written in pairs of bytes.
  const lines = graphic.filter(({ data }) => data.length % 2 === 0).map(lineOf);
  const steps = new Set(lines.filter((line, index) => line === lines[index - 1] + 1)).size;
  const drawn = BITS.nextLine * steps + textBits(text.map(bytesOf));
  // Some order of eight lines makes its instructions of any chip's, so they count only with something to show.
  const bits = drawn + (drawn > 0 ? sum(instructions.map(instructionBits)) : 0) - cost;
  // A host may alternate between the halves of the glass.
  const rows = [...Map.groupBy(graphic, ({ commands }) => commands.at(-1)).values()].flat();
  const isUsualHeight = lines.every((line) => line < 0x80 + ROWS);
  const fit = isUsualHeight ? BITS.nextLine : 0;
  const picture = pictureBits(rows.map((row) => dotsOf(bytesOf(row), 8)));
  if (steps > 0)
    return {
      bits,
      fit,
      picture,
      evidence: [`${plural(graphic.length, 'burst')} of data follow a pair of graphics addresses.`],
    };
  if (instructions.some((byte) => OWN_INSTRUCTIONS.has(byte)))
    return { bits, fit, evidence: ['The text goes to its own line addresses.'] };
  // With nothing of its own it is an HD44780.
  return onlyIfNamed({ bits, fit, evidence: ['The data reads as text.'] });
}

/** A host draws line after line, so each of the five low bits of the line's address flips half as often as the one below. */
function countedReadings(traffic: TrafficSample): CharacterReading[] {
  return enableBuses(traffic).flatMap((bus) =>
    rolesOf(bus).flatMap((roles) => {
      const { writes, dc, free } = roles;
      const isDataAt = (index: number): number => (index < writes.length ? bitAt(writes[index], dc) : 0);
      const lines = writes.filter((_, index) => !isDataAt(index) && !isDataAt(index + 1) && isDataAt(index + 2));
      if (lines.length < MAX_COUNTED || free.length < 8) return [];
      const flips = new Map(free.map((place) => [place, flipsOf(lines, place).length]));
      const order = free.slice(0, 8).toSorted((a, b) => (flips.get(b) ?? 0) - (flips.get(a) ?? 0));
      const [lowest, fourth] = [order[0], order[3]].map((place) => flips.get(place) ?? 0);
      if (lowest < 4 * fourth) return [];
      return arrangements(order.slice(4), 4).map((top) =>
        readingOf(bus, roles, [...order.slice(0, 4), ...top], SCREEN_WRITES),
      );
    }),
  );
}

function onParallel(traffic: TrafficSample, prior: Prior): Recognition[] {
  const readings = [
    ...nibbleReadings(traffic),
    // The data may be text, or dots that say nothing.
    ...[TEXT_ODDS, undefined].flatMap((data) => byteReadings(traffic, ODDS, data, prior)),
    ...countedReadings(traffic),
  ];
  return readings.map(({ wiring, strobes, width, cost, fit }) => {
    const pulses = strobes.map(({ isData, isRead, bits, tick }) => ({ isData, isRead, byte: bits, start: tick, tick }));
    const judged = judgeBytes(trafficOf(pulses, width).bytes, cost);
    return {
      ...judged,
      wiring: withReset(traffic, wiring, 'RST', strobes.at(2)?.tick),
      fit: fit + judged.fit,
    };
  });
}

export const recognise: Recogniser = (traffic, prior) => [...onSerial(traffic), ...onParallel(traffic, prior)];
