import { InputError, type Place } from '../../base/errors.ts';
import type { Finding } from '../../base/findings.ts';
import { scaleDecimal } from '../../base/units.ts';
import type { CaptureInfo } from '../../capture/capture.ts';

export const LIMITS = {
  /** Of a file, and of its content once unpacked. It is a day of samples at 24 MHz. */
  contentBytes: 2 * 2 ** 40,
  channels: 200_000,
  busBits: 65_536,
  lineBytes: 2 ** 20,
  metadataBytes: 16 * 2 ** 20,
} as const;

/** A file's content after any decompression. */
export interface ByteStream {
  name: string;
  /** Each call starts from the beginning. A block is valid until the next is asked for. */
  blocks(): AsyncIterable<Uint8Array>;
}

/** A zip file, or a folder. */
export interface Archive {
  name: string;
  /** Each member's size once unpacked. */
  sizes: ReadonlyMap<string, number>;
  /** Its end is missing, and perhaps the end of its last member. */
  isCutOff: boolean;
  /** True only if two members are certain to have the same content. */
  areCopies?(first: string, second: string): boolean;
  /** The members' content, one after the other. */
  read(members: readonly string[]): AsyncIterable<Uint8Array>;
}

/** What a reader knows once it has given all the changes to its sink. */
export interface CaptureRead {
  info: CaptureInfo;
  warnings: Finding[];
}

export async function readMemberText(archive: Archive, member: string): Promise<string> {
  if ((archive.sizes.get(member) ?? 0) > LIMITS.metadataBytes) {
    const file = `${archive.name}, member ${member}`;
    throw new InputError(`it is larger than the ${LIMITS.metadataBytes / 2 ** 20} MiB allowed.`, { file });
  }
  const decoder = new TextDecoder();
  let text = '';
  for await (const block of archive.read([member])) text += decoder.decode(block, { stream: true });
  return text;
}

export function checkChannelCount(count: number, place: Place): void {
  if (count > LIMITS.channels)
    throw new InputError(`there are more than the ${LIMITS.channels.toLocaleString('en-US')} channels allowed.`, place);
}

export function lineTooLong(place: Place): InputError {
  return new InputError(`the line is longer than the ${LIMITS.lineBytes / 2 ** 20} MiB allowed.`, place);
}

/** A piece of a file, made fit to show in a message. */
export function quoted(text: string): string {
  const printable = text.replaceAll(/\p{C}/gu, '?');
  return `"${printable.length > 40 ? `${printable.slice(0, 40)}…` : printable}"`;
}

/** Exact for positive and negative powers alike, which `10 ** n` is not. */
export function powerOfTen(exponent: number): number {
  return scaleDecimal('1', exponent);
}

export function nameList(channels: readonly { name: string }[], most = 5): string {
  const names = channels.slice(0, most).map(({ name }) => name);
  return names.join(', ') + (channels.length > names.length ? ` and ${channels.length - names.length} more` : '');
}
