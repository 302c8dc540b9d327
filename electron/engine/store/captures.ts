import { z } from 'zod';
import { CHANNEL_KINDS, type Capture, type CaptureInfo, type Span, type Trace } from '../../../core/capture/capture.ts';
import { joinTraces } from '../../../core/capture/labels.ts';
import type { CaptureReader } from '../../../core/capture/reader.ts';
import { LIMITS } from '../../../core/formats/captures/reading.ts';
import { validate } from '../../../core/validation.ts';
import { CaptureWriter } from './capture-writer.ts';
import { ChunkReader } from './chunk-reader.ts';
import { readStore, type Store } from './database.ts';

/** Where a capture is kept. */
export interface StoredCapture {
  file: string;
  id: string;
}

const channelIndices = z.array(z.int().min(0)).min(1);
const channelSchema = z.object({
  name: z.string(),
  kind: z.enum(CHANNEL_KINDS),
  bits: z
    .object({ msb: z.int(), lsb: z.int() })
    .refine(({ msb, lsb }) => Math.abs(msb - lsb) < LIMITS.busBits, 'is too wide')
    .optional(),
  unit: z.string().optional(),
});
const infoSchema: z.ZodType<CaptureInfo> = z
  .object({
    tickSeconds: z.number().positive(),
    start: z.int(),
    end: z.int(),
    channels: z.array(channelSchema),
    glass: z.object({ com: channelIndices, seg: channelIndices, cycleTicks: z.int().positive() }).nullable(),
    stamps: z.object({ start: z.int(), end: z.int() }).optional(),
    sampled: z.boolean().optional(),
  })
  .refine(({ start, end }) => start < end, 'a capture ends before it starts')
  .refine(
    ({ glass, channels }) => !glass || [...glass.com, ...glass.seg].every((index) => index < channels.length),
    'a glass is wired to a channel that does not exist',
  );

/** `origin` records what made the capture. */
export function writeCapture(store: Store, id: string, capture: Capture, origin: object): void {
  const writer = new CaptureWriter(store, id);
  capture.channels.forEach((trace, channel) => writer.append(channel, trace));
  writer.finish(capture, origin);
}

export function copyCapture(from: Store, to: Store, id: string, newId: string = id): void {
  for (const [table, key] of [
    ['captures', 'id'],
    ['aliases', 'capture_id'],
    ['chunks', 'capture_id'],
  ]) {
    const select = from.prepare<[string], unknown[]>(`SELECT * FROM ${table} WHERE ${key} = ?`).raw();
    const slots = select.columns().map(() => '?');
    const insert = to.prepare(`INSERT INTO ${table} VALUES (${slots.join(', ')})`);
    // The id is the first column of each table.
    for (const row of select.iterate(id)) insert.run(row.with(0, newId));
  }
}

export function captureIds(store: Store): string[] {
  return store.prepare<[], string>('SELECT id FROM captures ORDER BY rowid').pluck().all();
}

export function readCaptureInfo(store: Store, id: string): CaptureInfo {
  const json = store.prepare<[string], string>('SELECT info FROM captures WHERE id = ?').pluck().get(id);
  return validate(infoSchema, JSON.parse(json ?? 'null'));
}

/** Checks that every channel is there, without decoding any. A damaged chunk is found when it is read. */
export function checkCapture(store: Store, id: string): CaptureInfo {
  const info = readCaptureInfo(store, id);
  const reader = new ChunkReader(store, id);
  info.channels.forEach((_, channel) => reader.checkStart(channel, info.start));
  return info;
}

export function captureReader(store: Store, id: string): CaptureReader {
  const reader = new ChunkReader(store, id);
  return { info: readCaptureInfo(store, id), chunks: (channel, span) => reader.chunks(channel, span) };
}

export function withReader<T>({ file, id }: StoredCapture, read: (reader: CaptureReader) => T): T {
  return readStore(file, (store) => read(captureReader(store, id)));
}

/** Returns a reader of one channel's changes, enough of them to cover a span. */
export function traceReader(store: Store, id: string): (channel: number, span: Span) => Trace {
  const reader = new ChunkReader(store, id);
  return (channel, span) => joinTraces([...reader.chunks(channel, span)]);
}

export function readCapture(store: Store, id: string): Capture {
  const info = checkCapture(store, id);
  const readTrace = traceReader(store, id);
  return { ...info, channels: info.channels.map((channel, index) => ({ ...channel, ...readTrace(index, info) })) };
}
