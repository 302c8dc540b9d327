import type { Finding } from '../../base/findings.ts';
import type { Progress } from '../../base/progress.ts';
import type { CaptureSink } from '../../capture/channel-writer.ts';
import type { FileHead } from '../file-head.ts';
import type { CsvOptions } from './csv/mapping.ts';
import type { Archive, ByteStream, CaptureRead } from './reading.ts';
import type { WantedSpan } from './wanted-span.ts';
import type { Excerpt } from './writing.ts';

/** A file that is open for reading. Neither way of reading it holds more than a block in memory. */
export interface CaptureFile {
  /** It is a zip file or a folder. */
  isArchive: boolean;
  /** Its content, unpacked if it is gzipped. `stages` gives each pass over it a part of the progress bar. */
  stream(stages?: [from: number, to: number][]): ByteStream;
  archive(): Archive;
  /** What a reader may leave out. */
  wanted: WantedSpan;
}

/** A writer gives either text or the members of a zip file. */
export interface CaptureOutput {
  write: (text: string) => void;
  /** The bytes need be valid only during the call. */
  addMember: (name: string, bytes: Uint8Array) => void;
}

export interface CaptureFormat {
  /** What help and dialogs call it. */
  title: string;
  /** The first is also the format's id, and the one that is written. */
  extensions: string[];
  recognises?: (head: FileHead) => boolean;
  /** Matches the files of a folder that are read together as one capture. */
  folderMember?: RegExp;
  read: (file: CaptureFile, sink: CaptureSink, options: CsvOptions) => Promise<CaptureRead>;
  /** Returns notices of whatever the format could not keep. */
  write?: (excerpt: Excerpt, output: CaptureOutput, progress: Progress, rate?: number) => Finding[];
  /** It is written at a sample rate, which the user may choose. */
  isSampled?: boolean;
}
