import { z } from 'zod';
import type { SourceFile } from '../base/source-file.ts';
import type { CaptureEntry } from '../project/source.ts';
import { gives, takes } from './call.ts';
import type { FileTicket } from './capture-api.ts';
import type { SaveState, Session } from './engine-api.ts';

export interface RecentProject {
  id: string;
  name: string;
  /** The name of the folder that it is in, not its path. */
  folder: string;
}

/** Unsaved work that a Nematic left behind when it stopped. */
export interface RecoverableWork {
  id: string;
  name: string;
  /** Milliseconds since 1970. */
  time: number;
}

export interface CaptureOrigin {
  id: string;
  name: string;
  /** In words. */
  madeBy: string;
}

export interface Verification extends CaptureOrigin {
  /** An import `needs-file` that it came from. `unchecked` is a capture that could not be made again. */
  result: 'identical' | 'different' | 'needs-file' | 'unchecked';
  detail: string;
}

const byId = takes(z.object({ id: z.string() }));
const byTicket = takes(z.object({ ticket: z.string() }));
const byBoth = takes(z.object({ id: z.string(), ticket: z.string() }));

/** The calls that keep a project safe, and share it. */
export const PROJECT_CALLS = {
  listRecent: gives<RecentProject[]>(),
  openRecent: byId.gives<Session>(),
  /** Within its folder. */
  renameProjectFile: takes(z.object({ name: z.string() })).gives<SaveState>(),
  /** The project stays open, as unsaved work. */
  deleteProjectFile: gives<SaveState>(),
  listRecoverable: gives<RecoverableWork[]>(),
  recoverWork: byId.gives<Session>(),
  discardWork: byId.gives<void>(),
  /** Null if the user cancels the dialog. */
  pickProjectFile: gives<FileTicket | null>(),
  listCapturesIn: byTicket.gives<CaptureOrigin[]>(),
  copyCaptureFrom: byBoth.gives<CaptureEntry>(),
  releaseFile: byTicket.gives<void>(),
  verifyCaptures: gives<Verification[]>(),
  /** Imports the file again, and compares it with the capture. */
  verifyImport: byBoth.gives<Verification>(),
  makeReport: gives<SourceFile>(),
};
