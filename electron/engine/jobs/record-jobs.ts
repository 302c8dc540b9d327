import { appendFileSync } from 'node:fs';
import type { Progress } from '../../../core/base/progress.ts';
import { pickRecords } from '../../../core/capture/records/list.ts';
import { nearestRecord, selectRecords, type RecordSelection } from '../../../core/capture/records/search.ts';
import { ANNOTATIONS } from '../../../core/decode/annotate.ts';
import { annotationRows, annotationsOf } from '../../../core/report/annotations.ts';
import { csvParts, transferRows, transfersInSeconds, type Rows } from '../../../core/report/records.ts';
import { explainFileError } from '../files/files.ts';
import type { StoredReader } from '../store/capture-reader.ts';
import type { StoredCapture } from '../store/captures.ts';
import { readerJob } from './reader-job.ts';

export interface StoredList {
  capture: StoredCapture;
  list: string;
}

/** A batch of sorted records may touch every page, so batches are large. */
const EXPORTED_AT_ONCE = 2 ** 17;

type Selected = StoredList & { selection: RecordSelection };
type Step = StoredList & { words: string; tick: number; forwards: boolean };

/** `file` exists and is empty. `name` is what messages call it. */
function exportRecords(
  reader: StoredReader,
  { list, selection, file, name }: Selected & { file: string; name: string },
  progress: Progress,
): void {
  const records = reader.records(list);
  const numbers = selectRecords(records, selection);
  function* tables(): Generator<Rows> {
    for (let first = 0; first === 0 || first < numbers.length; first += EXPORTED_AT_ONCE) {
      progress(first / (numbers.length + 1));
      const batch = pickRecords(records, numbers.subarray(first, first + EXPORTED_AT_ONCE));
      yield list === ANNOTATIONS
        ? annotationRows(annotationsOf(reader.info, batch))
        : transferRows(transfersInSeconds(reader.info, batch));
    }
  }
  try {
    for (const part of csvParts(tables())) appendFileSync(file, part);
  } catch (error) {
    throw explainFileError(error, name, 'written');
  }
}

export const RECORD_JOBS = {
  selectStoredRecords: readerJob((reader, { list, selection }: Selected, progress) =>
    selectRecords(reader.records(list), selection, progress),
  ),
  findStoredRecord: readerJob((reader, { list, words, tick, forwards }: Step) =>
    nearestRecord(reader.records(list), words, tick, forwards),
  ),
  exportRecords: readerJob(exportRecords),
};
