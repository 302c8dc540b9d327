import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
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

export function rememberFile(file: string): void {
  const files = [file, ...listed().filter((other) => other !== file)].slice(0, MOST_RECENT);
  try {
    makePrivateFolder(statePath());
    // Not flushed: that would wait for the whole of a project's scratch copy to reach the disk.
    const temporary = statePath(`recent-${process.pid}.tmp`);
    writeFileSync(temporary, JSON.stringify(files));
    renameSync(temporary, statePath('recent.json'));
  } catch {
    // The list is a convenience, and must not fail an open or a save.
  }
}
