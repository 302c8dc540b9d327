import { floorIndex } from '../numbers.ts';
import type { Span, Trace } from './capture.ts';
import type { Envelope } from './envelope.ts';
import { joinTraces, LabelTable, levelOf } from './labels.ts';

/**
 * A run of changes, merged wherever they share a bucket of 2^`shift` ticks. An entry has the time of its first change,
 * the last value, and the extremes of its own values. Buckets start at multiples of their width, so fine ones nest in
 * coarse ones. Plain changes are a page with a shift of 0.
 */
export interface ZoomPage extends Envelope {
  shift: number;
}

/** Each tier of the index has at most a quarter of the entries of the one below. */
const REDUCTION = 4;
const SHORTEST_PAGE = 64;

export function plainPage({ times, values, labels }: Trace): ZoomPage {
  return { times, values, low: values, high: values, labels, shift: 0 };
}

/** For each entry, the least shift at which it shares a bucket with the one before, and how many have each. */
function mergingShifts(times: Float64Array): { shifts: Uint8Array; counts: Int32Array } {
  const shifts = new Uint8Array(times.length);
  const counts = new Int32Array(65);
  let lower = times[0] | 0;
  let upper = Math.floor(times[0] * 2 ** -32) | 0;
  for (let index = 1; index < times.length; index++) {
    const nextLower = times[index] | 0;
    const nextUpper = Math.floor(times[index] * 2 ** -32) | 0;
    const shift = nextUpper === upper ? 32 - Math.clz32(lower ^ nextLower) : 64 - Math.clz32(upper ^ nextUpper);
    counts[(shifts[index] = shift)]++;
    lower = nextLower;
    upper = nextUpper;
  }
  return { shifts, counts };
}

/** Uses the narrowest buckets that reduce the page enough, so bursts and idle stretches cost no more than a clock. */
function coarsen(page: ZoomPage): ZoomPage {
  const { times, values, low, high } = page;
  const { shifts, counts } = mergingShifts(times);
  let shift = 0;
  let length = times.length;
  while (shift < page.shift || (shift < 63 && length > Math.ceil(times.length / REDUCTION))) length -= counts[++shift];
  const coarse = blankEnvelope(length);
  for (let entry = 0, index = 0; entry < length; entry++) {
    coarse.times[entry] = times[index];
    let least = low[index];
    let most = high[index];
    while (++index < times.length && shifts[index] <= shift) {
      if (low[index] < least) least = low[index];
      if (high[index] > most) most = high[index];
    }
    coarse.values[entry] = values[index - 1];
    coarse.low[entry] = least;
    coarse.high[entry] = most;
  }
  return { ...coarse, labels: page.labels, shift };
}

function blankEnvelope(length: number): Envelope {
  const all = new Float64Array(length * 4);
  const [times, values, low, high] = [0, 1, 2, 3].map((part) => all.subarray(part * length, (part + 1) * length));
  return { times, values, low, high };
}

function joinPages(pages: ZoomPage[]): ZoomPage {
  const { values: low, times: high } = joinTraces(pages.map((page) => ({ values: page.low, times: page.high })));
  return { ...joinTraces(pages), low, high, shift: Math.max(...pages.map((page) => page.shift)) };
}

/** Builds one channel's zoom index as its chunks go by. Tier 1 summarises the chunks, tier 2 tier 1, and so on. */
export class ZoomBuilder {
  readonly #emit: (tier: number, page: ZoomPage) => void;
  readonly #waiting: ZoomPage[][] = [[]];
  #chunks = 0;
  #pageLength = SHORTEST_PAGE;

  constructor(emit: (tier: number, page: ZoomPage) => void) {
    this.#emit = emit;
  }

  add(chunk: ZoomPage): void {
    this.#chunks++;
    this.#pageLength = Math.max(this.#pageLength, chunk.times.length / 2);
    this.#raise(1, chunk);
  }

  finish(): void {
    // A channel of one chunk is read as quickly as its summary would be.
    if (this.#chunks < 2) return;
    for (let tier = 1; tier < this.#waiting.length; tier++) {
      if (this.#waiting[tier].length > 0) this.#flush(tier, tier + 1 < this.#waiting.length);
    }
  }

  #raise(tier: number, page: ZoomPage): void {
    const waiting = (this.#waiting[tier] ??= []);
    waiting.push(coarsen(page));
    if (waiting.reduce((total, { times }) => total + times.length, 0) >= this.#pageLength) this.#flush(tier, true);
  }

  #flush(tier: number, hasParent: boolean): void {
    const page = joinPages(this.#waiting[tier].splice(0));
    this.#emit(tier, page);
    if (hasParent) this.#raise(tier + 1, page);
  }
}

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
  const width = 2 ** grid.shift;
  const out = blankEnvelope(Math.max(0, (grid.end - grid.start) / width) + 2);
  const table = new LabelTable();
  let isLabelled = false;
  let last = -1;
  let bucketEnd = -Infinity;
  for (const page of pages) {
    const { times, values, low, high } = page;
    let index = floorIndex(times, grid.start - 1);
    if (last < 0 || times[index] < grid.start) {
      // The value held as the window opens, or the capture's first.
      const isHeld = times[index] < grid.start;
      last = 0;
      out.times[0] = times[index];
      out.values[0] = page.labels ? adopted(table, page, index) : values[index];
      out.low[0] = isHeld ? values[index] : low[index];
      out.high[0] = isHeld ? values[index] : high[index];
      if (!isHeld) bucketEnd = (Math.floor(times[index] / width) + 1) * width;
      index++;
    }
    while (index < times.length && times[index] < grid.end) {
      if (times[index] >= bucketEnd) {
        bucketEnd = (Math.floor(times[index] / width) + 1) * width;
        out.times[++last] = times[index];
        out.low[last] = out.high[last] = out.values[last - 1];
      }
      let least = out.low[last];
      let most = out.high[last];
      do {
        if (low[index] < least) least = low[index];
        if (high[index] > most) most = high[index];
      } while (++index < times.length && times[index] < bucketEnd);
      out.low[last] = least;
      out.high[last] = most;
      out.values[last] = page.labels ? adopted(table, page, index - 1) : values[index - 1];
    }
    isLabelled ||= page.labels !== undefined;
  }
  const [times, values, low, high] = [out.times, out.values, out.low, out.high].map((all) => all.slice(0, last + 1));
  for (let index = 0; times[index] < from; index++) times[index] = from;
  if (!isLabelled) return { times, values, low, high };
  const [labelledLow, labelledHigh] = [low, high].map((all) => all.map((value) => Math.max(value, -1)));
  return { times, values, low: labelledLow, high: labelledHigh, labels: table.labels };
}

function adopted(table: LabelTable, page: ZoomPage, index: number): number {
  return table.valueFor(levelOf(page, page.values[index]));
}
