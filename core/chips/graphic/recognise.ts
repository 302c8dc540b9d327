import { tabulate } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { hex } from '../../sim/logic.ts';
import { likelyOrders, orderCost, shortlist, valueOf, type ByteOdds } from '../recognition/data-order.ts';
import { pictureBits } from '../recognition/dots.ts';
import { shareOf } from '../recognition/pulses.ts';
import { priorBits, shared, wiringOf, withReset } from '../recognition/recogniser.ts';
import type { Judgement, Prior, Recognition, TrafficSample, Wiring } from '../recognition/recogniser.ts';
import { controlLines, openingOf, selectFit, serialPairs, type SerialPair } from '../recognition/serial.ts';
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
import type { Executed } from './commands.ts';
import { readSerialBytes, type SerialPort } from './serial.ts';
import type { BusByte } from './traffic.ts';

/** No host sends more in a row, so a longer run is data that has been taken for commands. */
const MAX_COMMANDS_IN_A_ROW = 100;
const [MAX_WIRINGS_READ, MAX_POOR_WIRINGS_READ] = [8, 2];
const MAX_UNKNOWN_SHARE = 0.25;
/** Few pictures leave the same row of every page blank. */
const IDLE_LINE_BITS = 20;
/** About a screen, which has every page's address. */
const [WRITES_JUDGED, COLUMNS_JUDGED] = [1600, 1200];
const BITS = {
  setUp: 4,
  command: 1,
  unknown: -4,
  address: 6,
  addressAgain: 3,
  nextPage: 2,
  wholeRow: 3,
  wholeScreen: 6,
};

/** A controller whose host sets a page and a column, and then sends a burst of data. */
export interface PagedChip {
  /** One that is running, to take commands. */
  reader(): { command(byte: number): Pick<Executed<never>, 'command' | 'fault'> | undefined };
  /** The page that the commands before a burst choose, if they are an address. */
  pageOf(commands: readonly number[]): number | undefined;
  isColumn: (byte: number) => boolean;
  /** The usual widths of its glass. */
  widths: readonly number[];
}

/** Data, with the commands before it. */
export interface Burst {
  commands: number[];
  data: BusByte[];
}

export function burstsOf(bytes: readonly BusByte[]): Burst[] {
  const bursts: Burst[] = [];
  bytes.forEach((byte, index) => {
    if (index === 0 || (!byte.isData && bytes[index - 1].isData)) bursts.push({ commands: [], data: [] });
    if (byte.isData) bursts[bursts.length - 1].data.push(byte);
    else bursts[bursts.length - 1].commands.push(byte.byte);
  });
  return bursts;
}

/** Bits for the commands that a chip has, each counted once, and the bytes that are none. */
function readCommands(chip: PagedChip, sent: readonly number[]): { bits: number; setUps: number; unknown: number[] } {
  const reader = chip.reader();
  const isSetUp = new Map<string, boolean>();
  const unknown = sent.filter((byte) => {
    const { command, fault } = reader.command(byte) ?? {};
    if (command && !fault) isSetUp.set(command.name, command.isSetUp ?? false);
    return fault;
  });
  const setUps = [...isSetUp.values()].filter(Boolean).length;
  return { bits: BITS.setUp * setUps + BITS.command * (isSetUp.size - setUps), setUps, unknown };
}

/** Bits for bursts that go to page after page, and fill whole rows. */
function addressBits(chip: PagedChip, addressed: readonly Burst[]): number {
  const pages = addressed.map(({ commands }) => chip.pageOf(commands) ?? 0);
  const distinct = new Set(pages).size;
  const rows = addressed.filter(({ data }) => chip.widths.some((width) => data.length % width === 0));
  return (
    BITS.address * distinct +
    BITS.addressAgain * Math.min(4, pages.length - distinct) +
    BITS.nextPage * new Set(pages.filter((page, index) => page === pages[index - 1] + 1)).size +
    BITS.wholeRow * Math.min(3, rows.length) +
    (rows.some(({ data }) => data.length >= 4 * chip.widths[0]) ? BITS.wholeScreen : 0)
  );
}

/** Undefined if the bytes are plainly not for this chip. */
function judgeBursts(chip: PagedChip, bursts: readonly Burst[]): Judgement | undefined {
  if (shareOf(bursts, ({ commands }) => commands.length > MAX_COMMANDS_IN_A_ROW) > 0.2) return undefined;
  const hasAddress = ({ commands }: Burst): boolean => chip.pageOf(commands) !== undefined;
  // Some hosts move along a page by its column alone, which says little either way.
  const movesAlong = ({ commands }: Burst): boolean =>
    commands.length <= 2 && commands.some(chip.isColumn) && chip.pageOf(commands) === undefined;
  const drawn = bursts.filter((burst) => burst.commands.length > 0 && burst.data.length > 0 && !movesAlong(burst));
  const addressed = drawn.filter(hasAddress);
  if (drawn.length > 4 && addressed.length < drawn.length / 4) return undefined;
  const sent = bursts.flatMap(({ commands }) => commands);
  const { bits: commandBits, setUps, unknown } = readCommands(chip, sent);
  if (unknown.length > MAX_UNKNOWN_SHARE * sent.length) return undefined;
  const strangers = [...new Set(unknown)].map((byte) => hex(byte));
  const bits =
    commandBits +
    BITS.unknown * Math.min(8, strangers.length) +
    shareOf(drawn, hasAddress) * addressBits(chip, addressed);
  // Noise holds some of any chip's commands, so without an address they count in full only as a clean set-up.
  const isSetUpAlone = setUps > 1 && strangers.length === 0 && drawn.length === 0;
  const listed = strangers.slice(0, 4).join(', ');
  return {
    bits: addressed.length > 0 || isSetUpAlone ? bits : bits / 2,
    evidence: [
      `${sent.length - unknown.length} of ${plural(sent.length, 'command byte')} fit its table.`,
      ...(addressed.length > 0
        ? [`${addressed.length} of ${plural(drawn.length, 'burst')} of data follow an address.`]
        : []),
    ],
    doubts:
      strangers.length > 1 ? [`It has no commands ${listed}, so this may be a look-alike or a damaged capture.`] : [],
  };
}

export interface SerialReading {
  wiring: Wiring;
  bursts: Burst[];
  fit: number;
}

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
  return Math.max(-1, judgeBursts(chip, bursts)?.bits ?? -1) + (hasLongBurst ? BITS.address : 0);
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

export function judgeReadings<Reading extends SerialReading>(
  chip: PagedChip,
  readings: readonly Reading[],
): (Recognition & Reading)[] {
  return readings.flatMap((reading) => {
    const judgement = judgeBursts(chip, reading.bursts);
    return judgement ? { ...reading, ...judgement } : [];
  });
}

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

const isColumnHigh = (byte: number): boolean => byte >> 4 === 1;

/** For the chips that take 0xB0 and the page, and the column in halves. */
export const PAGE_AND_COLUMN: Pick<PagedChip, 'pageOf' | 'isColumn'> = {
  isColumn: isColumnHigh,
  pageOf(commands) {
    const last = commands.slice(-4);
    const page = last.findLast((byte) => byte >= 0xb0 && byte <= 0xb8);
    return page !== undefined && last.some(isColumnHigh) ? page & 15 : undefined;
  },
};
