import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** A stand-in for the folder in the user's home that holds the recent list and unsaved work. */
export function temporaryStateFolder(): { folder: string; remove: () => void } {
  const folder = mkdtempSync(path.join(tmpdir(), 'test-nematic-state-'));
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
