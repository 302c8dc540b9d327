import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { constants, createGunzip, createInflateRaw, inflateRaw } from 'node:zlib';
import { InputError } from '../../../core/base/errors.ts';
import { LIMITS } from '../../../core/formats/captures/reading.ts';
import { errorCode, explainFileError } from '../files/files.ts';
import { overwriteGuard } from '../files/overwrite-guard.ts';

const BLOCK_BYTES = 2 ** 18;
/** Deflate expands at most about a thousandfold, so a piece this long never takes more than 32 MiB. */
const PACKED_BYTES = 2 ** 15;

/** A file that is open for reading, of any size. */
export class InputFile {
  readonly name: string;
  readonly size: number;
  readonly #descriptor: number;

  constructor(file: string, name: string = file) {
    this.name = name;
    overwriteGuard.noteInput(file);
    try {
      // Asked first, because opening a pipe would wait for a writer.
      const stats = statSync(file);
      if (!stats.isFile())
        throw new InputError(`cannot be read: it is ${stats.isDirectory() ? 'a folder' : 'not a file'}.`, {
          file: name,
        });
      if (stats.size > LIMITS.contentBytes)
        throw new InputError(`the file is larger than the ${LIMITS.contentBytes / 2 ** 40} TiB allowed.`, {
          file: name,
        });
      this.#descriptor = openSync(file, 'r');
      this.size = fstatSync(this.#descriptor).size;
    } catch (error) {
      throw explainFileError(error, name, 'read');
    }
  }

  /** Fewer bytes, or none, where the file ends sooner. */
  read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - position)));
    return bytes.subarray(0, bytes.length && readSync(this.#descriptor, bytes, 0, bytes.length, position));
  }

  /** Each block overwrites the one before. `onRead` is told the position reached. */
  *blocks(start: number, end: number, onRead?: (position: number) => void): Generator<Uint8Array> {
    const stop = Math.min(end, this.size);
    const block = new Uint8Array(Math.max(0, Math.min(BLOCK_BYTES, stop - start)));
    for (let position = start; position < stop;) {
      const length = readSync(this.#descriptor, block, 0, Math.min(block.length, stop - position), position);
      if (length === 0) return;
      position += length;
      yield block.subarray(0, length);
      onRead?.(position);
    }
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}

/** Yields all that can be unpacked, and then calls `onFault` if the data is cut off or damaged. */
export async function* inflate(
  packed: Iterable<Uint8Array>,
  wrapping: 'gzip' | 'raw',
  onFault: (fault: 'cut off' | 'damaged') => void,
): AsyncGenerator<Uint8Array> {
  const stream = (wrapping === 'gzip' ? createGunzip : createInflateRaw)({ chunkSize: BLOCK_BYTES });
  const ready: Uint8Array[] = [];
  let failure: unknown;
  let hasEnded = false;
  let wake: (() => void) | undefined;
  stream.on('data', (block: Uint8Array) => ready.push(block));
  stream.on('error', (error) => (failure = error));
  stream.on('end', () => (hasEnded = true));
  for (const event of ['end', 'close']) stream.on(event, () => wake?.());
  const step = (piece?: Uint8Array): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
      if (failure || hasEnded) resolve();
      else if (piece) stream.write(piece, () => resolve());
      else stream.end();
    });
  try {
    for (const block of packed) {
      for (let at = 0; at < block.length; at += PACKED_BYTES) {
        await step(block.subarray(at, at + PACKED_BYTES));
        yield* ready.splice(0);
      }
      if (failure || hasEnded) break;
    }
    await step();
    yield* ready.splice(0);
    if (failure) onFault(errorCode(failure) === 'Z_BUF_ERROR' ? 'cut off' : 'damaged');
  } finally {
    stream.destroy();
  }
}

/** Unpacks `size` bytes in one go on another thread. Undefined on any fault, which `inflate` can then tell apart. */
export function inflateWhole(packed: Uint8Array, size: number): Promise<Uint8Array | undefined> {
  // With a byte to spare, zlib needs no second buffer to find the end.
  const options = { chunkSize: Math.max(constants.Z_MIN_CHUNK, size + 1), maxOutputLength: size + 1 };
  return new Promise((resolve) => inflateRaw(packed, options, (error, bytes) => resolve(error ? undefined : bytes)));
}
