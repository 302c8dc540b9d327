import { randomUUID } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { access, chmod, constants, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../core/errors.ts';
import type { SourceFile } from '../../core/formats/source-file.ts';

const MAX_SOURCE_BYTES = 256 * 2 ** 20;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program is using it',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'its name is too long',
  SQLITE_FULL: 'the disk is full',
};

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Puts a system error into words, and lets any other through. */
export function explainFileError(error: unknown, file: string, action: 'read' | 'written'): unknown {
  const cause = CAUSES[errorCode(error)];
  return cause ? new InputError(`cannot be ${action}: ${cause}.`, { file }) : error;
}

export function readSource(file: string, name: string = file): SourceFile {
  try {
    if (statSync(file).size > MAX_SOURCE_BYTES) {
      throw new InputError(`the file is larger than ${MAX_SOURCE_BYTES / 2 ** 20} MiB.`, { file: name });
    }
    return { name, bytes: readFileSync(file) };
  } catch (error) {
    throw explainFileError(error, name, 'read');
  }
}

/** Lets `write` fill a file beside the target, then swaps it in: the target is always the old file or the whole new one. */
export async function replaceFile(file: string, write: (temporary: string) => Promise<void>): Promise<void> {
  const target = await realpath(file).catch(() => path.resolve(file));
  const temporary = path.join(path.dirname(target), `.nematic-${randomUUID()}.tmp`);
  try {
    const existing = await stat(target).catch(() => undefined);
    if (existing && !existing.isFile()) throw new InputError('cannot be written: it is not a file.', { file });
    if (existing) await access(target, constants.W_OK);
    await writeFile(temporary, '');
    await write(temporary);
    const handle = await open(temporary, 'r+');
    await handle.sync().finally(() => handle.close());
    if (existing) await chmod(temporary, existing.mode);
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw explainFileError(error, file, 'written');
  }
}
