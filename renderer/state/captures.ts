import { signal } from '@preact/signals';
import type { FileTicket } from '../../core/api/capture-api.ts';
import { messageOf } from '../../core/base/errors.ts';
import { messagesOf } from '../../core/base/findings.ts';
import type { CsvOptions, CsvPreview } from '../../core/formats/captures/csv/mapping.ts';
import type { Selection } from '../../core/formats/captures/writing.ts';
import { projectOf } from '../../core/project/project.ts';
import { engine } from './engine.ts';
import { showWhatItHolds } from './identifying.ts';
import { tell } from './messages.ts';
import { download } from './project-files.ts';
import { edit, opening, projectForFile, showSource, shownSource } from './session.ts';

/** Small enough that sending one does not hold up a frame. */
const UPLOAD_PART_BYTES = 2 ** 20;

export interface MappingQuestion {
  file: FileTicket;
  sheet?: string;
  preview: CsvPreview;
}

/** The mapping dialog shows the first of these. */
export const mappingQuestions = signal<MappingQuestion[]>([]);
export const isExporting = signal(false);
export const uploading = signal<{ name: string; fraction: number } | undefined>(undefined);

/** Sends a file in parts, so that the page never holds all of it. */
export async function upload(file: File): Promise<FileTicket> {
  let held: FileTicket | undefined;
  try {
    for (let offset = 0; !held || offset < file.size; offset += UPLOAD_PART_BYTES) {
      if (offset > 0) uploading.value = { name: file.name, fraction: offset / file.size };
      const bytes = new Uint8Array(await file.slice(offset, offset + UPLOAD_PART_BYTES).arrayBuffer());
      held = await engine.uploadPart({ name: file.name, bytes, ticket: held?.ticket });
    }
    return held;
  } finally {
    uploading.value = undefined;
  }
}

/** Adds the capture to the project and shows what it holds, or returns the question that its columns raise. */
export async function tryCapture({ ticket }: FileTicket, options: CsvOptions): Promise<CsvPreview | undefined> {
  const openedAs = opening.value;
  const outcome = await engine.importCapture({ ticket, options });
  if (outcome.kind === 'mapping') return outcome.preview;
  if (opening.value !== openedAs) return undefined;
  const into = projectForFile(projectOf({ name: outcome.entry.name }));
  edit({ ...into, captures: [...into.captures, outcome.entry] });
  showSource(outcome.entry.id, 'traces');
  const found = await showWhatItHolds(outcome.entry).catch(messageOf);
  tell([`${outcome.entry.source}: imported.`, found, ...messagesOf(outcome.warnings)].filter(Boolean).join('\n'));
  return undefined;
}

export async function importCapture(file: FileTicket, sheet?: string): Promise<void> {
  const preview = await tryCapture(file, sheet === undefined ? {} : { sheet });
  if (preview) mappingQuestions.value = [...mappingQuestions.value, { file, sheet, preview }];
}

export async function exportCapture(captureId: string, format: string, selection: Selection): Promise<void> {
  const result = await engine.exportCapture({ captureId, name: shownSource.value.name, format, selection });
  if (result?.download) download(result.download);
  if (result) tell([`Exported ${result.name}.`, ...messagesOf(result.notices)].join('\n'));
}
