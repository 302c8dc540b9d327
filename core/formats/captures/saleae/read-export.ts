import { InputError } from '../../../base/errors.ts';
import type { Finding } from '../../../base/findings.ts';
import { extent } from '../../../base/numbers.ts';
import type { ChannelInfo } from '../../../capture/capture.ts';
import { ChannelWriter, type CaptureSink } from '../../../capture/channel-writer.ts';
import { clippedNotice, notice } from '../../notices.ts';
import { ByteReader, EndedEarly } from '../byte-reader.ts';
import { checkChannelCount, type Archive, type ByteStream, type CaptureRead } from '../reading.ts';
import type { WantedSpan } from '../wanted-span.ts';
import { EXPORT_TICKS_PER_SECOND, ExportChannel } from './export-channel.ts';

/** As Logic 2 names them, perhaps in a folder of a zip file. */
export const EXPORT_FILE = /(?:^|[/\\])(digital|analog)_(\d+)\.bin(?:\.gz)?$/i;

/** The export's files in a folder or a zip file: digital before analog, each in the order of their numbers. */
export function exportFilesOf(archive: Archive): ByteStream[] {
  const rank = (member: string): number => {
    const [, type, number] = EXPORT_FILE.exec(member) ?? [];
    return Number(number) + (/analog/i.test(type) ? 2 ** 32 : 0);
  };
  return [...archive.sizes.keys()]
    .filter((member) => EXPORT_FILE.test(member))
    .toSorted((a, b) => rank(a) - rank(b))
    .map((member) => ({ name: `${archive.name}/${member}`, blocks: () => archive.read([member]) }));
}

function withChannel<T>(file: ByteStream, read: (channel: ExportChannel) => Promise<T>): Promise<T> {
  return ByteReader.over(file.name, file.blocks(), async (reader) => read(await ExportChannel.open(reader)));
}

/** Reads Logic 2's binary export, which has a file for each channel and no names. */
export async function readExport(
  name: string,
  files: ByteStream[],
  sink: CaptureSink,
  wanted: WantedSpan,
): Promise<CaptureRead> {
  checkChannelCount(files.length, { file: name });
  const warnings: Finding[] = [];
  const found = [];
  for (const file of files) {
    const first = await withChannel(file, async (channel) => {
      for await (const { begin, samplePeriod } of channel.stretches())
        return { file, kind: channel.kind, start: channel.ticks(begin), samplePeriod };
      return undefined;
    });
    if (first) found.push(first);
    else
      warnings.push(notice('import-missing-samples', 'It holds no samples, so it was left out.', { file: file.name }));
  }
  const start = extent(found.map((each) => each.start)).min;
  const isMixed = new Set(found.map(({ kind }) => kind)).size > 1;
  const channels: ChannelInfo[] = [];
  let end = start + 1;
  for (const { file, kind } of found) {
    const number = Number(EXPORT_FILE.exec(file.name)?.[2] ?? channels.length);
    const info = { name: `Channel ${number}${isMixed && kind === 'analog' ? ' (analog)' : ''}`, kind };
    const writer = new ChannelWriter(sink, channels.length, 1);
    end = Math.max(end, await readChannel(file, info.name, writer, start, wanted, warnings), writer.latestTime + 1);
    if (!writer.isEmpty) channels.push(info);
    writer.finish();
  }
  if (channels.length === 0) throw new InputError('it holds no samples.', { file: name });
  const { samplePeriod } = found[0];
  const tickSeconds = 1 / EXPORT_TICKS_PER_SECOND;
  return { info: { tickSeconds, start, end, channels, glass: null, samplePeriod }, warnings };
}

/** Returns where the channel ends. */
function readChannel(
  file: ByteStream,
  name: string,
  writer: ChannelWriter,
  start: number,
  wanted: WantedSpan,
  warnings: Finding[],
): Promise<number> {
  let hasStopped = false;
  async function* blocks(): AsyncGenerator<Uint8Array> {
    for await (const block of file.blocks()) {
      yield block;
      if ((hasStopped = wanted.stopsAt(writer.latestTime / EXPORT_TICKS_PER_SECOND))) return;
    }
  }
  return withChannel({ ...file, blocks }, async (channel) => {
    await channel.read(writer, start).catch((error: unknown) => {
      if (!(error instanceof EndedEarly)) throw error;
      if (!hasStopped)
        warnings.push(notice('import-cut-off', `The file of ${name} is cut off. It was read as far as it goes.`));
    });

    if (channel.unreadable > 0) warnings.push(clippedNotice(name, channel.unreadable));
    return channel.end;
  });
}
