import { floorIndex } from '../numbers.ts';
import type { Span } from './capture.ts';
import type { Envelope } from './envelope.ts';
import { LabelTable } from './labels.ts';
import { blankEnvelope, type ZoomPage } from './zoom.ts';

/** The most that a window may ask for. */
export const MOST_BUCKETS = 16_384;

/** The buckets that serve a window: the widest that are no wider than asked, and whole ones at both ends. */
export interface ZoomGrid extends Span {
  shift: number;
}

export function zoomGrid({ start, end }: Span, buckets: number): ZoomGrid {
  const shift = Math.max(0, Math.floor(Math.log2((end - start) / buckets)) || 0);
  const width = 2 ** shift;
  return { shift, start: Math.floor((Math.floor(start) + 1) / width) * width, end: Math.ceil(end / width) * width };
}

/**
 * Merges pages, none coarser than the grid, into what the window draws. They run from the one that holds the tick
 * before the grid. Among labelled values, `low` is −1 where an entry passes through any label.
 */
export function envelopeOfPages(pages: Iterable<ZoomPage>, grid: ZoomGrid, from: number): Envelope {
  const merger = new PageMerger(grid);
  for (const page of pages) merger.add(page);
  return merger.take(from);
}

/** Shared by every query, since allocating it anew would cost as much as filling it. */
let workspace = blankEnvelope(0);

class PageMerger {
  readonly #grid: ZoomGrid;
  readonly #width: number;
  #table: LabelTable | undefined;
  #last = -1;
  #bucketEnd = -Infinity;

  constructor(grid: ZoomGrid) {
    this.#grid = grid;
    this.#width = 2 ** grid.shift;
    const entries = Math.max(0, (grid.end - grid.start) / this.#width) + 2;
    if (workspace.times.length < entries) workspace = blankEnvelope(entries);
  }

  add(page: ZoomPage): void {
    const { times, values, low, high } = page;
    let index = floorIndex(times, this.#grid.start - 1);
    const isHeld = times[index] < this.#grid.start;
    let firstSet = this.#last + (times[index] < this.#bucketEnd ? 0 : 1);
    if (isHeld || this.#last < 0) {
      // The value held as the window opens, or else the capture's first entry.
      firstSet = this.#last = 0;
      workspace.times[0] = times[index];
      workspace.values[0] = values[index];
      workspace.low[0] = (isHeld ? values : low)[index];
      workspace.high[0] = (isHeld ? values : high)[index];
      if (!isHeld) this.#bucketEnd = (Math.floor(times[index] / this.#width) + 1) * this.#width;
      index++;
    }
    this.#merge(page, index);
    if (page.labels)
      (this.#table ??= new LabelTable()).adopt(workspace.values.subarray(firstSet, this.#last + 1), page);
  }

  take(from: number): Envelope {
    const found = blankEnvelope(this.#last + 1);
    for (const part of ['times', 'values', 'low', 'high'] as const)
      found[part].set(workspace[part].subarray(0, this.#last + 1));
    for (let index = 0; found.times[index] < from; index++) found.times[index] = from;
    if (!this.#table) return found;
    for (const part of [found.low, found.high]) part.forEach((value, index) => (part[index] = Math.max(value, -1)));
    return { ...found, labels: this.#table.labels };
  }

  #merge({ times, values, low, high }: ZoomPage, from: number): void {
    const { times: outTimes, values: outValues, low: outLow, high: outHigh } = workspace;
    const width = this.#width;
    const perTick = 1 / width;
    const stop = times[0] < this.#grid.end ? floorIndex(times, this.#grid.end - 1) + 1 : 0;
    let last = this.#last;
    let bucketEnd = this.#bucketEnd;
    let [least, most] = [outLow[last], outHigh[last]];
    for (let index = from; index < stop; index++) {
      const time = times[index];
      if (time >= bucketEnd) {
        bucketEnd = (Math.floor(time * perTick) + 1) * width;
        least = most = outValues[last];
        outTimes[++last] = time;
      }
      if (low[index] < least) least = low[index];
      if (high[index] > most) most = high[index];
      outValues[last] = values[index];
      outLow[last] = least;
      outHigh[last] = most;
    }
    this.#last = last;
    this.#bucketEnd = bucketEnd;
  }
}
