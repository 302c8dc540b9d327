import { commonest, floorIndex, shareOf, tabulate } from '../../base/numbers.ts';
import { HIGH } from '../../sim/logic.ts';
import { bitBefore, edgesOf } from '../initial-state.ts';
import { arrangements, valueOf } from '../recognition/data-order.ts';
import { dotsOf, pictureBits } from '../recognition/dots.ts';
import { countsBetween, hasEvenPulses } from '../recognition/pulses.ts';
import { changesOf, linesAround, wiringOf } from '../recognition/recogniser.ts';
import type { Line, Recogniser, Recognition } from '../recognition/recogniser.ts';
import { numberedPins, levelsBefore } from '../recognition/strobes.ts';

/** The H0488 takes eight clocks a line, and a serial bus eight or nine a word. */
const [MIN_CLOCKS, MIN_ROWS] = [10, 8];
const [DATA_LINES, MAX_CLOCKS] = [4, 2];
const [FRAMES_JUDGED, ROWS_JUDGED] = [3, 240];
const BITS = { lines: 14, frames: 20, ownClock: 8 };

/** A clock, and the pulse that ends each of its rows. */
interface Scan {
  clock: Line;
  falls: number[];
  pulse: Line;
  rowEnds: number[];
  /** In each row. */
  clocks: number;
}

/** The count that nearly all have, if there is one. */
function usual(counts: readonly number[]): number | undefined {
  const count = commonest(counts.filter(Boolean));
  return shareOf(counts.filter(Boolean), (other) => other === count) >= 0.9 ? count : undefined;
}

function scansOf(clock: Line, others: readonly Line[]): Scan[] {
  const falls = edgesOf(clock, 'fall');
  return others
    .filter((pulse) => changesOf(pulse) > 2 * MIN_ROWS && changesOf(pulse) * MIN_CLOCKS <= 2 * changesOf(clock))
    .flatMap((pulse) => {
      const rowEnds = edgesOf(pulse, 'fall');
      const clocks = usual(countsBetween(falls, rowEnds)) ?? 0;
      return clocks >= MIN_CLOCKS ? { clock, falls, pulse, rowEnds, clocks } : [];
    });
}

/** If a line marks the first row of each frame: how many rows there are, and the indices of those that it marks. */
function framesMarkedBy(line: Line, { rowEnds }: Scan): { rows: number; marked: number[] } | undefined {
  if (changesOf(line) * MIN_ROWS > 4 * rowEnds.length) return undefined;
  const marked = rowEnds.flatMap((tick, index) => (bitBefore(line, tick) ? index : []));
  const rows = usual(marked.slice(1).map((index, place) => index - marked[place])) ?? 0;
  // A data line that has a dot in only the last column is also high at other clocks.
  return rows >= MIN_ROWS && changesOf(line) <= 2 * marked.length + 2 ? { rows, marked } : undefined;
}

/** It changes between rows, and is high for half of them. */
function isPolarity(line: Line, { falls, rowEnds, clocks }: Scan): boolean {
  return (
    changesOf(line) <= rowEnds.length + 1 &&
    shareOf(countsBetween(falls, line.times.subarray(1)), (count) => count > 0 && count % clocks === 0) > 0.9 &&
    Math.abs(shareOf(rowEnds, (tick) => bitBefore(line, tick)) - 0.5) < 0.2
  );
}

/** Each row's levels at each clock. Only dots that stay dark count, since shades flicker in patterns of their own. */
function steadyRows(
  { falls, rowEnds, clocks }: Scan,
  lines: readonly Line[],
  rows: number,
  firstRows: number[],
): number[][] {
  const all = tabulate(Math.min(rows, ROWS_JUDGED), (row) => {
    const starts = firstRows.map((first) => floorIndex(falls, rowEnds[first + row] ?? Infinity) + 1);
    return tabulate(clocks, (at) =>
      starts.reduce((dark, start) => dark & levelsBefore(lines, falls[start + at] ?? 0), 0xf),
    );
  });
  return all.filter((row, index) => row.some((levels, at) => levels !== all[index - 1]?.[at]));
}

/** Each order of the data lines, with bits for the picture that it gives. D3 is the leftmost dot. */
function dataOrders(rows: readonly number[][]): { order: number[]; picture: number }[] {
  return arrangements(tabulate(DATA_LINES, Number), DATA_LINES).map((order) => {
    const nibbles = tabulate(2 ** DATA_LINES, (levels) => valueOf({ levels }, order));
    return {
      order,
      picture: pictureBits(
        rows.map((row) =>
          dotsOf(
            row.map((levels) => nibbles[levels]),
            DATA_LINES,
          ),
        ),
      ),
    };
  });
}

function recogniseScan(scan: Scan, others: readonly Line[]): Recognition[] {
  const { clock, pulse, rowEnds, clocks } = scan;
  return others.flatMap((marker) => {
    const frames = framesMarkedBy(marker, scan);
    if (!frames) return [];
    const { rows, marked } = frames;
    const rest = others.filter((line) => line !== pulse && line !== marker);
    const polarity = rest.findLast((line) => isPolarity(line, scan));
    const data = rest.filter((line) => line !== polarity);
    const lines = data.slice(0, DATA_LINES);
    // Dots come and go along a row, where the lines of a strobed bus move once for each pulse.
    const hasDots = lines.some(({ times }) => countsBetween(times, rowEnds).some((count) => count > 1));
    if (lines.length > 0 && !hasDots) return [];
    return dataOrders(steadyRows(scan, lines, rows, marked.slice(-1 - FRAMES_JUDGED, -1))).map(
      ({ order, picture }) => ({
        wiring: wiringOf({ ...numberedPins({ lines }, 'D', order), XSCL: clock, LP: pulse, DI: marker, FR: polarity }),
        bits: BITS.lines + (data.length >= DATA_LINES ? BITS.frames : 0),
        // A crystal that the host shares counts out rows as well as the bus's own clock does.
        fit: clock.isOscillator ? 0 : BITS.ownClock,
        picture,
        evidence: [
          `A pulse follows every ${clocks} clocks, and a marker every ${rows} pulses, as in a scan of ${DATA_LINES * clocks}×${rows} dots.`,
        ],
        doubts:
          data.length >= 2 * DATA_LINES
            ? ['More than four data lines are busy, so the bus may be wider than this module’s.']
            : [],
      }),
    );
  });
}

export const recognise: Recogniser = (traffic) =>
  traffic.lines
    .slice(0, MAX_CLOCKS)
    .filter((line) => hasEvenPulses(line, HIGH))
    .map((line) => linesAround(traffic, line, changesOf(line)))
    .flatMap(({ clock, others }) => scansOf(clock, others).flatMap((scan) => recogniseScan(scan, others)));
