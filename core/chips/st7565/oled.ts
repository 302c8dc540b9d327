// The SSD1306 and the SH1106 are OLED drivers, and are not modelled, but hosts address them as they do this family.
import { findCommand } from '../graphic/commands.ts';
import { PAGE_AND_COLUMN, type Burst } from '../graphic/recognise.ts';
import { ST7565_COMMANDS } from './commands.ts';
import { COLUMNS } from './variants.ts';

const OLED_COLUMNS = 128;
const MULTIPLEX_RATIO = 0xa8;
/** The charge pump, the offset, the clock, the pre-charge, and the commons' wiring and level. */
const OTHER_SET_UP = [0x8d, 0xd3, 0xd5, 0xd9, 0xda, 0xdb];

export const OLED_DOUBT =
  'The capture has no set-up, so this could as well be an OLED driver such as the SSD1306, with the same picture.';

export function setsUpOled(bursts: readonly Burst[]): boolean {
  return bursts.some(
    ({ commands }) =>
      commands.some((byte, index) => byte === MULTIPLEX_RATIO && commands[index + 1] % 8 === 7) ||
      OTHER_SET_UP.filter((code) => commands.includes(code)).length > 2,
  );
}

/** An OLED's host may send several pages at once, but no other burst runs past the last column. */
function isTooWide({ commands, data }: Burst): boolean {
  const column = 16 * ((commands.findLast(PAGE_AND_COLUMN.isColumn) ?? 0) & 15);
  return commands.length > 0 && data.length % OLED_COLUMNS !== 0 && column + data.length > COLUMNS;
}

/** The capture may cut its first byte and its last burst short, so those do not count. */
export function mayBeOled(bursts: readonly Burst[]): boolean {
  const commands = bursts.flatMap((burst) => burst.commands).slice(1);
  return !commands.some((byte) => findCommand(ST7565_COMMANDS, byte)?.isSetUp) && !bursts.slice(0, -1).some(isTooWide);
}
