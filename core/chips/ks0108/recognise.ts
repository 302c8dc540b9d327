import { clamp, shareOf, sum, tabulate } from '../../base/numbers.ts';
import { findCommand } from '../graphic/commands.ts';
import { findSelect, readSelections } from '../graphic/find-selects.ts';
import { DisplayRam } from '../graphic/ram.ts';
import { judgeParallel, parallelReadings, type ParallelReading } from '../graphic/recognise-parallel.ts';
import type { PagedChip } from '../graphic/recognise.ts';
import { selectedChips } from '../graphic/selects.ts';
import { arrangements, byteOdds, valueOf } from '../recognition/data-order.ts';
import { wiringOf, withReset, type Recogniser, type Wiring } from '../recognition/recogniser.ts';
import { bitAt, enableBuses, flipsOf, numberedPins } from '../recognition/strobes.ts';
import { COLUMNS, Controller, KS0108_COMMANDS, LINES } from './controller.ts';
import { PORT } from './pinout.ts';

const PAGES = LINES / 8;
const isPage = (byte: number): boolean => byte >> 3 === 0xb8 >> 3;
const isColumn = (byte: number): boolean => byte >> 6 === 1;
const ODDS = byteOdds((byte) =>
  isPage(byte) || [0x3e, 0x3f, 0x40, 0xc0].includes(byte) ? 4 : findCommand(KS0108_COMMANDS, byte) ? -1 : -4,
);
/** Hosts mostly begin at the left, and draw a page rightwards. Either alone is too little to be sure by. */
const [LEFT_FIRST_BITS, RIGHTWARDS_BITS] = [3, 3];
const MAX_SEAM_BITS = 8;
/** Ordering the selects means drawing the picture, so it is done for only the best few choices of the other lines. */
const MAX_SETS_OF_LINES = 4;

const CHIP: PagedChip = {
  reader: () => new Controller(true),
  pageOf(commands) {
    const last = commands.slice(-4);
    const page = last.findLast(isPage);
    return page !== undefined && last.some(isColumn) ? page & 7 : undefined;
  },
  isColumn,
  widths: [COLUMNS],
};

const countOnes = (byte: number): number => sum(tabulate(8, (bit) => (byte >> bit) & 1));

/** Bits for an order of the selects: the picture runs on from one chip to the next, and is drawn from the left. */
function selectsFit(wiring: Wiring, count: number): number {
  const sent = readSelections(PORT, wiring, count);
  const [select] = findSelect(sent);
  const chips = select === 'coded' ? 3 : count;
  const ram = new DisplayRam(chips * COLUMNS, LINES);
  const controllers = tabulate(chips, (chip) => new Controller(true, ram, chip * COLUMNS));
  const selections = tabulate(2 ** count, (levels) => selectedChips({ chips, select }, levels));
  let [first, longestPause, last] = [-1, -1, -Infinity];
  const visits: { chip: number; page: number }[] = [];
  for (const { isData, byte, levels, start } of sent.writes) {
    if (!isData && isPage(byte) && selections[levels].length === 1)
      visits.push({ chip: selections[levels][0], page: byte });
    for (const chip of selections[levels])
      if (isData) controllers[chip].write(byte);
      else controllers[chip].command(byte);
    if (!isData || selections[levels].length !== 1) continue;
    const pause = start - Math.max(last, wiring.E.times[0]);
    if (pause > longestPause) [first, longestPause] = [selections[levels][0], pause];
    last = start;
  }
  const joins = tabulate((chips - 1) * PAGES, (index) => {
    const seam = COLUMNS * (1 + Math.floor(index / PAGES));
    const [left, right] = [seam - 1, seam].map((column) => ram.readPage(index % PAGES, column) ?? 0);
    // The two sides of a border would join up well too.
    return left === 0xff || right === 0xff ? 0 : countOnes(left & right);
  });
  const moves = visits
    .slice(1)
    .flatMap(({ chip, page }, at) =>
      page === visits[at].page && chip !== visits[at].chip ? chip - visits[at].chip : [],
    );
  const rightwards = RIGHTWARDS_BITS * shareOf(moves, (move) => move === 1);
  return (first === 0 ? LEFT_FIRST_BITS : 0) + rightwards + clamp(sum(joins), 0, MAX_SEAM_BITS);
}

/** The lines that are left over and could be selects, since a host turns to another chip to give it an address. */
function selectLines({ roles: { free, writes, dc }, order }: ParallelReading): number[] {
  const shareAtCommands = (place: number): number => shareOf(flipsOf(writes, place), (at) => !bitAt(writes[at], dc));
  const spare = free
    .filter((place) => !order.includes(place) && flipsOf(writes, place).length > 0)
    .toSorted((a, b) => Number(shareAtCommands(b) >= 0.4) - Number(shareAtCommands(a) >= 0.4))
    .slice(0, 3);
  // Of three, one at a time is active for data, and so the number that are high is always odd or always even.
  const parities = new Set(writes.flatMap((write) => (bitAt(write, dc) ? countOnes(valueOf(write, spare)) % 2 : [])));
  return parities.size === 1 ? spare : spare.slice(0, 2);
}

/** Each order of the selects, with its bits. */
function selectChoices(reading: ParallelReading, wiring: Wiring): { selects: Wiring; fit: number }[] {
  const places = selectLines(reading);
  if (places.length < 2) return [];
  return arrangements(places, places.length).map((chosen) => {
    const selects = numberedPins(reading.bus, 'CS', chosen, 1);
    return { selects, fit: selectsFit({ ...wiring, ...selects }, places.length) };
  });
}

export const recognise: Recogniser = (traffic, prior) => {
  const found = judgeParallel(CHIP, parallelReadings(enableBuses(traffic), ODDS, prior));
  const choices = new Map<string, ReturnType<typeof selectChoices>>();
  return found
    .toSorted((a, b) => b.bits + b.fit - a.bits - a.fit)
    .flatMap((reading) => {
      const { bus, roles, order } = reading;
      const rw = roles.rw === undefined ? undefined : bus.lines[roles.rw];
      const wiring = wiringOf({ ...reading.wiring, E: bus.strobe, RW: rw, DI: bus.lines[roles.dc] });
      const key = [bus.strobe.index, roles.dc, roles.rw, ...order.toSorted((a, b) => a - b)].join();
      if (!choices.has(key)) choices.set(key, choices.size < MAX_SETS_OF_LINES ? selectChoices(reading, wiring) : []);
      const firstByte = roles.writes.at(2)?.start;
      return (choices.get(key) ?? []).map(({ selects, fit }) => ({
        ...reading,
        wiring: withReset(traffic, { ...wiring, ...selects }, 'RST', firstByte),
        fit: reading.fit + fit,
      }));
    });
};
