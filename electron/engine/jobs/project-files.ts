import path from 'node:path';
import { summarise, type CaptureSummary } from '../../../core/capture/summary.ts';
import { withoutExtension, type SourceFile } from '../../../core/formats/source-file.ts';
import { stage, type Progress } from '../../../core/progress.ts';
import { parseBenchFile, projectFromBenchFile } from '../../../core/project/bench-file.ts';
import type { Project, Recipe } from '../../../core/project/project.ts';
import { readSource } from '../files.ts';
import { captureIds, copyCapture, readCapture, type StoredCapture } from '../store/captures.ts';
import { readForeignStore, readStore, writeStore } from '../store/database.ts';
import { readDocuments, writeDocuments, type Documents } from '../store/documents.ts';
import { generateInto } from './simulate.ts';

export function readBench(file: string): { project: Project; notices: string[] } {
  const open = (relative: string): SourceFile =>
    readSource(path.isAbsolute(relative) ? relative : path.join(path.dirname(file), relative));
  return projectFromBenchFile(parseBenchFile(readSource(file)), withoutExtension(path.basename(file)), open);
}

export function readProject({ file, name }: { file: string; name: string }): Documents & { captureIds: string[] } {
  return readForeignStore(file, name, (store) => {
    const ids = captureIds(store);
    for (const id of ids) readCapture(store, id);
    return { ...readDocuments(store), captureIds: ids };
  });
}

export interface WriteProjectInput extends Documents {
  file: string;
  name: string;
  /** A capture with no file yet is generated from its recipe. */
  captures: { id: string; recipe: Recipe; file?: string }[];
}

export function writeProject({ file, name, captures, ...documents }: WriteProjectInput, progress: Progress): void {
  writeStore(
    file,
    (store) => {
      writeDocuments(store, documents);
      captures.forEach(({ id, recipe, file: source }, index) => {
        const share = stage(progress, index / captures.length, (index + 1) / captures.length);
        if (source) readStore(source, (from) => copyCapture(from, store, id));
        else generateInto(store, id, recipe, share);
        share(1);
      });
    },
    name,
  );
}

export function summariseCapture({ file, id }: StoredCapture): CaptureSummary {
  return summarise(readStore(file, (store) => readCapture(store, id)));
}
