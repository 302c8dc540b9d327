import { shareOf } from '../../base/numbers.ts';
import { arrangements, valueOf } from '../recognition/data-order.ts';
import { wiringOf, withReset, type Recogniser } from '../recognition/recogniser.ts';
import { bitAt, isPaced, numberedPins, selectAndRead, writeBuses, type StrobedBus } from '../recognition/strobes.ts';

const [WORDS, NIBBLE_LINES] = [16, 4];
const MIN_COUNTING_SHARE = 0.85;
const SAMPLES_JUDGED = 128;
const COUNTER_BITS = 20;

/** The places of the lines that count the writes, from the lowest bit. Each flips just as all those below it fall. */
function counterOf({ samples: all, varying }: StrobedBus): number[] {
  const samples = all.slice(0, SAMPLES_JUDGED);
  const order: number[] = [];
  for (;;) {
    const size = 2 ** (order.length + 1);
    const shareWith = (place: number): number =>
      shareOf(
        samples.slice(1),
        (sample, index) =>
          valueOf(sample, [...order, place]) === (valueOf(samples[index], [...order, place]) + 1) % size,
      );
    const carries = samples.flatMap((sample, index) => (index > 0 && valueOf(sample, order) === 0 ? index : []));
    const next = varying
      .filter((place) => !order.includes(place) && shareWith(place) >= MIN_COUNTING_SHARE)
      .filter((place) => shareOf(carries, (at) => bitAt(samples[at], place) !== bitAt(samples[at - 1], place)) > 0.7)
      .toSorted((a, b) => shareWith(b) - shareWith(a))
      .at(0);
    if (next === undefined) return order;
    order.push(next);
  }
}

/** It has no commands, so all that shows is an address that counts through sixteen words. Any order of the data fits. */
export const recognise: Recogniser = (traffic) =>
  writeBuses(traffic).flatMap((bus) => {
    const { select, read } = selectAndRead(bus);
    const spare = bus.varying.length - NIBBLE_LINES;
    if (bus.samples.length < WORDS || spare < NIBBLE_LINES || spare > NIBBLE_LINES + 1 || (!select && !isPaced(bus)))
      return [];
    const address = counterOf(bus);
    if (address.length !== NIBBLE_LINES) return [];
    const data = bus.varying.filter((place) => !address.includes(place));
    return arrangements(data.slice(0, NIBBLE_LINES), NIBBLE_LINES).map((order) => {
      const wiring = wiringOf({
        ...numberedPins(bus, 'D', order),
        ...numberedPins(bus, 'AD', address),
        WR: bus.strobe,
        RD: read,
        CS: select,
      });
      return {
        wiring: withReset(traffic, wiring, 'RES', bus.samples[0].start),
        bits: COUNTER_BITS,
        fit: bus.fit,
        evidence: ['Four lines count through sixteen addresses, and four more are written to each.'],
      };
    });
  });
