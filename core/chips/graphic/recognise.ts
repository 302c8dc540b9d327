import { shareOf } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { hex } from '../../sim/logic.ts';
import type { Judgement, Recognition, Wiring } from '../recognition/recogniser.ts';
import type { Executed } from './commands.ts';
import type { BusByte } from './traffic.ts';

/** No host sends more in a row, so a longer run is data that has been taken for commands. */
const MAX_COMMANDS_IN_A_ROW = 100;
const MAX_UNKNOWN_SHARE = 0.25;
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
export function judgeBursts(chip: PagedChip, bursts: readonly Burst[]): Judgement | undefined {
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

export function judgeReadings<Reading extends SerialReading>(
  chip: PagedChip,
  readings: readonly Reading[],
): (Recognition & Reading)[] {
  return readings.flatMap((reading) => {
    const judgement = judgeBursts(chip, reading.bursts);
    return judgement ? { ...reading, ...judgement } : [];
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
