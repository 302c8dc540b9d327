import { crc32 } from 'node:zlib';
import { InputError } from '../../../core/base/errors.ts';
import { sum } from '../../../core/base/numbers.ts';
import type { Progress } from '../../../core/base/progress.ts';
import { LIMITS, type Archive } from '../../../core/formats/captures/reading.ts';
import { inflate, inflateWhole, type InputFile } from './input-file.ts';
import { CENTRAL, DEFLATED, DESCRIPTOR, END, LOCAL, MAX_MEMBERS, STORED } from './zip-format.ts';

interface Member {
  name: string;
  flags: number;
  method: number;
  crc: number;
  packedSize: number;
  size: number;
  /** Of its local header. */
  offset: number;
}

const [ENCRYPTED, SIZES_FOLLOW] = [1, 8];
const MAX_WHOLE_BYTES = 2 ** 23;
const MEMBERS_AHEAD = 2;
const SEARCH_BYTES = 2 ** 16;
const IN_ZIP64_FIELD = 0xffff_ffff;

/** Members are unpacked as they are read, and checked against their size and checksum. */
export function openZip(input: InputFile, title: string, progress: Progress): Archive {
  const file = input.name;
  const listed = readDirectory(input);
  const members = new Map((listed ?? walkHeaders(input)).map((member) => [member.name, member]));
  if (members.size === 0 && !listed && !startsWith(input.read(0, LOCAL.bytes), LOCAL))
    throw new InputError(`this is not a ${title} archive, which is a zip file.`, { file });
  const total = sum([...members.values()].map(({ size }) => size));
  if (total > LIMITS.contentBytes)
    throw new InputError(`it unpacks to more than the ${LIMITS.contentBytes / 2 ** 40} TiB allowed.`, { file });
  let unpacked = 0;

  const fail = (name: string, cause: string): InputError => new InputError(cause, { file: `${file}, member ${name}` });

  /** A member, and where its data begins. */
  function locate(name: string): [member: Member, start: number] {
    const member = members.get(name);
    const header = member && input.read(member.offset, LOCAL.bytes);
    if (!member || !header || !startsWith(header, LOCAL)) throw fail(name, 'it is not where the archive says it is.');
    return [member, member.offset + LOCAL.bytes + header.readUInt16LE(26) + header.readUInt16LE(28)];
  }

  function areCopies(...names: [string, string]): boolean {
    const [first, second] = names.map((name) => members.get(name));
    if (!first || first.packedSize > MAX_WHOLE_BYTES) return false;
    if (!(['crc', 'size', 'packedSize', 'method', 'flags'] as const).every((field) => first[field] === second?.[field]))
      return false;
    const [ours, theirs] = names.map((name) => input.read(locate(name)[1], first.packedSize));
    return ours.equals(theirs);
  }

  /** Begins to unpack a member, if it is small enough to hold whole. */
  function open(name: string): AsyncIterable<Uint8Array> {
    const [member, start] = locate(name);
    const isSmall = member.method === DEFLATED && Math.max(member.size, member.packedSize) <= MAX_WHOLE_BYTES;
    return unpack(member, start, isSmall ? inflateWhole(input.read(start, member.packedSize), member.size) : undefined);
  }

  async function* unpack(
    member: Member,
    start: number,
    early?: Promise<Uint8Array | undefined>,
  ): AsyncGenerator<Uint8Array> {
    const { name, method, packedSize } = member;
    if (member.flags & ENCRYPTED) throw fail(name, 'it is encrypted.');
    if (method !== STORED && method !== DEFLATED) throw fail(name, 'it is not compressed with deflate.');
    const isCutOff = !listed && start + packedSize > input.size;
    const onFault = (fault: string): void => {
      if (fault === 'damaged' || !isCutOff) throw fail(name, 'its compressed data is damaged.');
    };
    const whole = await early;
    const stored = input.blocks(start, start + packedSize);
    let [size, crc] = [0, 0];
    for await (const block of whole ? [whole] : method === STORED ? stored : inflate(stored, 'raw', onFault)) {
      size += block.length;
      if (size > member.size) throw fail(name, 'it unpacks to more than its stated size.');
      crc = crc32(block, crc);
      progress(Math.min(1, (unpacked += block.length) / total));
      yield block;
    }
    if (!isCutOff && crc !== member.crc) throw fail(name, 'its checksum is wrong, so it is damaged.');
  }

  /** Other threads unpack the next members while the caller works on this one. */
  async function* read(names: readonly string[]): AsyncGenerator<Uint8Array> {
    const opened = names.slice(0, MEMBERS_AHEAD).map(open);
    for (let next = MEMBERS_AHEAD; opened.length > 0; next++) {
      if (next < names.length) opened.push(open(names[next]));
      yield* opened.shift() ?? [];
    }
  }
  const sizes = new Map([...members].map(([name, { size }]) => [name, size]));
  return { name: file, sizes, isCutOff: !listed, areCopies, read };
}

