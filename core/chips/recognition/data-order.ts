import { lazy } from '../../base/lazy.ts';
import { sum, tabulate } from '../../base/numbers.ts';
import type { Prior } from './recogniser.ts';
import { bitAt, quietCost, IDLE_PLACE, lineAt, type Sample, type StrobedBus } from './strobes.ts';

const BYTE_BITS = 8;
const MAX_DISTINCT = 40;
/** Three selects and a backlight, say. With more lines than that to choose from, anything could be made to fit. */
const MAX_SPARE_LINES = 5;
const [QUICK, THOROUGH, ORDERS_GIVEN] = [4, 100, 40];
/** A search that is this many bits behind the best is given up. */
const MAX_LAG = 30;
/** Keeps lines on neighbouring channels in the search, where the traffic does not decide. */
const NEIGHBOUR_BITS = 0.3;

/** For each count of a byte's top bits, and each value of them: bits for such a byte coming from a host, against noise. */
export type ByteOdds = () => Float64Array[];

export function byteOdds(bitsFor: (byte: number) => number): ByteOdds {
  return lazy(() => oddsTable(bitsFor));
}

function oddsTable(bitsFor: (byte: number) => number): Float64Array[] {
  const odds = tabulate(256, (byte) => 2 ** bitsFor(byte));
  return tabulate(BYTE_BITS + 1, (known) => {
    const size = 256 >> known;
    return Float64Array.from({ length: 1 << known }, (_, top) =>
      Math.log2(sum(odds.slice(top * size, (top + 1) * size)) / size),
    );
  });
}

/** `order` has the place of each bit's line, from bit 0. */
export function valueOf(sample: Pick<Sample, 'levels'>, order: readonly number[]): number {
  let value = 0;
  for (let bit = 0; bit < order.length; bit++) value |= bitAt(sample, order[bit]) << bit;
  return value;
}

export function arrangements<Item>(items: readonly Item[], count: number): Item[][] {
  if (count === 0) return [[]];
  return items.flatMap((item, index) =>
    arrangements(items.toSpliced(index, 1), count - 1).map((rest) => [item, ...rest]),
  );
}

export interface OrderSearch {
  bus: StrobedBus;
  /** The places of the lines to choose from. */
  free: readonly number[];
  /** Each kind of byte, such as instructions or text. */
  kinds: { samples: readonly Sample[]; odds: ByteOdds }[];
  /** Bits for two lines carrying neighbouring bits. */
  affinity?: (a: number, b: number) => number;
  prefix: string;
  prior: Prior;
}

interface Order {
  order: number[];
  bits: number;
}

/**
 * The likeliest orders of eight data lines. There are 40,320, so the bits are given their lines from the top down, and
 * only the `kept` best beginnings are followed.
 */
function searchOrders({ bus, free, kinds, affinity, prefix, prior }: OrderSearch, kept: number): Order[] {
  const places = free.length === BYTE_BITS - 1 ? [...free, IDLE_PLACE] : free;
  if (places.length < BYTE_BITS || places.length > BYTE_BITS + MAX_SPARE_LINES) return [];
  const mask = sum(free.map((place) => 1 << place));
  const seen = kinds.flatMap(({ samples, odds }) =>
    [...new Set(samples.map(({ levels }) => levels & mask))]
      .slice(0, MAX_DISTINCT)
      .map((levels) => ({ levels, odds: odds() })),
  );
  let beam = [{ order: [] as number[], tops: seen.map(() => 0), extra: 0, bits: 0 }];
  for (let known = 1; known <= BYTE_BITS; known++) {
    const priors = places.map(
      (place) => prior(`${prefix}${BYTE_BITS - known}`, lineAt(bus, place)) - quietCost(bus, free, BYTE_BITS, place),
    );
    const steps = [];
    for (const from of beam)
      for (const [index, place] of places.entries()) {
        if (from.order.includes(place) || priors[index] === -Infinity) continue;
        let extra = from.extra + priors[index];
        if (known > 1) {
          const isNeighbour = Math.abs(lineAt(bus, place).index - lineAt(bus, from.order[0]).index) === 1;
          extra += (affinity?.(place, from.order[0]) ?? 0) + (isNeighbour ? NEIGHBOUR_BITS : 0);
        }
        let bits = extra;
        for (let at = 0; at < seen.length; at++)
          bits += seen[at].odds[known][2 * from.tops[at] + ((seen[at].levels >> place) & 1)];
        steps.push({ from, place, extra, bits });
      }
    beam = steps
      .toSorted((a, b) => b.bits - a.bits)
      .slice(0, kept)
      .map(({ from, place, extra, bits }) => ({
        order: [place, ...from.order],
        tops: from.tops.map((top, at) => 2 * top + ((seen[at].levels >> place) & 1)),
        extra,
        bits,
      }));
  }
  return beam;
}

/** A quick search of each, to keep the few that promise most. */
export function shortlist<Search extends OrderSearch>(searches: readonly Search[]): Search[] {
  const ranked = searches
    .flatMap((search) =>
      searchOrders(search, QUICK)
        .slice(0, 1)
        .map(({ bits }) => ({ search, bits })),
    )
    .toSorted((a, b) => b.bits - a.bits);
  return ranked
    .filter(({ bits }, rank) => rank < 3 && bits > Math.max(0, ranked[0].bits - MAX_LAG))
    .map(({ search }) => search);
}

export function likelyOrders<Search extends OrderSearch>(search: Search): { search: Search; order: number[] }[] {
  return searchOrders(search, THOROUGH)
    .slice(0, ORDERS_GIVEN)
    .map(({ order }) => ({ search, order }));
}

/** What it costs in evidence to have been free to choose some lines, in any order, among others. */
export const orderCost = (lines: number, among = lines): number =>
  sum(tabulate(lines, (index) => Math.log2(Math.max(lines, among) - index)));
