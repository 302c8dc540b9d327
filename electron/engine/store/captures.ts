import { z } from 'zod';
import {
  captureInfo,
  CHANNEL_KINDS,
  type Capture,
  type CaptureInfo,
  type Span,
  type Trace,
} from '../../../core/capture/capture.ts';
import { InputError } from '../../../core/errors.ts';
import { sum } from '../../../core/numbers.ts';
import { validate } from '../../../core/validation.ts';
import type { Store } from './database.ts';

/** A window onto a long capture reads only the chunks that it touches. */
const CHUNK_CHANGES = 4096;
const ENCODING = 'f64le';

/** Where a capture is kept. */
export interface StoredCapture {
  file: string;
  id: string;
}

interface Chunk {
  encoding: string;
  times: Uint8Array;
  levels: Uint8Array;
}

const channelIndices = z.array(z.int().min(0)).min(1);
const infoSchema: z.ZodType<CaptureInfo> = z
  .object({
    tickSeconds: z.number().positive(),
    start: z.int(),
    end: z.int(),
    channels: z.array(z.object({ name: z.string(), kind: z.enum(CHANNEL_KINDS) })),
    glass: z.object({ com: channelIndices, seg: channelIndices, cycleTicks: z.int().positive() }).nullable(),
  })
  .refine(({ start, end }) => start < end, 'a capture ends before it starts')
  .refine(
    ({ glass, channels }) => !glass || [...glass.com, ...glass.seg].every((index) => index < channels.length),
    'a glass is wired to a channel that does not exist',
  );

function bytesOf(numbers: Float64Array): Uint8Array {
  return new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

function joined(parts: Uint8Array[]): Float64Array {
  const bytes = new Uint8Array(sum(parts.map((part) => part.length)));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return new Float64Array(bytes.buffer);
}

/** `origin` records what made the capture. */
export function writeCapture(store: Store, id: string, capture: Capture, origin: object): void {
  store
    .prepare('INSERT INTO captures VALUES (?, ?, ?)')
    .run(id, JSON.stringify(captureInfo(capture)), JSON.stringify(origin));
  const insert = store.prepare('INSERT INTO chunks VALUES (?, ?, ?, ?, ?, ?)');
  capture.channels.forEach(({ times, values }, channel) => {
    for (let first = 0; first < times.length; first += CHUNK_CHANGES) {
      const [timeBytes, levelBytes] = [times, values].map((all) => bytesOf(all.subarray(first, first + CHUNK_CHANGES)));
      insert.run(id, channel, times[first], ENCODING, timeBytes, levelBytes);
    }
  });
}

export function copyCapture(from: Store, to: Store, id: string): void {
  for (const [table, key, slots] of [
    ['captures', 'id', '?, ?, ?'],
    ['chunks', 'capture_id', '?, ?, ?, ?, ?, ?'],
  ]) {
    const insert = to.prepare(`INSERT INTO ${table} VALUES (${slots})`);
    for (const row of from.prepare(`SELECT * FROM ${table} WHERE ${key} = ?`).raw().iterate(id)) insert.run(row);
  }
}

export function captureIds(store: Store): string[] {
  return store.prepare<[], string>('SELECT id FROM captures ORDER BY rowid').pluck().all();
}

export function readCaptureInfo(store: Store, id: string): CaptureInfo {
  const json = store.prepare<[string], string>('SELECT info FROM captures WHERE id = ?').pluck().get(id);
  return validate(infoSchema, JSON.parse(json ?? 'null'));
}

/** Returns a reader of one channel's changes, enough of them to cover a span. */
export function traceReader(store: Store, id: string): (channel: number, span: Span) => Trace {
  const select = store.prepare<object, Chunk>(`
    SELECT encoding, times, levels FROM chunks
    WHERE capture_id = :id AND channel = :channel AND first_tick <= :end AND first_tick >= coalesce(
      (SELECT max(first_tick) FROM chunks WHERE capture_id = :id AND channel = :channel AND first_tick <= :start), :start)
    ORDER BY first_tick`);
  return (channel, { start, end }) => {
    const chunks = select.all({ id, channel, start, end });
    const isWhole = ({ encoding, times, levels }: Chunk): boolean =>
      encoding === ENCODING && times.length > 0 && times.length % 8 === 0 && times.length === levels.length;
    if (chunks.length === 0 || !chunks.every(isWhole))
      throw new InputError(`Channel ${channel} is missing from the capture, or damaged.`);
    return { times: joined(chunks.map((chunk) => chunk.times)), values: joined(chunks.map((chunk) => chunk.levels)) };
  };
}

export function readCapture(store: Store, id: string): Capture {
  const info = readCaptureInfo(store, id);
  const readTrace = traceReader(store, id);
  const channels = info.channels.map((channel, index) => {
    const { times, values } = readTrace(index, info);
    const ascends = times[0] === info.start && times.every((time, at) => at === 0 || time > times[at - 1]);
    if (!ascends || !values.every(Number.isFinite)) throw new InputError(`Channel ${channel.name} is damaged.`);
    return { ...channel, times, values };
  });
  return { ...info, channels };
}
