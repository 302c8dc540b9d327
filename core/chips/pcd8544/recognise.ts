import { serialReadings } from '../graphic/recognise-serial.ts';
import { judgeReadings, type PagedChip } from '../graphic/recognise.ts';
import type { Recogniser } from '../recognition/recogniser.ts';
import { Controller, VARIANTS } from './controller.ts';
import { PORT } from './pinout.ts';

const { pcd8544, pcf8812 } = VARIANTS;

const isColumn = (byte: number): boolean => byte >= 0x80 && byte < 0x80 + pcf8812.columns;

const CHIP: PagedChip = {
  // Its commands include the smaller chip's.
  reader: () => new Controller(pcf8812, true),
  pageOf(commands) {
    const last = commands.slice(-3);
    const bank = last.findLast((byte) => byte >= 0x40 && byte <= 0x48);
    const hasColumn = last.some(isColumn);
    return bank !== undefined && hasColumn && commands[commands.length - 1] >= 0x20 ? bank & 15 : undefined;
  },
  isColumn,
  widths: [pcd8544.columns, pcf8812.columns],
};

export const recognise: Recogniser = (traffic, prior) =>
  judgeReadings(CHIP, serialReadings(traffic, PORT, CHIP, prior));
