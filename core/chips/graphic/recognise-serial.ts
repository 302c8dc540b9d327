import {
  priorBits,
  wiringOf,
  withReset,
  type Prior,
  type TrafficSample,
  type Wiring,
} from '../recognition/recogniser.ts';
import { controlLines, openingOf, selectFit, serialPairs, type SerialPair } from '../recognition/serial.ts';
import { burstsOf, judgeBursts, type Burst, type PagedChip, type SerialReading } from './recognise.ts';
import { readSerialBytes, type SerialPort } from './serial.ts';

const [MAX_WIRINGS_READ, MAX_POOR_WIRINGS_READ] = [8, 2];
const LONG_BURST_BITS = 6;

function serialWirings(pair: SerialPair, { pins, format }: SerialPort): Wiring[] {
  const controls = controlLines(pair, format.wordBits);
  return (pins.dc ? controls : [undefined]).flatMap((dc) =>
    [...controls.filter((line) => line !== dc), undefined].map((select) =>
      wiringOf({ [pins.clock]: pair.clock, [pins.data]: pair.data, [pins.select]: select, [pins.dc ?? '']: dc }),
    ),
  );
}

/** A capture may open within a long burst of data, or with a look-alike's own commands, and still be this chip's. */
function openingBits(chip: PagedChip, bursts: readonly Burst[]): number {
  const hasLongBurst = bursts.some(({ data }) => data.length >= chip.widths[0]);
  return Math.max(-1, judgeBursts(chip, bursts)?.bits ?? -1) + (hasLongBurst ? LONG_BURST_BITS : 0);
}

/** What each likely choice of a serial port's lines would have sent. Only those that begin best are read to the end. */
export function serialReadings(
  traffic: TrafficSample,
  port: SerialPort,
  chip: PagedChip,
  prior: Prior,
): SerialReading[] {
  const begun = serialPairs(traffic).flatMap((pair) =>
    serialWirings(pair, port).map((wiring) => {
      const opening = Object.fromEntries(Object.entries(wiring).map(([pin, line]) => [pin, openingOf(pair, line)]));
      return {
        wiring,
        bits: openingBits(chip, burstsOf(readSerialBytes(port, opening).bytes)) + priorBits(prior, wiring),
      };
    }),
  );
  return begun
    .filter(({ bits }) => bits > -Infinity)
    .toSorted((a, b) => b.bits - a.bits)
    .filter(({ bits }, rank) => rank < (bits < 0 ? MAX_POOR_WIRINGS_READ : MAX_WIRINGS_READ))
    .map(({ wiring }) => {
      const { bytes } = readSerialBytes(port, wiring);
      const first = bytes.find(({ byte }) => byte !== 0)?.start;
      const fit = selectFit(wiring[port.pins.select]);
      return { wiring: withReset(traffic, wiring, port.reset, first), bursts: burstsOf(bytes), fit };
    });
}
