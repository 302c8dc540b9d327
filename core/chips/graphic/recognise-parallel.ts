import { shareOf, tabulate } from '../../base/numbers.ts';
import { likelyOrders, orderCost, shortlist, valueOf, type ByteOdds } from '../recognition/data-order.ts';
import { pictureBits } from '../recognition/dots.ts';
import { shared, type Prior, type Recognition } from '../recognition/recogniser.ts';
import {
  bitAt,
  dataFit,
  IDLE_PLACE,
  isPaced,
  numberedPins,
  rolesOf,
  type Roles,
  type Sample,
  type StrobedBus,
} from '../recognition/strobes.ts';
import { burstsOf, judgeBursts, type PagedChip, type SerialReading } from './recognise.ts';

/** Few pictures leave the same row of every page blank. */
const IDLE_LINE_BITS = 20;
/** About a screen, which has every page's address. */
const [WRITES_JUDGED, COLUMNS_JUDGED] = [1600, 1200];

export interface ParallelReading extends SerialReading {
  bus: StrobedBus;
  roles: Roles;
  order: number[];
}

/** The data bytes, each of which is a column of dots, without the middle of any long run. */
const dotColumns = shared(({ writes, dc }: Roles): Sample[] =>
  writes
    .filter((write, index) => bitAt(write, dc) && write.levels !== writes[index - 2]?.levels)
    .slice(0, COLUMNS_JUDGED),
);

/** Keeps lines that are often dark together side by side in the search, where the commands do not decide. */
function dotAffinity(roles: Roles): (a: number, b: number) => number {
  const columns = dotColumns(roles).slice(0, COLUMNS_JUDGED / 4);
  const table = tabulate(IDLE_PLACE + 1, (a) => {
    const dark = columns.filter((column) => bitAt(column, a));
    return tabulate(IDLE_PLACE + 1, (b) => shareOf(dark, (column) => bitAt(column, b)));
  });
  return (a, b) => table[a][b] + table[b][a];
}

/** The likely orders of D0 to D7, by the chip's commands. The caller names the control lines. */
export function parallelReadings(buses: readonly StrobedBus[], odds: ByteOdds, prior: Prior): ParallelReading[] {
  const searches = buses.filter(isPaced).flatMap((bus) =>
    rolesOf(bus).flatMap((roles) => {
      const commands = roles.writes.filter((write) => !bitAt(write, roles.dc));
      if (roles.free.length < 7 || commands.length > 0.8 * roles.writes.length) return [];
      return { bus, roles, free: roles.free, kinds: [{ samples: commands, odds }], prefix: 'D', prior };
    }),
  );
  return shortlist(searches)
    .flatMap((search) => likelyOrders({ ...search, affinity: dotAffinity(search.roles) }))
    .map(({ search: { bus, roles }, order }) => {
      const bytes = roles.writes.slice(0, WRITES_JUDGED).map((write) => ({
        isData: bitAt(write, roles.dc) === 1,
        byte: valueOf(write, order),
        start: write.start,
      }));
      const fit = roles.fit + dataFit(bus, roles.free, order);
      return { bus, roles, order, wiring: numberedPins(bus, 'D', order), bursts: burstsOf(bytes), fit };
    });
}

const pictureOf = shared(({ roles, order }: ParallelReading): number =>
  pictureBits(dotColumns(roles).map((column) => order.map((place) => bitAt(column, place)))),
);

/** The picture settles the order of the lines that the commands leave open. */
export function judgeParallel(
  chip: PagedChip,
  readings: readonly ParallelReading[],
): (Recognition & ParallelReading)[] {
  return readings.flatMap((reading) => {
    const judgement = judgeBursts(chip, reading.bursts);
    const cost = orderCost(8, reading.roles.free.length) + (reading.order.includes(IDLE_PLACE) ? IDLE_LINE_BITS : 0);
    const bits = (judgement?.bits ?? 0) - cost;
    return judgement && bits > 0 ? { ...reading, ...judgement, bits, picture: pictureOf(reading) } : [];
  });
}
