import { tabulate } from '../../base/numbers.ts';
import type { Trace } from '../../capture/capture.ts';
import { selectingLevel } from '../../protocols/decoder.ts';
import { SpiDecoder, type SpiFormat, type SpiWord } from '../../protocols/spi/decoder.ts';
import { SPI_HOST_TIMING, SpiHost } from '../../protocols/spi/host.ts';
import { frameNibbles, nibbleListener } from '../../protocols/spi/nibble-framing.ts';
import type { SpiPins } from '../../protocols/spi/pins.ts';
import { SpiTarget } from '../../protocols/spi/target.ts';
import { spiTiming, type SpiLimits } from '../../protocols/spi/timing.ts';
import { hex, HIGH, LOW } from '../../sim/logic.ts';
import { input, type OptionSpec, type Pins, type PinSpec } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import { edgesOf, followPins, type PinTraces } from '../initial-state.ts';
import { limitsAt, type BusDevice, type BusInterface, type ByteBus, type BySupply, type Traffic } from './bus.ts';
import { CLOCKED_PIN, clockPin, USUAL_NAMES } from './pinout.ts';
import type { BusByte } from './traffic.ts';

/** With no D/C pin, a word has nine bits, and this one marks data. */
const DATA_FLAG = 0x100;
/** A clock that rests for more than this many of its periods has paused. */
const MIN_PAUSE_PERIODS = 4;

export interface SerialPort {
  pins: SpiPins & { select: string };
  format: SpiFormat;
  /** Active low. It drops an unfinished word. */
  reset: string;
}

export const SKIP_OPTION: OptionSpec = {
  kind: 'integer',
  min: 0,
  max: 8,
  default: 0,
  help: 'The serial bits to ignore at first, in a capture that begins within a word.',
};

function byteOf({ pins }: SerialPort, { mosi, dc, start }: SpiWord): BusByte {
  return { isData: pins.dc ? dc === HIGH : mosi >= DATA_FLAG, byte: mosi & 0xff, start };
}

/** In the order in which the port names them. */
function serialPins({ pins, format }: SerialPort): Pins {
  const line: PinSpec = pins.output === pins.data ? { direction: 'shared', isEssential: true } : CLOCKED_PIN;
  const data = { ...line, aliases: USUAL_NAMES.data };
  const specs: Pins = {
    clock: { ...clockPin(LOW), aliases: USUAL_NAMES.clock },
    data,
    output: data,
    select: { ...input(selectingLevel(format.select)), aliases: USUAL_NAMES.select },
    dc: { ...CLOCKED_PIN, aliases: USUAL_NAMES.dc },
  };
  return Object.fromEntries(Object.entries(pins).map(([role, pin]) => [pin, specs[role]]));
}

function attach(port: SerialPort, part: Part, device: BusDevice): BusInterface {
  let isAnswering = false;
  const answerWith = (answer: number | undefined): void => {
    isAnswering = answer !== undefined;
    target.decoder.wordBits = isAnswering ? 8 : port.format.wordBits;
    if (answer !== undefined) target.answer(answer);
  };
  const format = { ...port.format, skippedBits: part.number('skip') };
  const target: SpiTarget = new SpiTarget(part, port.pins, format, {
    onFrameEnd: () => answerWith(undefined),
    onWord(word) {
      const { isData, byte, start } = byteOf(port, word);
      if (isAnswering) part.transfer(start, `Read ${hex(byte)}`);
      else device.take({ isRead: false, isData, byte, start });
      answerWith(device.takeAnswer?.());
    },
  });
  return { update: () => target.update(), reset: () => target.decoder.reset() };
}

/** How many bits come before the longest pause of the clock. It is 0 if the capture begins in a pause, or has none. */
function bitsBeforePause(rises: readonly number[], start: number): number {
  const gaps = tabulate(rises.length, (bit) => rises[bit] - (bit === 0 ? start : rises[bit - 1]));
  const period = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const longest = gaps.reduce((a, b) => Math.max(a, b), 0);
  const isPause = (gap: number): boolean => gap > MIN_PAUSE_PERIODS * period;
  return isPause(longest) && !isPause(gaps[0]) ? gaps.indexOf(longest) : 0;
}

/**
 * For a capture that begins with the chip selected, where nothing says which bit is first. A word has ended by the time
 * that the active-low select or the data/command line next moves, or else the clock pauses. Bits are taken as it rises.
 */
function findSkippedBits(clock: Trace, select: Trace | undefined, dc: Trace | undefined, wordBits: number): number {
  if (select && select.values[0] !== LOW) return 0;
  const rises = edgesOf(clock, 'rise');
  const boundary = Math.min(select?.times.at(1) ?? Infinity, dc?.times.at(1) ?? Infinity);
  const bits =
    boundary === Infinity ? bitsBeforePause(rises, clock.times[0]) : rises.filter((tick) => tick <= boundary).length;
  return bits % wordBits;
}

export function readSerialBytes(port: SerialPort, traces: PinTraces): Traffic {
  const { clock, data, select, dc = '' } = port.pins;
  const skippedBits = findSkippedBits(traces[clock], traces[select], traces[dc], port.format.wordBits);
  const bytes: BusByte[] = [];
  const format = { ...port.format, skippedBits, ...(!(select in traces) && { select: 'none' as const }) };
  const decoder = new SpiDecoder(format, { onWord: (word) => bytes.push(byteOf(port, word)) });
  const lines = [traces[clock], traces[data], LOW, traces[select] ?? LOW, dc ? traces[dc] : LOW];
  followPins([...lines, traces[port.reset] ?? HIGH], {
    step(time, levels) {
      decoder.step(time, levels);
      if (((levels >> lines.length) & 1) === LOW) decoder.reset();
    },
  });
  return { bytes, options: skippedBits > 0 ? { skip: String(skippedBits) } : {} };
}

/** Words of eight bits with a D/C pin, or of nine without. The chip has the option `skip`. */
export function serialBus(port: SerialPort, limits: BySupply<SpiLimits>): ByteBus {
  const { pins, format } = port;
  return {
    pins: serialPins(port),
    timing: (supply) => spiTiming(pins, format, limitsAt(limits, supply)),
    attach: (part, device) => attach(port, part, device),
    readTraffic: (traces) => readSerialBytes(port, traces),
    hostTiming: SPI_HOST_TIMING,
    *send(chip, timing, isData, bytes) {
      const words = isData && !pins.dc ? bytes.map((byte) => byte | DATA_FLAG) : bytes;
      yield* new SpiHost([chip], pins, format, timing).send(words, Number(isData));
    },
  };
}

/** Bytes in the framing of `nibbleListener`. */
export function nibbleSerialBus(port: SerialPort, limits: BySupply<SpiLimits>): ByteBus {
  const { pins, format } = port;
  return {
    ...serialBus(port, limits),
    attach(part, device) {
      const listener = nibbleListener((write) => device.take({ ...write, isRead: false }));
      const target = new SpiTarget(part, pins, format, listener);
      return { update: () => target.update(), reset: () => listener.onFrameEnd?.(part.kernel.now, 0) };
    },
    readTraffic(traces) {
      const bytes: BusByte[] = [];
      const listener = nibbleListener((write) => bytes.push(write));
      const lines = [traces[pins.clock], traces[pins.data], LOW, traces[pins.select] ?? HIGH];
      followPins(lines, new SpiDecoder(format, listener));
      return { bytes, options: {} };
    },
    *send(chip, timing, isData, bytes) {
      yield* new SpiHost([chip], pins, { ...format, wordBits: 8 }, timing).send(frameNibbles(isData, bytes));
    },
  };
}
