import { toProblem, type Problem } from '../../../core/base/errors.ts';
import type { Finding } from '../../../core/base/findings.ts';
import type { Progress } from '../../../core/base/progress.ts';
import { captureInfo, type CaptureInfo } from '../../../core/capture/capture.ts';
import { ChannelWriter } from '../../../core/capture/channel-writer.ts';
import { mergeChanges, type CaptureReader } from '../../../core/capture/reader.ts';
import { MappingNeeded, type CsvPreview } from '../../../core/formats/captures/csv/mapping.ts';
import { Excerpt, type Selection } from '../../../core/formats/captures/writing.ts';
import { projectOfCapture } from '../../../core/project/project.ts';
import type { CaptureEntry } from '../../../core/project/source.ts';
import { DEFAULT_VIEW } from '../../../core/project/view.ts';
import { readCaptureFile, type CaptureSource } from '../capture-files/read-file.ts';
import { writeCaptureFile, type CaptureTarget } from '../capture-files/write-file.ts';
import { explainFileError } from '../files/files.ts';
import { CaptureWriter } from '../store/capture-writer.ts';
import { withReader, type StoredCapture } from '../store/captures.ts';
import { streamStore, writeStore, type Store } from '../store/database.ts';
import { writeDocuments } from '../store/documents.ts';
import { readerJob } from './reader-job.ts';

/** A new project file that is to hold one capture. `name` is what messages call it. */
interface NewProject {
  file: string;
  name: string;
  entry: CaptureEntry;
}

export interface MappingRequest {
  kind: 'mapping';
  /** The question as an error, for a caller that cannot ask it. */
  problem: Problem;
  preview: CsvPreview;
}

export type ImportOutcome = { kind: 'imported'; info: CaptureInfo; warnings: Finding[] } | MappingRequest;

function beginProject(store: Store, entry: CaptureEntry): CaptureWriter {
  writeDocuments(store, { project: projectOfCapture(entry), view: DEFAULT_VIEW });
  return new CaptureWriter(store, entry.id);
}

/** What it writes is a whole project, so converting a file needs no second copy. */
async function importCapture(
  { source, file, name, entry }: NewProject & { source: CaptureSource },
  progress: Progress,
): Promise<ImportOutcome> {
  const fill = async (store: Store): Promise<ImportOutcome> => {
    const writer = beginProject(store, entry);
    const { info, warnings, format } = await readCaptureFile(source, writer, progress);
    const findings = warnings.map((finding) => ({ ...finding, place: { ...finding.place, file: entry.source } }));
    writer.finish(info, { kind: 'import', source: entry.source, format, options: source.options, findings });
    return { kind: 'imported', info: captureInfo(info), warnings: findings };
  };
  try {
    return await streamStore(file, fill, name);
  } catch (error) {
    if (error instanceof MappingNeeded) return { kind: 'mapping', problem: toProblem(error), preview: error.preview };
    throw error;
  }
}

function exportCapture(
  reader: CaptureReader,
  { selection, name, ...target }: CaptureTarget & { selection: Selection; name: string },
  progress: Progress,
): Finding[] {
  try {
    return writeCaptureFile(new Excerpt(reader, selection), target, progress);
  } catch (error) {
    throw explainFileError(error, name, 'written');
  }
}

/** Makes a project of part of a stored capture. */
function extractCapture(
  { capture, selection, file, name, entry }: NewProject & { capture: StoredCapture; selection: Selection },
  progress: Progress,
): void {
  const copy = ({ reader, info, span, channels, indices, lastStamp }: Excerpt, store: Store): void => {
    const writer = beginProject(store, entry);
    indices.forEach((channel, slot) => {
      const channelWriter = new ChannelWriter(writer, slot, 1);
      mergeChanges(reader, [channel], span, (time, _, level) =>
        typeof level === 'string' ? channelWriter.setLabel(time, level) : channelWriter.set(time, level),
      );
      channelWriter.finish();
      progress(slot / indices.length);
    });
    const stamps = info.stamps && {
      start: Math.min(lastStamp, Math.max(span.start, info.stamps.start)),
      end: lastStamp,
    };
    const glass = selection.channels ? null : info.glass;
    writer.finish({ ...info, ...span, channels, stamps, glass }, { kind: 'excerpt', source: entry.source });
  };
  withReader(capture, (reader) => writeStore(file, (store) => copy(new Excerpt(reader, selection), store), name));
}

export const CAPTURE_JOBS = { importCapture, exportCapture: readerJob(exportCapture), extractCapture };
