import { serialReadings } from '../graphic/recognise-serial.ts';
import { judgeReadings, PAGE_AND_COLUMN, type PagedChip } from '../graphic/recognise.ts';
import type { Recogniser } from '../recognition/recogniser.ts';
import { VARIANTS } from './commands.ts';
import { COLUMNS, Controller } from './controller.ts';
import { PORT } from './pinout.ts';

/** In the wrong word length, the first bits would not mark long bursts of data. */
const NINE_BIT_BITS = 8;

const CHIP: PagedChip = {
  reader: () => new Controller(VARIANTS.pcf8814, true),
  ...PAGE_AND_COLUMN,
  widths: [COLUMNS],
};

export const recognise: Recogniser = (traffic, prior) =>
  judgeReadings(CHIP, serialReadings(traffic, PORT, CHIP, prior)).map((found) =>
    found.bursts.some(({ commands, data }) => CHIP.pageOf(commands) !== undefined && data.length >= COLUMNS)
      ? { ...found, bits: found.bits + NINE_BIT_BITS, evidence: ['The words have nine bits.', ...found.evidence] }
      : found,
  );
