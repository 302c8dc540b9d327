import type { CaptureFormat } from '../format.ts';
import { readCsv } from './read.ts';
import { writeCsv } from './write.ts';

/** The first lines are read twice before the whole, in no time. */
const STAGES: [number, number][] = [
  [0, 0],
  [0, 0],
];

export const CSV: CaptureFormat = {
  title: 'CSV',
  extensions: ['csv', 'tsv', 'txt', 'dat'],
  read: (file, sink, options) => readCsv(file.stream(STAGES), sink, options, file.wanted),
  write: (excerpt, { write }, progress) => writeCsv(excerpt, write, progress),
};
