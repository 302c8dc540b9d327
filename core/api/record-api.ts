import { z } from 'zod';
import type { TimedRecord } from '../capture/records/list.ts';
import { RECORD_ORDERS } from '../capture/records/search.ts';
import type { RecordMark } from '../capture/records/window.ts';
import { MAX_BUCKETS } from '../capture/zoom/window.ts';
import { decoderSetupSchema } from '../decode/setup.ts';
import { indexSchema, oneCapture, spanSchema, takes } from './call.ts';
import type { CaptureExport } from './capture-api.ts';

const MAX_LISTED = 1000;

/** A capture's transfers, the occurrences of a finding, or with `decoder` one of its lists. One that it lacks is empty. */
const oneList = oneCapture.extend({ list: z.string(), decoder: decoderSetupSchema.optional() });
export type OneList = z.infer<typeof oneList>;

const selection = z
  .object({ words: z.string(), span: spanSchema, order: z.enum(RECORD_ORDERS), isDescending: z.boolean() })
  .partial();

const page = oneList.extend({ selection, first: indexSchema, most: z.int().min(0).max(MAX_LISTED) });
const step = oneList.extend({ words: z.string(), tick: z.number(), forwards: z.boolean() });
const visible = oneList.extend({ span: spanSchema, buckets: z.int().min(1).max(MAX_BUCKETS) });

/** The calls that read records. All times are ticks of the capture. */
export const RECORD_CALLS = {
  recordWindow: takes(visible).gives<RecordMark[]>(),
  /** Counts the selection, and gives `most` of its records from the `first`. */
  listRecords: takes(page).gives<{ count: number; records: TimedRecord[] }>(),
  /** The nearest record with these words, strictly after `tick` or before it. */
  findRecord: takes(step).gives<TimedRecord | null>(),
  /** Saves the selection as CSV. Null if the user cancels the dialog. */
  exportRecords: takes(oneList.extend({ selection, name: z.string() })).gives<CaptureExport | null>(),
};
