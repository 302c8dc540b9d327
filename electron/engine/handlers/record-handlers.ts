import type { Api } from '../../../core/api/call.ts';
import type { OneList, RECORD_CALLS } from '../../../core/api/record-api.ts';
import { safeFileName } from '../../../core/base/names.ts';
import { clamp, tabulate } from '../../../core/base/numbers.ts';
import { countOf, pickRecords, type RecordList } from '../../../core/capture/records/list.ts';
import type { RecordSelection } from '../../../core/capture/records/search.ts';
import { recordMarks } from '../../../core/capture/records/window.ts';
import type { DecoderCache } from '../cache/decoder-cache.ts';
import { LruCache } from '../cache/lru-cache.ts';
import { replaceFile } from '../files/files.ts';
import type { StoredList } from '../jobs/record-jobs.ts';
import type { Workspace } from '../workspace.ts';
import { exportAs } from './export-as.ts';

/** The table's and the search bar's. */
const KEPT_SELECTIONS = 2;

/** Whatever costs no more than a screenful is read at once. Filtering and sorting go to a worker thread. */
export function recordHandlers(workspace: Workspace, decoders: DecoderCache): Api<typeof RECORD_CALLS> {
  const { engine } = workspace;
  const { cache, jobs } = engine;
  const selections = new LruCache<Promise<Uint32Array>>(KEPT_SELECTIONS);
  const using = <Result>(
    { captureId, list, decoder }: OneList,
    work: (stored: StoredList) => Result | Promise<Result>,
  ): Promise<Result> =>
    cache.retainDuring(async () => {
      const capture = decoder ? (await decoders.locate({ captureId, decoder })).capture : engine.capture(captureId);
      return work({ capture, list });
    });
  const read = <Result>({ capture, list }: StoredList, work: (records: RecordList) => Result): Result =>
    cache.read(capture, (reader) => work(reader.records(list)));

  const select = (stored: StoredList, selection: RecordSelection): Promise<Uint32Array> => {
    const key = JSON.stringify([stored, selection]);
    const numbers = selections.get(key, () => jobs.run('selectStoredRecords', { ...stored, selection }, 'Searching'));
    numbers.catch(() => selections.forget(key));
    return numbers;
  };

  return {
    recordWindow: ({ span, buckets, ...query }) =>
      using(query, (stored) => read(stored, (records) => recordMarks(records, span, buckets))),
    listRecords: ({ selection, first, most, ...query }) =>
      using(query, async (stored) => {
        const { words = '', span, order = 'start', isDescending } = selection;
        const chosen = words.trim() || span || order !== 'start' ? await select(stored, selection) : undefined;
        return read(stored, (records) => {
          const count = chosen?.length ?? countOf(records);
          const numberAt = (row: number): number => chosen?.[row] ?? (isDescending ? count - 1 - row : row);
          const numbers = tabulate(clamp(count - first, 0, most), (offset) => numberAt(first + offset));
          return { count, records: pickRecords(records, numbers) };
        });
      }),
    findRecord: ({ words, tick, forwards, ...query }) =>
      using(query, (stored) => jobs.run('findStoredRecord', { ...stored, words, tick, forwards }, 'Searching')),
    exportRecords: ({ selection, name, ...query }) =>
      exportAs(workspace, `${safeFileName(name)}.csv`, async (target) => {
        await using(query, (stored) =>
          replaceFile(target, (file) =>
            jobs.run('exportRecords', { ...stored, selection, name: target, file }, 'Exporting'),
          ),
        );
        return [];
      }),
  };
}
