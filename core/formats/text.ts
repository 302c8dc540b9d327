import { InputError } from '../base/errors.ts';
import { binaryKind, type BinaryKind, type SourceFile } from '../base/source-file.ts';

const MAX_TEXT_BYTES = 32 * 2 ** 20;

const NOT_TEXT: Record<BinaryKind, string> = {
  png: 'this is a PNG image, not text.',
  sqlite: 'this is a project or another database, not text.',
  zip: 'this is a zip file, such as a sigrok capture, not text.',
  office: 'this is a workbook or another Office document, not text.',
  pdf: 'this is a PDF, not text. Copy the table out of it and paste that.',
  jpeg: 'this is a JPEG image. Save it as PNG.',
  gif: 'this is a GIF image. Save it as PNG.',
};

/** Decodes UTF-8, UTF-16 or Windows-1252, and ends every line with a plain line feed. */
export function decodeText({ name, bytes }: SourceFile): string {
  refuseBinary({ name, bytes });
  if (bytes.length > MAX_TEXT_BYTES) {
    throw new InputError(`the file is larger than the ${MAX_TEXT_BYTES / 2 ** 20} MiB that a table may be.`, {
      file: name,
    });
  }
  return plainText(new TextDecoder(encodingOf(bytes, false)).decode(bytes), name);
}

/** Decodes a file of any length block by block, in the encoding that its first block shows. */
export function textDecoderFor(head: SourceFile): TextDecoder {
  refuseBinary(head);
  return new TextDecoder(encodingOf(head.bytes, true));
}

function refuseBinary({ name, bytes }: SourceFile): void {
  const kind = binaryKind(bytes);
  if (kind) throw new InputError(NOT_TEXT[kind], { file: name });
}

/** Drops padding and byte-order marks, and ends every line with a plain line feed. */
export function plainText(decoded: string, name: string): string {
  // DOS programs end a file with Ctrl-Z. Loggers leave zeros there and between cells, but one within a cell is damage.
  const isEdge = (character = ''): boolean => /^[\s,;"]?$/.test(character);
  // oxlint-disable-next-line no-control-regex
  const text = decoded.replaceAll(/[\0\x1a]+/g, (run, at: number) =>
    isEdge(decoded[at - 1]) || isEdge(decoded[at + run.length]) ? '' : run,
  );
  if (text.includes('\0')) {
    throw new InputError('this is not text in UTF-8, UTF-16 or Windows-1252.', { file: name });
  }
  const plain = text.replaceAll('\uFEFF', '').replaceAll('\r\n', '\n');
  return plain.includes('\r') ? plain.replaceAll(/(?<!\r)\r+\n|\r/g, '\n') : plain;
}

function encodingOf(bytes: Uint8Array, isPartial: boolean): string {
  const wide = utf16Order(bytes);
  if (wide) return wide;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: isPartial });
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}

/** By the byte-order mark or, without one, by which half of each pair is zero, as it is for digits. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length);
  if (odd > head.length / 4 && even < odd / 8) return 'utf-16le';
  return even > head.length / 4 && odd < even / 8 ? 'utf-16be' : undefined;
}
