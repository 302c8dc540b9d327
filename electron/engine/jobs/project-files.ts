import { summarise, type CaptureSummary } from '../../../core/capture/summary.ts';
import type { Progress } from '../../../core/progress.ts';
import { captureIds, captureReader, checkCapture, copyCapture, type StoredCapture } from '../store/captures.ts';
import { readForeignStore, readStore, writeStore, type Store } from '../store/database.ts';
import { readDocuments, writeDocuments, type Documents } from '../store/documents.ts';

export function readProject({ file, name }: { file: string; name: string }): Documents & { captureIds: string[] } {
  return readForeignStore(file, name, (store) => {
    const ids = captureIds(store);
    for (const id of ids) checkCapture(store, id);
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

export function summariseCapture({ file, id }: StoredCapture, progress: Progress): CaptureSummary {
  return readStore(file, (store) => summarise(captureReader(store, id), progress));
}
