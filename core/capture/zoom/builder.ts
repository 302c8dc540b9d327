import { LabelTable } from '../labels.ts';
import type { Envelope } from './envelope.ts';
import { blankEnvelope, type ZoomPage } from './pages.ts';

/** Each tier of the index has at most a quarter of the entries of the one below. */
const REDUCTION = 4;
const MIN_PAGE_LENGTH = 64;
const PARTS = ['times', 'values', 'low', 'high'] as const;

/** For each entry, the least shift at which it shares a bucket with the one before, and how many have each. */
const merging = { shifts: new Uint8Array(0), counts: new Int32Array(65) };

/** Valid until the next call. */
function mergingShifts(times: Float64Array): typeof merging {
  if (merging.shifts.length < times.length) merging.shifts = new Uint8Array(times.length);
  const { shifts, counts } = merging;
  counts.fill(0);
  const upperOf = (index: number): number => Math.floor(times[index] * 2 ** -32);
  const sharesUpper = upperOf(0) === upperOf(times.length - 1);
  for (let index = 1, lower = times[0] | 0; index < times.length; index++) {
    const next = times[index] | 0;
    const upperFlips = sharesUpper ? 0 : upperOf(index - 1) ^ upperOf(index);
    const shift = upperFlips === 0 ? 32 - Math.clz32(lower ^ next) : 64 - Math.clz32(upperFlips);
    shifts[index] = shift;
    counts[shift]++;
    lower = next;
  }
  return merging;
}

/** The page that a tier is filling. Its arrays serve every page in turn, or a long capture's would outrun the collector. */
class OpenPage {
  length = 0;
  #entries: Envelope<Float64Array> = blankEnvelope(0);
  #shift = 0;
  #table: LabelTable | undefined;

  /** Uses the narrowest buckets that reduce the page enough, so bursts and idle stretches cost no more than a clock. */
  addCoarsened(page: ZoomPage): void {
    const { shifts, counts } = mergingShifts(page.times);
    const most = Math.ceil(page.times.length / REDUCTION);
    let [shift, count] = [0, page.times.length];
    while (shift < page.shift || (shift < 63 && count > most)) count -= counts[++shift];
    this.#reserve(this.length + count);
    this.#merge(page, shifts, shift);
    if (page.labels)
      (this.#table ??= new LabelTable()).adopt(this.#entries.values.subarray(this.length, this.length + count), page);
    this.length += count;
    this.#shift = Math.max(this.#shift, shift);
  }

  /** Valid until more is added. */
  take(): ZoomPage {
    const [times, values, low, high] = PARTS.map((part) => this.#entries[part].subarray(0, this.length));
    const labels = this.#table?.labels.length ? this.#table.labels : undefined;
    const page = { times, values, low, high, labels, shift: this.#shift };
    [this.length, this.#shift, this.#table] = [0, 0, undefined];
    return page;
  }

  #reserve(length: number): void {
    if (length <= this.#entries.times.length) return;
    const larger = blankEnvelope(length + (this.length >> 1));
    for (const part of PARTS) larger[part].set(this.#entries[part]);
    this.#entries = larger;
  }

  #merge({ times, values, low, high }: ZoomPage, shifts: Uint8Array, shift: number): void {
    const { times: firsts, values: lasts, low: lows, high: highs } = this.#entries;
    for (let entry = this.length, index = 0; index < times.length; entry++) {
      firsts[entry] = times[index];
      let least = low[index];
      let most = high[index];
      while (++index < times.length && shifts[index] <= shift) {
        if (low[index] < least) least = low[index];
        if (high[index] > most) most = high[index];
      }
      lasts[entry] = values[index - 1];
      lows[entry] = least;
      highs[entry] = most;
    }
  }
}

/** Builds one channel's zoom index as its chunks go by. Tier 1 summarises the chunks, tier 2 tier 1, and so on. */
export class ZoomBuilder {
  readonly #emit: (tier: number, page: ZoomPage) => void;
  /** From tier 1 up. */
  readonly #open: OpenPage[] = [];
  #chunks = 0;
  #pageLength = MIN_PAGE_LENGTH;

  /** A page is valid only during the call of `emit`. */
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
    for (let tier = 1; tier <= this.#open.length; tier++) {
      if (this.#open[tier - 1].length > 0) this.#flush(tier, tier < this.#open.length);
    }
  }

  #raise(tier: number, page: ZoomPage): void {
    const open = (this.#open[tier - 1] ??= new OpenPage());
    open.addCoarsened(page);
    if (open.length >= this.#pageLength) this.#flush(tier, true);
  }

  #flush(tier: number, hasParent: boolean): void {
    const page = this.#open[tier - 1].take();
    this.#emit(tier, page);
    if (hasParent) this.#raise(tier + 1, page);
  }
}
