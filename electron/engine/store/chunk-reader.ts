import type { Statement } from 'better-sqlite3';
import type { Span } from '../../../core/capture/capture.ts';
import type { ZoomGrid } from '../../../core/capture/zoom-window.ts';
import type { ZoomPage } from '../../../core/capture/zoom.ts';
import { InputError } from '../../../core/errors.ts';
import { decodeChunk, scratchOf, type ChunkRow } from './chunk-codec.ts';
import type { Store } from './database.ts';

type Listing = [row: number, firstTick: number, shift: number];

/** SQLite plans a range query anew for each value of a bare parameter, which takes ten times as long as running it. */
function plannedOnce(sql: string): string {
  return sql.replaceAll(/:\w+/g, '(SELECT $&)');
}

const OF_TIER = 'capture_id = :id AND channel = :channel AND tier = :tier';
const SOURCE = 'SELECT source FROM aliases WHERE capture_id = ? AND channel = ?';
const TOP_TIER = plannedOnce('SELECT max(tier) FROM chunks WHERE capture_id = :id AND channel = :channel');
/** The first chunk serves any time before the capture. */
const LISTING = plannedOnce(`
  SELECT rowid, first_tick, shift FROM chunks WHERE ${OF_TIER}
  AND first_tick >= coalesce((SELECT max(first_tick) FROM chunks WHERE ${OF_TIER} AND first_tick <= :start), :start)
  AND first_tick <= max(:end, (SELECT min(first_tick) FROM chunks WHERE ${OF_TIER}))
  ORDER BY first_tick`);

/** Reads one stored capture's chunks and zoom index, only as far as they are asked for. */
export class ChunkReader {
  readonly #id: string;
  readonly #source: Statement<[string, number], number>;
  readonly #topTier: Statement<object, number | null>;
  readonly #listing: Statement<object, Listing>;
  readonly #row: Statement<[number], ChunkRow>;

  constructor(store: Store, id: string) {
    this.#id = id;
    this.#source = store.prepare<[string, number], number>(SOURCE).pluck();
    this.#topTier = store.prepare<object, number | null>(TOP_TIER).pluck();
    this.#listing = store.prepare<object, Listing>(LISTING).raw();
    this.#row = store.prepare('SELECT first_tick, shift, count, labels, times, levels FROM chunks WHERE rowid = ?');
  }

  /** Throws unless the channel has a value at this tick, its first. */
  checkStart(channel: number, tick: number): void {
    const [[, firstTick]] = this.#list(this.#sourceOf(channel), 0, { start: tick, end: tick });
    if (firstTick !== tick) throw damaged(channel);
  }

  *chunks(channel: number, span: Span): Generator<ZoomPage> {
    let latest = -Infinity;
    for (const [row] of this.#list(this.#sourceOf(channel), 0, span)) {
      const chunk = this.#decode(channel, row);
      if (chunk.times[0] <= latest) throw damaged(channel);
      latest = chunk.times[chunk.times.length - 1];
      yield chunk;
    }
  }

  /** How many tiers of index the channel has, which tells roughly how long it is. */
  tiers(channel: number): number {
    return this.#topTier.get({ id: this.#id, channel: this.#sourceOf(channel) }) ?? 0;
  }

  /** For each stretch of the grid, the coarsest page that is fine enough. Each overwrites the one before. */
  pages(channel: number, { start, end, shift }: ZoomGrid): Generator<ZoomPage> {
    const source = this.#sourceOf(channel);
    const tier = shift === 0 ? 0 : (this.#topTier.get({ id: this.#id, channel: source }) ?? 0);
    return this.#descend(source, tier, { start: start - 1, end: Math.max(start, end) - 1 }, shift);
  }

  *#descend(channel: number, tier: number, span: Span, widest: number): Generator<ZoomPage> {
    const listed = this.#list(channel, tier, span);
    for (const [index, [row, firstTick, shift]] of listed.entries()) {
      const part = { start: Math.max(span.start, firstTick), end: (listed.at(index + 1)?.[1] ?? span.end + 1) - 1 };
      if (shift <= widest || tier === 0) yield this.#decode(channel, row, scratchOf);
      else yield* this.#descend(channel, tier - 1, part, widest);
    }
  }

  #sourceOf(channel: number): number {
    return this.#source.get(this.#id, channel) ?? channel;
  }

  #list(channel: number, tier: number, { start, end }: Span): Listing[] {
    const listed = this.#listing.all({ id: this.#id, channel, tier, start, end });
    if (listed.length === 0) throw damaged(channel);
    return listed;
  }

  #decode(channel: number, row: number, allocate?: (length: number) => Float64Array): ZoomPage {
    const stored = this.#row.get(row);
    const page = stored && decodeChunk(stored, allocate);
    if (!page) throw damaged(channel);
    return page;
  }
}

function damaged(channel: number): InputError {
  return new InputError(`Channel ${channel} is missing from the capture, or damaged.`);
}
