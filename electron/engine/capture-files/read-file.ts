import { InputError } from '../../../core/base/errors.ts';
import type { Finding } from '../../../core/base/findings.ts';
import { ignoreProgress, stage, type Progress } from '../../../core/base/progress.ts';
import { binaryKind } from '../../../core/base/source-file.ts';
import type { TimeWindow } from '../../../core/capture/capture.ts';
import type { CaptureSink } from '../../../core/capture/channel-writer.ts';
import type { CsvOptions } from '../../../core/formats/captures/csv/mapping.ts';
import { isGzip } from '../../../core/formats/captures/detect.ts';
import type { CaptureFile } from '../../../core/formats/captures/format.ts';
import { LIMITS, type ByteStream, type CaptureRead } from '../../../core/formats/captures/reading.ts';
import { WantedSpan } from '../../../core/formats/captures/wanted-span.ts';
import { fileHead, HEAD_BYTES } from '../../../core/formats/file-head.ts';
import { notice } from '../../../core/formats/notices.ts';
import { detectFormat } from '../../../core/formats/registry.ts';
import { folderMembers, openFolder, type MemberFile } from './folder.ts';
import { inflate, InputFile } from './input-file.ts';
import { openZip } from './zip-reader.ts';

/** A capture's file, and how to read it. */
export interface CaptureSource {
  path: string;
  /** What messages call it, if not by its path. */
  name?: string;
  /** Files to read together in its place, as if they were a folder's. */
  members?: MemberFile[];
  options?: CsvOptions;
  /** The times that matter. The rest of a long file may be left out, so the capture is then not one to save. */
  span?: TimeWindow;
}

/** Text packs to about a twentieth. Far beyond that, past a size that is quickly read, the file is no capture. */
const GZIP = { freeBytes: 2 ** 28, maxRatio: 500 };

/** Gives a file's changes to the sink, whatever its format. */
export async function readCaptureFile(
  { path, name = path, members = folderMembers(path), options = {}, span }: CaptureSource,
  sink: CaptureSink,
  progress: Progress,
  wanted: WantedSpan = new WantedSpan(span),
): Promise<CaptureRead & { format: string }> {
  const input = members ? new InputFile(members[0].path, `${name}/${members[0].name}`) : new InputFile(path, name);
  try {
    if (input.size === 0) throw new InputError('the file is empty.', { file: name });
    const faults = new Map<string, Finding>();
    const head = await headOf(contentOf(input, faults, () => ignoreProgress));
    const format = detectFormat(fileHead({ name, bytes: head }));
    const file: CaptureFile = {
      isArchive: !!members || binaryKind(head) === 'zip',
      stream: (stages = []) =>
        contentOf(input, faults, (pass) => (stages[pass] ? stage(progress, ...stages[pass]) : progress)),
      archive: () => (members ? openFolder(name, members, progress) : openZip(input, format.title, progress)),
      wanted,
    };
    const { info, warnings } = await format.read(file, wanted.counting(sink), options);
    return { format: format.extensions[0], info: wanted.cut(info), warnings: [...faults.values(), ...warnings] };
  } finally {
    input.close();
  }
}

async function headOf(content: ByteStream): Promise<Uint8Array> {
  for await (const block of content.blocks()) return Uint8Array.from(block.subarray(0, HEAD_BYTES));
  throw new InputError('its compressed data is empty or damaged.', { file: content.name });
}

function contentOf(input: InputFile, faults: Map<string, Finding>, progressOf: (pass: number) => Progress): ByteStream {
  const file = input.name;
  const isPacked = isGzip(input.read(0, 2));
  const maxBytes = Math.min(LIMITS.contentBytes, Math.max(GZIP.freeBytes, input.size * GZIP.maxRatio));
  const onFault = (fault: string): void => {
    if (fault === 'damaged') throw new InputError('its compressed data is damaged.', { file });
    faults.set(fault, notice('import-cut-off', 'The compressed data is cut off. It was read as far as it goes.'));
  };
  let passes = 0;
  async function* blocks(): AsyncGenerator<Uint8Array> {
    const progress = progressOf(passes++);
    const stored = input.blocks(0, input.size, (position) => progress(position / input.size));
    let bytes = 0;
    for await (const block of isPacked ? inflate(stored, 'gzip', onFault) : stored) {
      if ((bytes += block.length) > maxBytes) {
        const limit = `${GZIP.maxRatio} times its size, or ${LIMITS.contentBytes / 2 ** 40} TiB`;
        throw new InputError(`it unpacks to more than ${limit}.`, { file });
      }
      yield block;
    }
  }
  return { name: file, blocks };
}
