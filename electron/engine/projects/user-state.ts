import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import Database from 'better-sqlite3';
import { errorCode } from '../files/files.ts';

/** Where this user's recent list, locks and unsaved work are kept. */
export function statePath(...parts: string[]): string {
  const { NEMATIC_STATE_DIR, LOCALAPPDATA, XDG_STATE_HOME } = process.env;
  if (NEMATIC_STATE_DIR) return path.resolve(NEMATIC_STATE_DIR, ...parts);
  if (process.platform === 'darwin') return path.join(homedir(), 'Library/Application Support/Nematic', ...parts);
  if (process.platform === 'win32' && LOCALAPPDATA) return path.join(LOCALAPPDATA, 'Nematic', ...parts);
  const isSet = XDG_STATE_HOME && path.isAbsolute(XDG_STATE_HOME);
  return path.join(isSet ? XDG_STATE_HOME : path.join(homedir(), '.local/state'), 'nematic', ...parts);
}

export function makePrivateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
}

/** Whether this user has opened the window before. Where nothing can be kept, every time is the first. */
export function noteLaunch(): 'first' | 'again' {
  try {
    makePrivateFolder(statePath());
    writeFileSync(statePath('launched'), '', { flag: 'wx' });
    return 'first';
  } catch (error) {
    return errorCode(error) === 'EEXIST' ? 'again' : 'first';
  }
}

/** Stands for a path where the path itself cannot go. */
export function pathKey(file: string): string {
  return createHash('sha256').update(file).digest('hex').slice(0, 32);
}

/**
 * Returns the way to release the lock, or nothing if someone else holds it.
 * It is the system's own lock, so it ends with its process however that ends.
 */
export function tryLock(file: string): (() => void) | undefined {
  makePrivateFolder(path.dirname(file));
  const database = new Database(file, { timeout: 0 });
  try {
    database.pragma('journal_mode = MEMORY');
    database.exec('BEGIN EXCLUSIVE');
    return () => void database.close();
  } catch (error) {
    database.close();
    if (errorCode(error) === 'SQLITE_BUSY') return undefined;
    throw error;
  }
}
