import type { Port, Timing } from '../../protocols/host.ts';
import { ParallelHost } from '../../protocols/parallel/host.ts';
import { pulledUp, type OptionSpec, type OptionValue } from '../../sim/part-type.ts';
import { beginsMidByte, busWidth, type BusWidth } from '../initial-state.ts';
import { choiceOption } from '../options.ts';
import type { Access, BusDevice, ByteBus, Traffic } from './bus.ts';
import { dataPins, parallelBus, readPulses, type ParallelPort, type Pulse } from './parallel.ts';

const HIGH_NIBBLE = 0xf0;
const PULSES_JUDGED = 64;

export const FIRST_NIBBLE_OPTION: OptionSpec = choiceOption(
  ['alone', 'high', 'low'],
  'On four lines, the first pulse is alone until a function set pairs them, or else this half of a byte.',
);

/** Pairs the pulses of a 4-bit bus. */
class NibblePairs {
  #first: Access | undefined;
  #skips: boolean;
  /** A chip that was found in the 4-bit mode stays in it. */
  readonly #isAlwaysPaired: boolean;

  constructor(firstNibble: OptionValue) {
    this.#skips = firstNibble === 'low';
    this.#isAlwaysPaired = firstNibble !== 'alone';
  }

  get isMidByte(): boolean {
    return this.#first !== undefined;
  }

  reset(): void {
    this.#first = undefined;
  }

  /** The whole access, if this pulse ends one. */
  take(pulse: Access, isEightBit = false): Access | undefined {
    const [first, nibble] = [this.#first, pulse.byte & HIGH_NIBBLE];
    this.#first = undefined;
    if (first) return { ...first, byte: first.byte | (nibble >> 4) };
    if (isEightBit && !this.#isAlwaysPaired) return { ...pulse, byte: nibble };
    if (!this.#skips) this.#first = { ...pulse, byte: nibble };
    this.#skips = false;
    return undefined;
  }
}

/** Four lines' pulses are paired from wherever they pair up best, which makes sense of every library's start-up. */
export function trafficOf(pulses: readonly Pulse[], bus: BusWidth): Traffic {
  if (bus === '8') return { bytes: pulses.filter(({ isRead }) => !isRead), options: { bus } };
  const firstNibble = beginsMidByte(pulses.slice(0, PULSES_JUDGED)) ? 'low' : 'high';
  const pairs = new NibblePairs(firstNibble);
  const accesses = pulses.flatMap((pulse) => pairs.take(pulse) ?? []);
  return { bytes: accesses.filter(({ isRead }) => !isRead), options: { bus, firstNibble } };
}

function behindPairs(device: BusDevice, pairs: NibblePairs): BusDevice {
  let answer: number | undefined;
  return {
    answer: (isData) => (pairs.isMidByte ? answer && answer << 4 : (answer = device.answer(isData))),
    take(pulse) {
      const access = pairs.take(pulse, device.isEightBit);
      if (access) device.take(access);
    },
  };
}

/** A bus like the HD44780's, on all eight data lines or on D4 to D7. The chip has the option `firstNibble`. */
export function eightOrFourLines(port: ParallelPort): Record<BusWidth, ByteBus> {
  const wide = parallelBus(port);
  const shared = {
    ...wide,
    pins: { ...wide.pins, ...dataPins((bit) => pulledUp({ direction: 'shared', isEssential: bit >= 4 })) },
    readTraffic: (traces) => trafficOf(readPulses(port, traces), busWidth(traces)),
  } satisfies ByteBus;
  const hostOn = (chip: Port, timing: Timing): ParallelHost =>
    new ParallelHost([chip], { ...port.pins, data: 'D4..7' }, port.format, timing);
  const narrow: ByteBus = {
    ...shared,
    attach(part, device) {
      const pairs = new NibblePairs(part.option('firstNibble'));
      const { update } = parallelBus(port, HIGH_NIBBLE).attach(part, behindPairs(device, pairs));
      return { update, reset: () => pairs.reset() };
    },
    // The chip starts on eight lines, so the function set that chooses four is one pulse.
    *wake(chip, timing) {
      yield* hostOn(chip, timing).write([2]);
      yield timing.wait;
    },
    send(chip, timing, isData, bytes) {
      const nibbles = bytes.flatMap((byte) => [byte >> 4, byte & 15]);
      return hostOn(chip, timing).write(nibbles, Number(isData));
    },
    *receive(chip, timing, isData) {
      const high = yield* hostOn(chip, timing).read(Number(isData));
      return [...(yield* hostOn(chip, timing).read(Number(isData))), ...high];
    },
  };
  return { 8: shared, 4: narrow };
}
