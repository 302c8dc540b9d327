import { shareOf } from '../../base/numbers.ts';
import { arrangements, likelyOrders, orderCost, shortlist, valueOf, type ByteOdds } from '../recognition/data-order.ts';
import { shared, wiringOf, type Prior, type TrafficSample, type Wiring } from '../recognition/recogniser.ts';
import {
  bitAt,
  dataFit,
  enableBuses,
  flipsOf,
  numberedPins,
  rolesOf,
  type Roles,
  type StrobedBus,
} from '../recognition/strobes.ts';
import type { Access } from './traffic.ts';

const STROBES_JUDGED = 500;
const MAX_NIBBLE_ROLES = 6;
/** Against each line that differs between pulses and is left unexplained. */
const SPARE_BITS = 2;
/** An E that rests high is more often another chip's WR. */
const RESTS_HIGH_BITS = 8;

/** What one choice of lines for RS, RW, E and the data would have sent. Reads are left out. */
export interface CharacterReading {
  wiring: Wiring;
  width: '4' | '8';
  strobes: Access[];
  /** The bits that the freedom to choose has cost, and those that speak for the choice. */
  cost: number;
  fit: number;
}

export function readingOf(
  bus: StrobedBus,
  { dc, rw, free, writes, fit }: Roles,
  order: readonly number[],
  judged = STROBES_JUDGED,
): CharacterReading {
  const lowest = 8 - order.length;
  const data = numberedPins(bus, 'D', order, lowest);
  return {
    wiring: wiringOf({ RS: bus.lines[dc], RW: rw === undefined ? undefined : bus.lines[rw], E: bus.strobe, ...data }),
    width: lowest ? '4' : '8',
    strobes: writes.slice(0, judged).map((write) => ({
      tick: write.tick,
      isData: bitAt(write, dc) === 1,
      isRead: false,
      bits: valueOf(write, order) << lowest,
    })),
    cost:
      orderCost(order.length, free.length) +
      SPARE_BITS * Math.max(0, free.length - order.length) +
      (bus.restsActive ? RESTS_HIGH_BITS : 0),
    fit: fit + dataFit(bus, free, order),
  };
}

/** RS keeps its level through both halves of a byte, so it seldom holds it for an odd number of pulses. */
function oddShare({ writes, dc }: Roles): number {
  const flips = flipsOf(writes, dc);
  return shareOf(flips.slice(1), (flip, index) => (flip - flips[index]) % 2 === 1);
}

/** With seven lines that are about as busy, the bus has eight. */
const hasFourLines = ({ flips }: StrobedBus, { free }: Roles): boolean =>
  free.length >= 4 && (free.length < 7 || 4 * flips[free[6]] < flips[free[3]]);

export const nibbleReadings = shared((traffic: TrafficSample): CharacterReading[] =>
  enableBuses(traffic)
    .flatMap((bus) =>
      rolesOf(bus)
        .filter((roles) => hasFourLines(bus, roles))
        .map((roles) => ({ bus, roles, odd: oddShare(roles) })),
    )
    .filter(({ odd }) => odd <= 0.5)
    .toSorted((a, b) => b.bus.samples.length - a.bus.samples.length || a.odd - b.odd)
    .slice(0, MAX_NIBBLE_ROLES)
    .flatMap(({ bus, roles }) => {
      const fifth = roles.free.slice(4, 5).filter((place) => 8 * bus.flips[place] > bus.flips[roles.free[3]]);
      return arrangements([...roles.free.slice(0, 4), ...fifth], 4).map((order) => readingOf(bus, roles, order));
    }),
);

export function byteReadings(
  traffic: TrafficSample,
  instructions: ByteOdds,
  data: ByteOdds | undefined,
  prior: Prior,
): CharacterReading[] {
  const searches = enableBuses(traffic).flatMap((bus) =>
    rolesOf(bus).map((roles) => {
      const writes = roles.writes.slice(0, STROBES_JUDGED);
      const kinds = [instructions, data].flatMap((odds, level) =>
        odds ? { odds, samples: writes.filter((write) => bitAt(write, roles.dc) === level) } : [],
      );
      return { bus, roles, free: roles.free, kinds, prefix: 'D', prior };
    }),
  );
  return shortlist(searches)
    .flatMap(likelyOrders)
    .map(({ search: { bus, roles }, order }) => readingOf(bus, roles, order));
}
