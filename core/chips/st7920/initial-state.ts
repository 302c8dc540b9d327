import { extent } from '../../base/numbers.ts';
import { TALL_FONT } from '../../panel/tall-font.ts';
import { writesOf } from '../graphic/glass.ts';
import type { RamWrite } from '../graphic/ram.ts';
import { startDetector, type Excerpt } from '../graphic/start.ts';
import type { BusByte } from '../graphic/traffic.ts';
import type { InitialState } from '../initial-state.ts';
import type { GlassWiring, UsualGlass } from '../usual-glass.ts';
import { COLUMNS, Controller, ROWS } from './controller.ts';
import { PINOUT } from './pinout.ts';

/** The usual module folds all 256 columns into 128×64. */
function wireGlass(across: number, down: number, hasText: boolean): GlassWiring | undefined {
  const folds = down === 2 * ROWS && 2 * across === COLUMNS ? 2 : 1;
  if (across > COLUMNS || down > ROWS * folds) return undefined;
  const lines = { com: `lcd.COM0..${down / folds - 1}`, seg: `lcd.SEG0..${across * folds - 1}` };
  return { glass: { ...lines, ...(folds > 1 && { folds }), ...(hasText && { font: TALL_FONT }) } };
}

export const GLASS: UsualGlass = {
  size: '128x64',
  sizes: 'columns x rows: 128x64, or up to 256x32',
  wire: (across, down) => wireGlass(across, down, false),
};

/** The first function set, or the end of the first graphics address, which is two bytes. */
function firstSignOfSet(bytes: readonly BusByte[]): number {
  const codes = bytes.map(({ isData, byte }) => (isData ? 0 : byte));
  return codes.find((code, index) => code >> 5 === 1 || (code >= 0x80 && codes[index - 1] >= 0x80)) ?? 0;
}

/** Libraries clear the graphics before they switch the display on, so that alone would pass for a whole set-up. */
const isUnderWay = (bytes: readonly BusByte[]): boolean => firstSignOfSet(bytes) >= 0x80;

/** A host that fills only a part of every line has a flat glass. One that draws whole lines may have either kind. */
function findSize(writes: readonly RamWrite[]): Pick<InitialState, 'glass' | 'glassReason'> {
  const width = extent(writes.map(({ column, columns }) => column + columns)).max;
  if (new Set(writes.map(({ line }) => line)).size !== ROWS || width < COLUMNS / 2) return {};
  if (width < COLUMNS)
    return { glass: `${width}x${ROWS}`, glassReason: `The host wrote only the first ${width} columns of each line.` };
  // A line's right half is 16 bytes.
  const followsLeftHalf = (index: number): boolean =>
    writes[index - 16]?.line === writes[index].line && writes[index - 16].column === writes[index].column - COLUMNS / 2;
  if (!writes.some(({ hasInk }, index) => hasInk && followsLeftHalf(index))) return {};
  const glassReason = 'The glass is taken to be the usual 128×64, though a 256×32 one would be sent the same bytes.';
  return { glass: '128x64', glassReason };
}

/** The glass is read as text if the host writes any. */
function findModule({ bytes, isRunning }: Excerpt): InitialState {
  const isGraphic = isUnderWay(bytes) || (firstSignOfSet(bytes) & 6) === 6;
  const mode = isRunning ? (isGraphic ? 'graphics' : 'text') : undefined;
  const controller = new Controller(mode);
  let hasText = false;
  controller.onTextWrite = (hasInk) => (hasText ||= hasInk);
  const writes = writesOf(controller, bytes);
  return {
    options: mode ? { mode } : {},
    wire: (across, down) => wireGlass(across, down, hasText),
    ...(!hasText && findSize(writes)),
  };
}

export const detectStart = startDetector(PINOUT, { running: () => new Controller('text'), isUnderWay, findModule });
