import { findArea, wireArea } from '../graphic/glass.ts';
import { startDetector, type Excerpt } from '../graphic/start.ts';
import type { BusByte } from '../graphic/traffic.ts';
import type { InitialState } from '../initial-state.ts';
import { PCF8814_ONLY, VARIANTS } from './commands.ts';
import { COLUMNS, Controller } from './controller.ts';
import { PINOUT } from './pinout.ts';

const VARIANT_NOTES: Record<string, string> = {
  pcf8814: 'The host sends commands that only the PCF8814 has, so the glass has 65 rows.',
  ste2007: 'The chip is taken to be an STE2007 or HX1230, with 68 rows. For 65, set the option "variant" to pcf8814.',
};

/** The look-alike shows all that a PCF8814 would, so it is the safer guess. */
function findVariant(bytes: readonly BusByte[]): string {
  const controller = new Controller(VARIANTS.pcf8814, true);
  const isOwn = ({ isData, byte }: BusByte): boolean => {
    const command = isData ? undefined : controller.command(byte)?.command;
    return command !== undefined && PCF8814_ONLY.includes(command);
  };
  const hasTrim = bytes.some(({ isData, byte }) => !isData && byte === 0xe1);
  return !hasTrim && bytes.some(isOwn) ? 'pcf8814' : 'ste2007';
}

function findModule({ bytes, given, isRunning }: Excerpt): InitialState {
  const variant = given.variant in VARIANTS ? given.variant : findVariant(bytes);
  // These modules have a glass for the whole memory, however little of it a host draws.
  const area = { ...findArea(new Controller(VARIANTS[variant], isRunning), bytes), line: 0, column: 0 };
  return {
    options: { variant },
    assumed: given.variant ? [] : [VARIANT_NOTES[variant]],
    glass: `${COLUMNS}x${area.view.rows}`,
    wire: (across, down) => wireArea(area, COLUMNS, across, down),
  };
}

export const detectStart = startDetector(PINOUT, { running: () => new Controller(VARIANTS.ste2007, true), findModule });
