import type { Statement } from 'better-sqlite3';
import { z } from 'zod';
import { InputError } from '../../../core/base/errors.ts';
import type { CaptureInfo } from '../../../core/capture/capture.ts';
import { pageEnd, type DrivePage, type DriveRecord, type DriveSummary } from '../../../core/capture/drive/record.ts';
import { steadyDrive } from '../../../core/capture/drive/stretches.ts';
import type { SteadyFinder } from '../../../core/capture/steady.ts';
import type { Store } from './database.ts';
import { decodeDrivePage, decodeDriveSummary, type DrivePageRow } from './drive-codec.ts';

/** Every line of a window reads the same pages, so those of a whole screen are kept. */
const CACHED_BYTES = 64 * 2 ** 20;

const OF_DRIVE = 'FROM drive_pages WHERE capture_id = ? AND drive = ?';

const channelsSchema = z.array(z.int().min(0).nullable()).min(1);

/** The pages that were last decoded, of whichever record, from the oldest to the newest. */
const cached = { bytes: 0, pages: new Set<{ pages: Map<number, DrivePage>; index: number; bytes: number }>() };

function keep(pages: Map<number, DrivePage>, index: number, page: DrivePage): void {
  const bytes = page.rows.buffer.byteLength + 1024;
  pages.set(index, page);
  cached.pages.add({ pages, index, bytes });
  cached.bytes += bytes;
  for (const oldest of cached.pages) {
    if (cached.bytes <= CACHED_BYTES) break;
    oldest.pages.delete(oldest.index);
    cached.pages.delete(oldest);
    cached.bytes -= oldest.bytes;
  }
}

function damaged(): never {
  throw new InputError("The record of a chip's COM and SEG lines is damaged.");
}

/** A drive record in the store, read a page at a time. */
class StoredDrive implements DriveRecord {
  readonly commons: number;
  readonly lines: number;
  readonly starts: number[];
  readonly findSteady: SteadyFinder = (span) => steadyDrive(this, span);
  readonly #key: [string, number];
  readonly #page: Statement<[string, number, number], DrivePageRow>;
  readonly #summary: Statement<[string, number, number], Uint8Array>;
  readonly #pages = new Map<number, DrivePage>();
  readonly #summaries = new Map<number, DriveSummary>();

  constructor(store: Store, key: [id: string, drive: number], commons: number, lines: number) {
    this.commons = commons;
    this.lines = lines;
    this.#key = key;
    this.starts = store
      .prepare<[string, number], number>(`SELECT first_tick ${OF_DRIVE} ORDER BY first_tick`)
      .pluck()
      .all(...key);
    this.#page = store.prepare(`SELECT first_tick, scans, changes, key_rows, body ${OF_DRIVE} AND first_tick = ?`);
    this.#summary = store
      .prepare<[string, number, number], Uint8Array>(`SELECT summary ${OF_DRIVE} AND first_tick = ?`)
      .pluck();
  }

  page(index: number, isReadOnce = false): DrivePage {
    let page = this.#pages.get(index);
    if (!page) {
      const row = this.#page.get(...this.#key, this.starts[index]);
      page = (row && decodeDrivePage(this, row, pageEnd(this, index))) ?? damaged();
      if (!isReadOnce) keep(this.#pages, index, page);
    }
    return page;
  }

  summary(index: number): DriveSummary {
    let summary = this.#summaries.get(index);
    if (!summary) {
      const blob = this.#summary.get(...this.#key, this.starts[index]);
      summary = (blob && decodeDriveSummary(this, blob)) ?? damaged();
      this.#summaries.set(index, summary);
    }
    return summary;
  }
}

/** For each channel of a capture that shows a line of a drive record, that line. */
export function readDrivenLines(
  store: Store,
  id: string,
  info: CaptureInfo,
): Map<number, { record: StoredDrive; line: number }> {
  const driven = new Map<number, { record: StoredDrive; line: number }>();
  const select = store.prepare<[string], { drive: number; commons: number; channels: string }>(
    'SELECT drive, commons, channels FROM drives WHERE capture_id = ? AND json_valid(channels)',
  );
  for (const { drive, commons, channels: json } of select.all(id)) {
    const channels = channelsSchema.safeParse(JSON.parse(json)).data ?? damaged();
    const record = new StoredDrive(store, [id, drive], commons, channels.length);
    if (record.starts[0] !== info.start) damaged();
    channels.forEach((channel, line) => {
      if (channel === null) return;
      if (info.channels.at(channel)?.kind !== 'analog') damaged();
      driven.set(channel, { record, line });
    });
  }
  return driven;
}
