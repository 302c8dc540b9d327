import { InputError } from '../../base/errors.ts';
import { shareOf, sortedUnique } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import type { CaptureReader } from '../../capture/reader.ts';
import { i2cBuses } from '../../chips/recognition/i2c.ts';
import { countsBetween } from '../../chips/recognition/pulses.ts';
import { changesOf, wiringOf, type Line, type TrafficSample, type Wiring } from '../../chips/recognition/recogniser.ts';
import { serialPairs, type SerialPair } from '../../chips/recognition/serial.ts';
import { clockedBuses, numberedPins } from '../../chips/recognition/strobes.ts';
import { WARNINGS_ROW, type Annotator } from '../../decode/bus.ts';
import { planDecoder, runDecoder } from '../../decode/plan.ts';
import type { DecoderSetup } from '../../decode/setup.ts';
import { hex } from '../../sim/logic.ts';

const [MAX_UART_LINES, UART_CHANGES_TRIED, MIN_DIFFERENT_CHARACTERS] = [3, 3000, 4];
const MAX_ADDRESSES_LISTED = 6;

/** A bus that leads to no display that is known. */
export interface OtherBus {
  /** Such as "an I²C bus with a device at 0x20". */
  description: string;
  decoder: DecoderSetup;
}

function busOf(description: string, protocol: DecoderSetup['protocol'], wiring: Wiring): OtherBus {
  const map = Object.fromEntries(Object.entries(wiring).map(([pin, { name }]) => [pin, name]));
  return { description, decoder: { protocol, map } };
}

/** Such as "0x3E, 0x50 to 0x57". An EEPROM takes a run of addresses, and a scan takes all. */
function addressList(addresses: readonly number[]): string {
  const runs = sortedUnique(addresses)
    .filter((address) => !addresses.includes(address - 1))
    .map((first) => {
      let last = first;
      while (addresses.includes(last + 1)) last++;
      return last > first ? `${hex(first)} to ${hex(last)}` : hex(first);
    });
  return runs.slice(0, MAX_ADDRESSES_LISTED).join(', ') + (runs.length > MAX_ADDRESSES_LISTED ? ' and more' : '');
}

function findI2c(traffic: TrafficSample): OtherBus | undefined {
  const bus = i2cBuses(traffic).at(0);
  return bus && busOf(`an I²C bus with traffic for ${addressList([...bus.byAddress.keys()])}`, 'i2c', bus.wiring);
}

/** A clock decodes too, but always as the same character. */
function asUart(reader: CaptureReader, line: Line): OtherBus | undefined {
  const values: number[] = [];
  let faults = 0;
  const counter: Annotator = {
    word: ({ value }) => void values.push(value),
    note: (row) => void (faults += Number(row === WARNINGS_ROW.name)),
    bit() {},
    beginFrame() {},
  };
  try {
    const plan = planDecoder(reader, { protocol: 'uart', map: { RX: line.name, TX: 'none' } });
    let steps = 0;
    runDecoder(reader, plan, counter, { isDone: () => ++steps > UART_CHANGES_TRIED });
    const isUart = new Set(values).size >= MIN_DIFFERENT_CHARACTERS && faults <= values.length / 30;
    return isUart ? busOf(`a UART at ${plan.settings.baud} baud`, 'uart', { RX: line }) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Data changes at most once for each clock pulse, and mostly while the clock runs. */
function isClocked({ data, rises }: SerialPair): boolean {
  return changesOf(data) >= 8 && shareOf(countsBetween(rises, data.times.subarray(1)), (count) => count === 0) < 0.4;
}

function asSpi({ clock, data, rises, others }: SerialPair): OtherBus {
  // For each line that moves between words: the clocks in each of its stays at 0, and at 1.
  const controls = others
    .map((line) => {
      const counts = countsBetween(rises, line.times.subarray(1));
      const [low, high] = [0, 1].map((level) =>
        counts.filter((count, at) => count > 0 && line.values[at + 1] === level),
      );
      return { line, low, high };
    })
    .filter(({ low, high }) => shareOf([...low, ...high], (count) => count % 8 === 0 || count % 9 === 0) > 0.8);
  const select = controls.find(
    ({ low, high }) => Math.min(low.length, high.length) <= Math.max(low.length, high.length) / 10,
  );
  const dc = controls.find((control) => control !== select && control.low.length > 0 && control.high.length > 0);
  // Sanyo's bus sends an address of eight bits before it raises its select.
  if (dc && !select && shareOf(dc.low, (count) => count === 8) > 0.8)
    return busOf("Sanyo's CCB bus", 'ccb', { CL: clock, DI: data, CE: dc.line });
  return busOf('a clocked serial bus', 'spi', wiringOf({ CLK: clock, MOSI: data, CS: select?.line, DC: dc?.line }));
}

function findParallel(traffic: TrafficSample): OtherBus | undefined {
  const bus = clockedBuses(traffic).find(({ varying }) => varying.length >= 4);
  if (!bus) return undefined;
  const data = bus.varying.toSorted((a, b) => bus.lines[a].index - bus.lines[b].index);
  return busOf(`a clock with ${plural(data.length, 'other line')}`, 'parallel', {
    CLK: bus.strobe,
    ...numberedPins(bus, 'D', data),
  });
}

/** The decoder that suits a capture best, if any does. */
export function findOtherBus(reader: CaptureReader, traffic: TrafficSample): OtherBus | undefined {
  const pair = serialPairs(traffic).find(isClocked);
  const findUart = (): OtherBus | undefined =>
    traffic.lines
      .slice(0, MAX_UART_LINES)
      .map((line) => asUart(reader, line))
      .find(Boolean);
  // A clock has several edges for each of its data's, which two directions of a UART do not.
  const isSerial = pair && changesOf(pair.clock) > 2 * changesOf(pair.data);
  return findI2c(traffic) ?? findParallel(traffic) ?? (isSerial ? asSpi(pair) : (findUart() ?? (pair && asSpi(pair))));
}
