import type { Statement } from 'better-sqlite3';
import { captureInfo, type CaptureInfo, type Trace } from '../../../core/capture/capture.ts';
import { CHUNK_CHANGES, type CaptureSink } from '../../../core/capture/channel-writer.ts';
import type { DrivePage, DriveShape } from '../../../core/capture/drive/record.ts';
import type { RecordSink } from '../../../core/capture/records/list.ts';
import type { Repeat, RepeatSink } from '../../../core/capture/repeats.ts';
import type { RunSink } from '../../../core/capture/run-sink.ts';
import { ZoomBuilder } from '../../../core/capture/zoom/builder.ts';
import { plainPage, type ZoomPage } from '../../../core/capture/zoom/pages.ts';
import manifest from '../../../package.json' with { type: 'json' };
import { StoredReader } from './capture-reader.ts';
import { encodeChunk } from './chunk-codec.ts';
import { CAPTURE_TABLES, type Store } from './database.ts';
import { encodeDrivePage } from './drive-codec.ts';
import { recordSinkOf } from './records.ts';

/** Stores a capture and its zoom index as the changes arrive. */
export class CaptureWriter implements CaptureSink, RepeatSink, RunSink {
  readonly appendRecords: RecordSink;
  readonly #store: Store;
  readonly #id: string;
  readonly #insertChunk: Statement;
  readonly #insertAlias: Statement;
  readonly #insertRepeat: Statement;
  readonly #zooms = new Map<number, ZoomBuilder>();
  #drives = 0;

  constructor(store: Store, id: string) {
    this.#store = store;
    this.#id = id;
    store.prepare(`INSERT INTO captures VALUES (?, 'null', 'null')`).run(id);
    this.appendRecords = recordSinkOf(store, id);
    this.#insertChunk = store.prepare('INSERT INTO chunks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)');
    this.#insertAlias = store.prepare('INSERT INTO aliases VALUES (?, ?, ?)');
    this.#insertRepeat = store.prepare('INSERT INTO repeats VALUES (?, ?, ?, ?, ?)');
  }

  append(channel: number, { times, values, labels }: Trace): void {
    const zoom = this.#zooms.get(channel) ?? new ZoomBuilder((tier, page) => this.#insert(channel, tier, page));
    this.#zooms.set(channel, zoom);
    for (let first = 0; first < times.length; first += CHUNK_CHANGES) {
      const end = first + CHUNK_CHANGES;
      const chunk = plainPage({ times: times.subarray(first, end), values: values.subarray(first, end), labels });
      this.#insert(channel, 0, chunk);
      zoom.add(chunk);
    }
  }

  alias(channel: number, source: number): void {
    this.#insertAlias.run(this.#id, channel, source);
  }

  repeat(channel: number, { start, end, period }: Repeat): void {
    this.#insertRepeat.run(this.#id, channel, start, end, period);
  }

  addDrive(shape: DriveShape, channels: readonly (number | undefined)[]): (page: DrivePage) => void {
    const [id, drive] = [this.#id, this.#drives++];
    this.#store
      .prepare('INSERT INTO drives VALUES (?, ?, ?, ?)')
      .run(id, drive, shape.commons, JSON.stringify(channels));
    const insert = this.#store.prepare(
      'INSERT INTO drive_pages VALUES (:id, :drive, :first_tick, :scans, :changes, :key_rows, :summary, :body)',
    );
    return (page) => insert.run({ id, drive, ...encodeDrivePage(shape, page) });
  }

  reader(info: CaptureInfo): StoredReader {
    return new StoredReader(this.#store, this.#id, info);
  }

  clear(): void {
    this.#zooms.clear();
    for (const table of CAPTURE_TABLES) this.#store.prepare(`DELETE FROM ${table} WHERE capture_id = ?`).run(this.#id);
  }

  /** `origin` records what made the capture. */
  finish(info: CaptureInfo, origin: object): void {
    for (const zoom of this.#zooms.values()) zoom.finish();
    this.#store
      .prepare('UPDATE captures SET info = ?, origin = ? WHERE id = ?')
      .run(JSON.stringify(captureInfo(info)), JSON.stringify({ ...origin, nematic: manifest.version }), this.#id);
  }

  #insert(channel: number, tier: number, page: ZoomPage): void {
    const { first_tick, shift, count, labels, times, levels } = encodeChunk(page);
    this.#insertChunk.run(this.#id, channel, tier, first_tick, shift, count, labels, times, levels);
  }
}
