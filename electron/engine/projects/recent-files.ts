import { existsSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { z } from 'zod';
import { replaceFile } from '../files.ts';
import { makePrivateFolder, statePath } from './user-state.ts';

const MOST_RECENT = 8;

function listed(): string[] {
  try {
    return z.array(z.string()).parse(JSON.parse(readFileSync(statePath('recent.json'), 'utf8')));
  } catch {
    return [];
  }
}

/** The newest first. A file on an unplugged drive is left out until it is back. */
export function recentFiles(): string[] {
  return listed().filter((file) => existsSync(file));
}

export async function rememberFile(file: string): Promise<void> {
  const files = [file, ...listed().filter((other) => other !== file)].slice(0, MOST_RECENT);
  try {
    makePrivateFolder(statePath());
    await replaceFile(statePath('recent.json'), (temporary) => writeFile(temporary, JSON.stringify(files)));
  } catch {
    // The list is a convenience, and must not fail an open or a save.
  }
}
