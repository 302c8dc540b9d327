import type { CaptureFormat } from '../format.ts';
import { readSigrok } from './read.ts';
import { writeSigrok } from './write.ts';

export const SIGROK: CaptureFormat = {
  title: 'sigrok',
  extensions: ['sr'],
  recognises: ({ members }) => members.some((name) => /^(?:metadata|(?:logic|analog)-[-\d]+)$/.test(name)),
  read: (file, sink, { rate }) => readSigrok(file.archive(), sink, file.wanted, rate),
  write: (excerpt, { addMember }, progress, rate) => writeSigrok(excerpt, addMember, progress, rate),
  isSampled: true,
};
