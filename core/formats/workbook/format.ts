import { readCsv } from '../captures/csv/read.ts';
import type { CaptureFormat } from '../captures/format.ts';
import type { ByteStream } from '../captures/reading.ts';
import { MAX_WORKBOOK_BYTES } from './unpack.ts';
import { isWorkbook, tableSource, WORKBOOK_EXTENSIONS } from './workbook.ts';

export const WORKBOOK: CaptureFormat = {
  title: 'workbook',
  extensions: WORKBOOK_EXTENSIONS,
  recognises: isWorkbook,
  async read(file, sink, options) {
    const stream = file.stream();
    const { name, bytes, notices } = tableSource(
      { name: stream.name, bytes: await leadingBytes(stream) },
      options.sheet,
    );
    async function* blocks(): AsyncGenerator<Uint8Array> {
      yield bytes;
    }
    const { info, warnings } = await readCsv({ name, blocks }, sink, options, file.wanted);
    return { info, warnings: [...notices, ...warnings] };
  },
};

/** The whole of a workbook, or enough of it to show that it is too large. */
async function leadingBytes(stream: ByteStream): Promise<Uint8Array> {
  const blocks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for await (const block of stream.blocks()) {
    blocks.push(new Uint8Array(block));
    if ((length += block.length) > MAX_WORKBOOK_BYTES) break;
  }
  return new Uint8Array(await new Blob(blocks).arrayBuffer());
}
