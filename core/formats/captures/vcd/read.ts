import { InputError } from '../../../base/errors.ts';
import { tidyNumber } from '../../../base/numbers.ts';
import { formatSI, plural } from '../../../base/units.ts';
import type { CaptureSink } from '../../../capture/channel-writer.ts';
import { notice } from '../../notices.ts';
import { LIMITS, lineTooLong, type ByteStream, type CaptureRead } from '../reading.ts';
import { WantedSpan } from '../wanted-span.ts';
import { endOfWord, LINE_FEED, SPACE, VcdChanges, WrongScale } from './changes.ts';
import { VcdHeader } from './header.ts';
import { textOf } from './signal.ts';

const ASSUMED_TICK_SECONDS = 1e-9;

export async function readVcd(
  stream: ByteStream,
  sink: CaptureSink,
  wanted: WantedSpan = new WantedSpan(),
): Promise<CaptureRead> {
  const tried = new Set<number>();
  for (let digits = 0; !tried.has(digits);) {
    tried.add(digits);
    try {
      const reader = new VcdReader(stream.name, digits, sink);
      for await (const block of stream.blocks()) {
        reader.push(block);
        if (wanted.stopsAt(reader.seconds)) break;
      }
      return reader.finish(wanted.hasStopped);
    } catch (error) {
      if (!(error instanceof WrongScale)) throw error;
      sink.clear();
      digits = error.digits;
    }
  }
  throw new InputError('its times have both fractions and more than 12 whole digits.', { file: stream.name });
}

/** Cuts blocks at whole words, and gives those to the header and then to the changes. */
class VcdReader {
  readonly #file: string;
  readonly #digits: number;
  readonly #sink: CaptureSink;
  readonly #header: VcdHeader;
  #changes: VcdChanges | undefined;
  #headerLine = 1;
  #buffer = new Uint8Array(0);
  #length = 0;

  constructor(file: string, digits: number, sink: CaptureSink) {
    this.#file = file;
    this.#digits = digits;
    this.#sink = sink;
    this.#header = new VcdHeader(file);
  }

  get #line(): number {
    return this.#changes?.line ?? this.#headerLine;
  }

  get #tickSeconds(): number {
    return tidyNumber((this.#header.tickSeconds ?? ASSUMED_TICK_SECONDS) / 10 ** this.#digits);
  }

  /** The latest time stamp, or NaN before the first. */
  get seconds(): number {
    return (this.#changes?.stamps?.end ?? Number.NaN) * this.#tickSeconds;
  }

  push(block: Uint8Array): void {
    const length = this.#length + block.length;
    if (length > this.#buffer.length) {
      const larger = new Uint8Array(length * 2);
      larger.set(this.#buffer.subarray(0, this.#length));
      this.#buffer = larger;
    }
    const bytes = this.#buffer;
    bytes.set(block, this.#length);
    let limit = length;
    while (limit > 0 && bytes[limit - 1] > SPACE) limit--;
    let at = this.#changes ? 0 : this.#scanHeader(bytes, limit);
    if (this.#changes) at = this.#changes.scan(bytes, at, limit);
    bytes.copyWithin(0, at, length);
    this.#length = length - at;
    if (this.#length > LIMITS.lineBytes) throw lineTooLong({ file: this.#file, line: this.#line });
  }

  /** `hasStopped` if the rest of the file is not wanted. */
  finish(hasStopped: boolean): CaptureRead {
    const isWhole = hasStopped || this.#readLastWord();
    const [file, changes, header] = [this.#file, this.#changes, this.#header];
    if (!changes) throw new InputError('the file ends before $enddefinitions.', { file, line: this.#line });
    if (header.variables.length === 0) throw new InputError('it declares no variables.', { file });
    const { start, stamps, time, signals } = changes;
    if (start === undefined) throw new InputError('it ends after its declarations, with no values.', { file });
    const changesAtEnd = time === start || signals.some(({ writer }) => writer.latestTime === time);
    for (const signal of signals) signal.finish();

    const tickSeconds = this.#tickSeconds;
    const warnings = signals
      .filter(({ unreadable }) => unreadable > 0)
      .map(({ variable, unreadable }) =>
        notice(
          'import-clipped',
          `${variable.channel.name} is infinite or unknown at ${plural(unreadable, 'moment')}, and keeps its value there.`,
        ),
      );
    if (!header.tickSeconds)
      warnings.push(
        notice('import-times', 'There is no $timescale, so the time unit is unknown. It is shown as 1 ns.'),
      );
    if (changes.hasRounded)
      warnings.push(notice('import-times', `Times are rounded to ${tickSeconds} s, to fit 15 digits.`));
    if (!isWhole) {
      const upTo = formatSI(time * tickSeconds, 's', 9);
      warnings.push(
        notice(
          'import-cut-off',
          `The file is cut off: it ends mid-way through line ${this.#line}. It was read up to ${upTo}.`,
          { line: this.#line },
        ),
      );
    }
    const channels = header.variables.map(({ channel }) => channel);
    const end = changesAtEnd ? time + 1 : time;
    const { samplePeriod } = header;
    const timing = samplePeriod ? { samplePeriod } : header.isFromSimulator && header.tickSeconds && { isExact: true };
    return {
      info: { tickSeconds, start, end, stamps, channels, glass: null, ...timing },
      warnings,
    };
  }

  /** A last word with no line end may be whole. If it makes no sense, the file was cut there. */
  #readLastWord(): boolean {
    try {
      this.push(Uint8Array.of(SPACE));
    } catch (error) {
      if (error instanceof InputError && this.#changes) return false;
      throw error;
    }
    // Some writers never close their $dumpvars, so only a block that no later time follows is unfinished.
    const { section, time, start } = this.#changes ?? {};
    return this.#length === 0 && (section === undefined || (section === '$dumpvars' && time !== start));
  }

  #scanHeader(bytes: Uint8Array, limit: number): number {
    let at = 0;
    while (at < limit && !this.#header.isComplete) {
      const end = endOfWord(bytes, at);
      if (end > at) this.#header.add(textOf(bytes, at, end), this.#headerLine);
      if (bytes[end] === LINE_FEED) this.#headerLine++;
      at = end + 1;
    }
    if (this.#header.isComplete)
      this.#changes = new VcdChanges(this.#file, this.#headerLine, this.#header, this.#digits, this.#sink);
    return at;
  }
}
