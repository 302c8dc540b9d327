import type { CaptureFormat } from '../format.ts';
import { readVcd } from './read.ts';
import { writeVcd } from './write.ts';

export const VCD: CaptureFormat = {
  title: 'VCD',
  extensions: ['vcd'],
  recognises: ({ text }) =>
    /^(?:\xEF\xBB\xBF)?(?:META .*\n)*\s*\$(?:date|version|comment|timescale|scope|var)\s/.test(text),
  read: (file, sink) => readVcd(file.stream(), sink, file.wanted),
  write: (excerpt, { write }, progress) => writeVcd(excerpt, write, progress),
};
