import { asInputError, InputError } from '../../../base/errors.ts';
import type { Span } from '../../../capture/capture.ts';
import type { ChannelWriter } from '../../../capture/channel-writer.ts';
import { ByteReader, uint64 } from '../byte-reader.ts';
import type { Archive } from '../reading.ts';
import { EXPORT_INSTEAD, HEADER_BYTES, isSampleRate, readHeader, unknownVersion } from './header.ts';

/** A digital member of a `.sal`, as far as its header tells. */
export interface SalMember {
  name: string;
  version: number;
  sampleRate: number;
  /** The byte at which its chunks begin. */
  offset: number;
  /** Its first sample's number. */
  start: number;
}

interface Chunk extends Span {
  level: number;
  /** Run lengths, as they are packed. */
  runs: Uint8Array;
}

const DIGITAL_MEMBER = 100;
export const NEWEST_KNOWN_VERSION = 2;
/** Said to have version 2's chunks, behind a header of another length. */
const NEWEST_TRIED_VERSION = 4;
const MAX_HEADER_BYTES = 512;
const RATE_AT = 17;
const TRIM_AT = 41;
const CHUNK_HEADER_BYTES = { first: 48, later: 26 };
const INDEX_ENTRY_BYTES = 20;
/** Version 1 gives a chunk's level after its runs, so these are held meanwhile. */
const MAX_CHUNK_BYTES = 2 ** 28;

function withMember<T>(archive: Archive, name: string, read: (reader: ByteReader) => Promise<T>): Promise<T> {
  return ByteReader.over(`${archive.name}, member ${name}`, archive.read([name]), read);
}

export async function openMember(archive: Archive, name: string): Promise<SalMember> {
  const size = archive.sizes.get(name) ?? 0;
  const { version, head, file } = await withMember(archive, name, async (reader) => {
    const header = await readHeader(reader);
    if (header.version < 1 || header.version > NEWEST_TRIED_VERSION || header.type !== DIGITAL_MEMBER)
      throw unknownVersion(header.version, `1 and ${NEWEST_KNOWN_VERSION}`, reader.file);
    const rest = await reader.take(Math.min(Math.max(size, 64), MAX_HEADER_BYTES) - HEADER_BYTES);
    return { version: header.version, head: rest, file: reader.file };
  });
  const field = (at: number): number => at - HEADER_BYTES;
  const sampleRate = head.getFloat64(field(RATE_AT), true);
  const startingAt = (offset: number): SalMember => {
    const start = field(offset) + 8 <= head.byteLength ? uint64(head, field(offset)) : 0;
    return { name, version, sampleRate, offset, start };
  };
  if (version <= NEWEST_KNOWN_VERSION) {
    if (!isSampleRate(sampleRate)) throw new InputError('its sample rate is damaged.', { file });
    let at = TRIM_AT;
    for (let bound = 0; bound < 2; bound++) at += head.getUint8(field(at)) ? 9 : 1;
    return startingAt(at + 8);
  }
  for (let at = 0; at + CHUNK_HEADER_BYTES.later <= head.byteLength; at++) {
    const [start, end, bytes] = [0, 8, 18].map((offset) => uint64(head, at + offset));
    const isPlausible = start < end && head.getUint16(at + 16, true) <= 1 && bytes > 0 && bytes < size;
    const member = startingAt(HEADER_BYTES + at);
    if (isPlausible && (await addsUp(archive, member))) return member;
  }
  throw unknownVersion(version, `1 and ${NEWEST_KNOWN_VERSION}`, file);
}

async function addsUp(archive: Archive, member: SalMember): Promise<boolean> {
  return typeof (await readMember(archive, member, { set() {} }, member.start).catch(asInputError)) === 'number';
}

/** Gives the member's changes to the writer, its first level from `start`. Returns the end of its last sample. */
export function readMember(
  archive: Archive,
  member: SalMember,
  writer: Pick<ChannelWriter, 'set'>,
  start: number,
  stopsAt: (sample: number) => boolean = () => false,
): Promise<number> {
  return withMember(archive, member.name, async (reader) => {
    await reader.pass(member.offset);
    let end = member.start;
    do {
      const chunk = await readChunk(reader, member.version);
      if (chunk.start !== end) throw reader.fault('a chunk does not start where the one before it ended.');
      if (end === member.start) writer.set(start, chunk.level);
      end = followRuns(chunk, writer);
      if (end !== chunk.end) throw reader.fault("a chunk's runs do not add up to its length.");
    } while (!stopsAt(end) && !(await reader.isAtEnd()));
    return end;
  });
}

async function readChunk(reader: ByteReader, version: number): Promise<Chunk> {
  const header = await reader.take(version === 1 ? CHUNK_HEADER_BYTES.first : CHUNK_HEADER_BYTES.later);
  const [start, end, bytes] = [0, 8, header.byteLength - 8].map((at) => uint64(header, at));
  if (!Number.isSafeInteger(end) || end < start) throw reader.fault("a chunk's times are impossible.");
  if (bytes > MAX_CHUNK_BYTES) {
    const cause = `a chunk is larger than the ${MAX_CHUNK_BYTES / 2 ** 20} MiB allowed.`;
    throw new InputError(cause, { file: reader.file }, EXPORT_INSTEAD);
  }
  const runs = new Uint8Array((await reader.take(bytes)).buffer);
  const level = version === 1 ? await readIndex(reader) : header.getUint16(16, true);
  if (level > 1) throw reader.fault(`a chunk starts at level ${level}.`);
  return { start, end, level, runs };
}

/** Of the index that follows a version 1 chunk, only the first entry's level is needed. */
async function readIndex(reader: ByteReader): Promise<number> {
  const index = await reader.take(8 + INDEX_ENTRY_BYTES);
  const entries = uint64(index, 0);
  if (entries === 0) throw reader.fault('a chunk has no index.');
  await reader.pass((entries - 1) * INDEX_ENTRY_BYTES);
  return index.getUint32(24, true);
}

/**
 * A run is its length less one, most significant part first: 6 bits and a flag (0x40) that more follow, then 7 bits and
 * a flag (0x80) a byte. Returns where the runs end, or NaN if they pass the chunk's end or stop in the middle of one.
 */
function followRuns({ start, end, level, runs }: Chunk, writer: Pick<ChannelWriter, 'set'>): number {
  let time = start;
  for (let at = 0, value = level; at < runs.length; value ^= 1) {
    if (time >= end) return NaN;
    writer.set(time, value);
    let length = runs[at] & 0x3f;
    for (let hasMore = runs[at++] & 0x40; hasMore; hasMore = runs[at++] & 0x80) {
      if (at === runs.length) return NaN;
      length = length * 128 + (runs[at] & 0x7f);
    }
    time += length + 1;
  }
  return time;
}
