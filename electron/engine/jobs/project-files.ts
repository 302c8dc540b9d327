import { isDeepStrictEqual } from 'node:util';
import { firstDifference } from '../../../core/capture/first-difference.ts';
import { summarise, type CaptureSummary } from '../../../core/capture/summary.ts';
import type { Progress } from '../../../core/progress.ts';
import { captureIds, copyCapture, withReader, type StoredCapture } from '../store/captures.ts';
import { ChunkReader } from '../store/chunk-reader.ts';
import { readForeignStore, readStore, writeStore, type Store } from '../store/database.ts';
import { readDocuments, writeDocuments, type Documents } from '../store/documents.ts';
import { originOf, type Origin } from '../store/origins.ts';

export function readProject({ file, name }: { file: string; name: string }): Documents & { captureIds: string[] } {
  return readForeignStore(file, name, (store) => {
    const ids = captureIds(store);
    for (const id of ids) new ChunkReader(store, id).checkChannels();
    if (store.prepare('SELECT 1 FROM captures WHERE NOT json_valid(origin)').get())
      throw new Error("a capture's origin is unreadable");
    const documents = readDocuments(store);
    const lost = documents.project.captures.find(({ id }) => !ids.includes(id));
    if (lost) throw new Error(`the capture "${lost.name}" is missing`);
    return { ...documents, captureIds: ids };
  });
}

export interface WriteProjectInput extends Documents {
  file: string;
  name: string;
  captures: StoredCapture[];
}

export function writeProject({ file, name, captures, ...documents }: WriteProjectInput, progress: Progress): void {
  const fill = (store: Store): void => {
    writeDocuments(store, documents);
    captures.forEach(({ id, file: source }, index) => {
      readStore(source, (from) => copyCapture(from, store, id));
      progress((index + 1) / captures.length);
    });
  };
  writeStore(file, fill, name);
}

/** Copies a capture into a file of its own under a new id, adding to the record of what made it. */
export function duplicateCapture({
  from,
  to,
  additions,
}: {
  from: StoredCapture;
  to: StoredCapture;
  additions: Origin;
}): void {
  writeStore(to.file, (store) => {
    readStore(from.file, (source) => copyCapture(source, store, from.id, to.id));
    const origin: unknown = JSON.parse(store.prepare<[], string>('SELECT origin FROM captures').pluck().get() ?? '{}');
    const added = Object.entries(additions).filter(([, value]) => value !== undefined);
    store
      .prepare('UPDATE captures SET origin = ?')
      .run(JSON.stringify(Object.assign({}, origin, Object.fromEntries(added))));
  });
}

/** Says how they differ, or nothing if they are identical. */
export function compareStored(
  { stored, fresh }: { stored: StoredCapture; fresh: StoredCapture },
  progress: Progress,
): string | undefined {
  const difference = withReader(stored, (old) => withReader(fresh, (made) => firstDifference(old, made, progress)));
  if (difference || isDeepStrictEqual(originOf(stored).report, originOf(fresh).report)) return difference;
  return 'The signals are the same, but the findings, transfers or glass stored with them are not.';
}

export function summariseCapture(capture: StoredCapture, progress: Progress): CaptureSummary {
  return withReader(capture, (reader) => summarise(reader, progress));
}
