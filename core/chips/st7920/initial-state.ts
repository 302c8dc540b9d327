import { extent } from '../../base/numbers.ts';
import { TALL_FONT } from '../../panel/tall-font.ts';
import { writesOf } from '../graphic/glass.ts';
import type { RamWrite } from '../graphic/ram.ts';
import { startDetector, type Excerpt } from '../graphic/start.ts';
import type { BusByte } from '../graphic/traffic.ts';
import type { InitialState } from '../initial-state.ts';
import type { GlassWiring } from '../usual-glass.ts';
import { COLUMNS, Controller, ROWS, type Mode } from './controller.ts';
import { PINOUT } from './pinout.ts';

/** The usual module folds all 256 columns into 128×64. */
export function wireGlass(across: number, down: number, hasText: boolean): GlassWiring | undefined {
  const folds = down === 2 * ROWS && 2 * across === COLUMNS ? 2 : 1;
  if (across > COLUMNS || down > ROWS * folds) return undefined;
  const lines = { com: `lcd.COM0..${down / folds - 1}`, seg: `lcd.SEG0..${across * folds - 1}` };
  return { glass: { ...lines, ...(folds > 1 && { folds }), ...(hasText && { font: TALL_FONT }) } };
}

/** A graphics address is two bytes, so a pair of them before any function set shows the extended set. */
function findMode(bytes: readonly BusByte[]): Mode {
  const isAddress = (index: number): boolean => index >= 0 && !bytes[index].isData && bytes[index].byte >= 0x80;
  const sign = bytes.find(
    ({ isData, byte }, index) => (!isData && byte >> 5 === 1) || (isAddress(index) && isAddress(index - 1)),
  );
  return sign && (sign.byte >= 0x80 || (sign.byte & 6) === 6) ? 'graphics' : 'text';
}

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
  const mode = isRunning ? findMode(bytes) : undefined;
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

export const detectStart = startDetector(PINOUT, { running: () => new Controller('text'), findModule });
