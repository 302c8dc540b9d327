import { InputError } from '../../../base/errors.ts';
import type { CaptureFormat } from '../format.ts';
import { SIGNATURE } from './header.ts';
import { EXPORT_FILE, exportFilesOf, readExport } from './read-export.ts';
import { readSal, SAL_MEMBER } from './read-sal.ts';
import { META } from './sal-meta.ts';

/** Logic 2's own `.sal`, and its binary export: one channel's file, or a folder or a zip file of them. */
export const SALEAE: CaptureFormat = {
  title: 'Saleae',
  extensions: ['sal'],
  folderMember: /^(?:digital|analog)_\d+\.bin$/i,
  recognises: ({ text, members }) =>
    text.startsWith(SIGNATURE) ||
    members.some((name) => name === META || SAL_MEMBER.test(name) || EXPORT_FILE.test(name)),
  async read(file, sink) {
    if (!file.isArchive) {
      const stream = file.stream();
      if (/\.sal$/i.test(stream.name))
        throw new InputError('this is not a Saleae capture, which is a zip file.', { file: stream.name });
      return readExport(stream.name, [stream], sink, file.wanted);
    }
    const archive = file.archive();
    const exported = exportFilesOf(archive);
    return exported.length > 0
      ? readExport(archive.name, exported, sink, file.wanted)
      : readSal(archive, sink, file.wanted);
  },
};