function startsWith(bytes: Buffer, record: { signature: number; bytes: number }): boolean {
  return bytes.length >= record.bytes && bytes.readUInt32LE(0) === record.signature;
}

/** Undefined if the directory at the end of the file is missing or broken. */
function readDirectory(input: InputFile): Member[] | undefined {
  const tail = input.read(Math.max(0, input.size - 2 ** 16 - 128), 2 ** 17);
  const at = tail.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (at < 0 || !startsWith(tail.subarray(at), END)) return undefined;
  const at64 = tail.lastIndexOf('PK\x06\x06', at, 'latin1');
  const [count, offset] =
    at64 >= 0 && at - at64 === 76
      ? [32, 48].map((field) => Number(tail.readBigUInt64LE(at64 + field)))
      : [tail.readUInt16LE(at + 10), tail.readUInt32LE(at + 16)];
  if (count > MAX_MEMBERS)
    throw new InputError(`it has more than the ${MAX_MEMBERS} members allowed.`, { file: input.name });
  const members: Member[] = [];
  for (let position = offset; members.length < count;) {
    const header = input.read(position, CENTRAL.bytes);
    if (!startsWith(header, CENTRAL)) return undefined;
    const member = memberOf(input, header.subarray(2), position + CENTRAL.bytes, header.readUInt32LE(42));
    members.push(member);
    position += CENTRAL.bytes + sum([28, 30, 32].map((field) => header.readUInt16LE(field)));
  }
  return members;
}

/** A cut-off archive has lost its directory, but each member that remains has a header of its own. */
function walkHeaders(input: InputFile): Member[] {
  const members: Member[] = [];
  for (let position = 0; members.length < MAX_MEMBERS;) {
    const header = input.read(position, LOCAL.bytes);
    if (!startsWith(header, LOCAL)) break;
    const member = { ...memberOf(input, header, position + LOCAL.bytes, 0), offset: position };
    position += LOCAL.bytes + header.readUInt16LE(26) + header.readUInt16LE(28);
    const sizes = member.flags & SIZES_FOLLOW ? findSizes(input, position) : member;
    if (!sizes) break;
    members.push({ ...member, ...sizes });
    position += sizes.packedSize + (member.flags & SIZES_FOLLOW ? DESCRIPTOR.bytes : 0);
  }
  return members;
}

/** Finds the record after a member's data, which states its own distance from the start of that data. */
function findSizes(input: InputFile, start: number): Pick<Member, 'crc' | 'packedSize' | 'size'> | undefined {
  for (let position = start; position < input.size; position += SEARCH_BYTES) {
    const block = input.read(position, SEARCH_BYTES + DESCRIPTOR.bytes);
    for (let at = -1; (at = block.indexOf('PK\x07\x08', at + 1, 'latin1')) >= 0;) {
      if (!startsWith(block.subarray(at), DESCRIPTOR)) break;
      const [crc, packedSize, size] = [4, 8, 12].map((field) => block.readUInt32LE(at + field));
      if (packedSize === position + at - start) return { crc, packedSize, size };
    }
  }
  return undefined;
}

/** `fields` is laid out as a local header, which a directory entry is from its third byte. */
function memberOf(input: InputFile, fields: Buffer, nameAt: number, offset: number): Member {
  const nameLength = fields.readUInt16LE(26);
  const rest = input.read(nameAt, nameLength + fields.readUInt16LE(28));
  const wide: number[] = [];
  for (let at = nameLength; at + 4 <= rest.length; at += 4 + rest.readUInt16LE(at + 2)) {
    const end = rest.readUInt16LE(at) === 1 ? Math.min(rest.length, at + 4 + rest.readUInt16LE(at + 2)) : 0;
    for (let field = at + 4; field + 8 <= end; field += 8) wide.push(Number(rest.readBigUInt64LE(field)));
  }
  const widened = (value: number): number => (value === IN_ZIP64_FIELD ? (wide.shift() ?? value) : value);
  return {
    name: rest.toString('utf8', 0, nameLength),
    flags: fields.readUInt16LE(6),
    method: fields.readUInt16LE(8),
    crc: fields.readUInt32LE(14),
    size: widened(fields.readUInt32LE(22)),
    packedSize: widened(fields.readUInt32LE(18)),
    offset: widened(offset),
  };
}
