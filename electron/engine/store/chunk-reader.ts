import type { Statement } from 'better-sqlite3';
import { InputError } from '../../../core/base/errors.ts';
import { ALL_TIME, type CaptureInfo, type Span } from '../../../core/capture/capture.ts';
import type { Envelope } from '../../../core/capture/zoom/envelope.ts';
import type { ZoomPage } from '../../../core/capture/zoom/pages.ts';
import { envelopeOfPages, zoomGrid } from '../../../core/capture/zoom/window.ts';
import { envelopeOfWire } from '../../../core/capture/zoom/wire-window.ts';
import { decodeChunk, decodeWire, scratchOf, viewWire, type ChunkRow } from './chunk-codec.ts';
import type { Store } from './database.ts';

type Listing = [row: number, firstTick: number, shift: number];

/** A page of the zoom index, with the ticks that it answers for, both ends included. */
interface IndexNode extends Span {
  row: number;
  tier: number;
  shift: number;
  /** The pages of the tier below that it summarises, once they have been listed. */
  children?: IndexNode[];
}

/** Each tier has a quarter of the entries of the one below, and reading one takes a level of the stack. */
const MAX_TIERS = 32;

/** An hour of a fast clock has millions of chunks, so they are listed this many at a time. */
const MAX_LISTED = 1024;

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
  ORDER BY first_tick LIMIT ${MAX_LISTED}`);

/** For each stretch of the span, the row of the coarsest page that is fine enough. */
function* rowsWithin(
  nodes: IndexNode[],
  span: Span,
  widest: number,
  listBelow: (node: IndexNode) => IndexNode[],
): Generator<number> {
  for (const node of nodes) {
    if (node.end < span.start || node.start > span.end) continue;
    if (node.shift <= widest || node.tier === 0) yield node.row;
    else yield* rowsWithin((node.children ??= listBelow(node)), span, widest, listBelow);
  }
}

/** Reads one stored capture's chunks and zoom index, only as far as they are asked for. */
export class ChunkReader {
  readonly #info: CaptureInfo;
  readonly #id: string;
  readonly #source: Statement<[string, number], number>;
  readonly #topTier: Statement<object, number | null>;
  readonly #listing: Statement<object, Listing>;
  readonly #row: Statement<[number], ChunkRow>;
  readonly #topPages = new Map<number, IndexNode[]>();

  constructor(store: Store, id: string, info: CaptureInfo) {
    this.#info = info;
    this.#id = id;
    this.#source = store.prepare<[string, number], number>(SOURCE).pluck();
    this.#topTier = store.prepare<object, number | null>(TOP_TIER).pluck();
    this.#listing = store.prepare<object, Listing>(LISTING).raw();
    this.#row = store.prepare('SELECT first_tick, shift, count, labels, times, levels FROM chunks WHERE rowid = ?');
  }

  /** Throws unless the channel has a value at the first tick. */
  check(channel: number): void {
    const { start } = this.#info;
    const [[, firstTick]] = this.#list(channel, 0, { start, end: start });
    if (firstTick !== start) throw damaged(channel);
  }

  *chunks(channel: number, span: Span): Generator<ZoomPage> {
    const decode = this.#info.channels[channel].kind === 'logic' ? decodeWire : decodeChunk;
    let latest = -Infinity;
    for (const [row] of this.#list(channel, 0, span)) {
      const chunk = this.#decode(channel, row, decode);
      if (chunk.times[0] <= latest) throw damaged(channel);
      latest = chunk.times[chunk.times.length - 1];
      yield chunk;
    }
  }

  envelope(channel: number, span: Span, buckets: number): Envelope {
    const grid = zoomGrid(span, buckets);
    const wanted = { start: grid.start - 1, end: Math.max(grid.start, grid.end) - 1 };
    const rows = rowsWithin(this.#top(channel), wanted, grid.shift, (node) =>
      this.#nodes(channel, node.tier - 1, node),
    );
    // Decoded one at a time, since each page overwrites the one before.
    const pagesAs = <Page>(decode: (row: ChunkRow) => Page | undefined): Iterable<Page> =>
      rows.map((row) => this.#decode(channel, row, decode));
    const envelope =
      this.#info.channels[channel].kind === 'logic'
        ? envelopeOfWire(pagesAs(viewWire), grid, span.start)
        : envelopeOfPages(
            pagesAs((row) => decodeChunk(row, scratchOf)),
            grid,
            span.start,
          );
    if (!envelope) throw damaged(channel);
    return envelope;
  }

  /** How many tiers of index the channel has, which tells roughly how long it is. */
  tiers(channel: number): number {
    return this.#top(channel)[0].tier;
  }

  #top(channel: number): IndexNode[] {
    let nodes = this.#topPages.get(channel);
    if (!nodes) {
      const tier = this.#topTier.get({ id: this.#id, channel: this.#sourceOf(channel) }) ?? 0;
      if (tier > MAX_TIERS) throw damaged(channel);
      this.#topPages.set(channel, (nodes = this.#nodes(channel, tier, ALL_TIME)));
    }
    return nodes;
  }

  #nodes(channel: number, tier: number, span: Span): IndexNode[] {
    return [...this.#list(channel, tier, span)].map(([row, firstTick, shift], index, listed) => {
      const end = (listed.at(index + 1)?.[1] ?? span.end + 1) - 1;
      return { row, tier, shift, start: index === 0 ? span.start : firstTick, end };
    });
  }

  #sourceOf(channel: number): number {
    return this.#source.get(this.#id, channel) ?? channel;
  }

  *#list(channel: number, tier: number, { start, end }: Span): Generator<Listing> {
    const query = { id: this.#id, channel: this.#sourceOf(channel), tier, start, end };
    for (;;) {
      const listed = this.#listing.all(query);
      if (listed.length < MAX_LISTED && listed.length > 0) return yield* listed;
      // The last is listed again, as the first of the next lot.
      const next = listed.pop()?.[1];
      if (next === undefined || next <= query.start) throw damaged(channel);
      yield* listed;
      query.start = next;
    }
  }

  #decode<Page>(channel: number, row: number, decode: (row: ChunkRow) => Page | undefined): Page {
    const stored = this.#row.get(row);
    const page = stored && decode(stored);
    if (!page) throw damaged(channel);
    return page;
  }
}

function damaged(channel: number): InputError {
  return new InputError(`Channel ${channel} is missing from the capture, or damaged.`);
}
