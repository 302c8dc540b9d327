import type { Decoding } from '../../../core/api/decode-api.ts';
import type { Progress } from '../../../core/base/progress.ts';
import type { Span } from '../../../core/capture/capture.ts';
import { TRANSFERS, type TimedRecord } from '../../../core/capture/records/list.ts';
import { RecordWriter } from '../../../core/capture/records/writer.ts';
import { annotate, ANNOTATIONS } from '../../../core/decode/annotate.ts';
import { byteFrames } from '../../../core/decode/bytes/frames.ts';
import type { ByteChoice } from '../../../core/decode/bytes/settings.ts';
import { planDecoder } from '../../../core/decode/plan.ts';
import type { DecoderSetup } from '../../../core/decode/setup.ts';
import type { StoredReader } from '../store/capture-reader.ts';
import { CaptureWriter } from '../store/capture-writer.ts';
import type { StoredCapture } from '../store/captures.ts';
import { writeStore } from '../store/database.ts';
import { readerJob } from './reader-job.ts';

interface DecodeJob {
  setup: DecoderSetup;
  /** A new scratch capture, which gets lists of records and no channels. */
  target: StoredCapture;
  span?: Span;
  /** For lanes, each row gets a list of its own, the bits stay out of the list of all, and the commands have their lane already. */
  isForLanes: boolean;
}

function decodeStored(
  reader: StoredReader,
  { setup, target, span, isForLanes }: DecodeJob,
  progress: Progress,
): Decoding {
  return writeStore(target.file, (store) => {
    const plan = planDecoder(reader, setup, span);
    const sink = new CaptureWriter(store, target.id);
    const writerOf = (list: string): RecordWriter => new RecordWriter((page) => sink.appendRecords(list, page));
    const all = writerOf(ANNOTATIONS);
    const rows = new Map(plan.rows.map((row) => [row.name, { row, count: 0, writer: writerOf(row.name) }]));
    const emit = (annotation: TimedRecord): void => {
      const own = rows.get(annotation.part);
      if (!own) return;
      own.count++;
      if (isForLanes) own.writer.add(annotation);
      if (!isForLanes || own.row.kind !== 'bits') all.add(annotation);
    };
    const transfers = isForLanes ? undefined : reader.records(TRANSFERS);
    annotate(reader, plan, emit, { radix: setup.radix, span, transfers, progress });
    for (const { writer } of [{ writer: all }, ...rows.values()]) writer.finish();
    sink.finish({ ...reader.info, channels: [], glass: null }, {});
    return { ...plan, rows: [...rows.values()].map(({ row, count }) => Object.assign({ count }, row)) };
  });
}

type BytesJob = Pick<DecodeJob, 'setup' | 'span'> & { choice: ByteChoice };

export const DECODE_JOBS = {
  decodeStored: readerJob(decodeStored),
  planStored: readerJob((reader, { setup }: Pick<DecodeJob, 'setup'>) => planDecoder(reader, setup)),
  readByteFrames: readerJob((reader, { setup, choice, span }: BytesJob, progress) => {
    const plan = planDecoder(reader, setup, span);
    return { plan, ...byteFrames(reader, plan, choice, { span, progress }) };
  }),
};
