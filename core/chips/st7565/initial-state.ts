import { extent, modulo } from '../../base/numbers.ts';
import { findArea, glassOver, wireArea, writesOf, type UsedArea } from '../graphic/glass.ts';
import { startDetector, type Excerpt } from '../graphic/start.ts';
import { slotOfLine } from '../graphic/view.ts';
import type { InitialState, StartDetector } from '../initial-state.ts';
import type { UsualGlass } from '../usual-glass.ts';
import { Controller } from './controller.ts';
import { PINOUT } from './pinout.ts';
import { COLUMNS, LINES, MAX_COLUMNS, type Variant } from './variants.ts';

/** Writes that reach this far are meant for a wider chip. Shorter ones have only overrun this one. */
const MIN_LOOK_ALIKE_COLUMNS = 160;

/** Adafruit's library sends its pages in this order, each upside down, to a glass that starts at line 31 and runs back. */
const BACKWARD_PAGES = '3 2 1 0 7 6 5 4';

function sendsPagesBackwards({ bytes }: Excerpt): boolean {
  const pages = bytes.filter(({ isData, byte }) => !isData && byte >> 4 === 0xb).map(({ byte }) => byte & 15);
  return pages.join(' ').includes(BACKWARD_PAGES);
}

function findColumns(variant: Variant, { bytes, given, isRunning }: Excerpt): number {
  const asked = Number(given.columns);
  if (asked >= 1 && asked <= MAX_COLUMNS) return Math.round(asked);
  const writes = writesOf(new Controller(variant, { columns: MAX_COLUMNS, isRunning }), bytes);
  const width = extent(writes.map(({ column }) => column + 1)).max;
  const drawsBeyond = writes.some(({ column, hasInk }) => hasInk && column >= COLUMNS);
  if (!drawsBeyond || width < MIN_LOOK_ALIKE_COLUMNS) return COLUMNS;
  return width <= 192 ? 192 : MAX_COLUMNS;
}

/** The duty is that of the glass's rows, if the chip has such a one and it scans the lines that were written. */
function wireGlass(area: UsedArea, columns: number, duties: readonly string[]): UsualGlass['wire'] {
  return (across, down) => {
    const isScanned = slotOfLine(area.view, area.line) === 0 && duties.includes(String(down + 1));
    const duty = isScanned ? down + 1 : Number(duties.at(-1));
    const wiring = wireArea({ ...area, view: { ...area.view, rows: duty - 1 } }, columns, across, down);
    return wiring && { ...wiring, options: { duty } };
  };
}

function findModule(variant: Variant, excerpt: Excerpt): InitialState {
  const { bytes, given, isRunning } = excerpt;
  const columns = findColumns(variant, excerpt);
  const area = findArea(new Controller(variant, { columns, isRunning }), bytes);
  const assumed: string[] = [];
  if (sendsPagesBackwards(excerpt)) {
    area.lineAt = (row) => modulo(LINES / 2 - 1 - row, LINES);
    assumed.push(
      `The host sends pages in the order ${BACKWARD_PAGES}, so the glass is taken to show its lines that way.`,
    );
  }
  if (columns !== COLUMNS && !given.columns)
    assumed.push(
      `The host writes past column ${COLUMNS - 1}, so the chip is taken to be a look-alike with ${columns}.`,
    );
  if (!given.duty) assumed.push("The chip's duty is set by pins, so it is taken from the number of rows.");
  return {
    options: columns === COLUMNS ? {} : { columns: String(columns) },
    assumed,
    ...glassOver(area),
    wire: wireGlass(area, columns, variant.duties.includes(given.duty) ? [given.duty] : variant.duties),
  };
}

export function startDetectorOf(variant: Variant): StartDetector {
  return startDetector(PINOUT, {
    running: () => new Controller(variant, { isRunning: true }),
    // One set-up command alone may be the end of a byte that was cut.
    minSetUpCommands: 2,
    findModule: (excerpt) => findModule(variant, excerpt),
  });
}
