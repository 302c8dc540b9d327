import type { Capture } from '../../../core/capture/capture.ts';
import { MemorySink } from '../../../core/capture/track.ts';
import type { CsvOptions } from '../../../core/formats/captures/csv/mapping.ts';
import { ignoreProgress, type Progress } from '../../../core/progress.ts';
import { readCapture } from '../store/captures.ts';
import { readForeignStore } from '../store/database.ts';
import { readDocuments } from '../store/documents.ts';
import { chooseCapture, isProjectFile } from './project-capture.ts';
import { readCaptureFile } from './read-file.ts';

/** Reads a whole VCD, sigrok, CSV or project file's capture into memory. Call it in a worker. */
export async function loadCapture(
  file: string,
  progress: Progress = ignoreProgress,
  options: CsvOptions = {},
): Promise<{ capture: Capture; warnings: string[] }> {
  if (isProjectFile(file)) {
    const capture = readForeignStore(file, file, (store) => readCapture(store, chooseCapture(readDocuments(store)).id));
    return { capture, warnings: [] };
  }
  const sink = new MemorySink();
  const { info, warnings } = await readCaptureFile({ path: file, options }, sink, progress);
  return { capture: sink.take(info), warnings };
}
