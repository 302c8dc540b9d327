import { toTicks, type CaptureInfo, type TimeWindow } from '../../capture/capture.ts';
import type { CaptureSink } from '../../capture/channel-writer.ts';

/** Chips and pins are identified from a capture's first changes, so these are read whatever span is wanted. */
const HEAD_CHANGES = 2 ** 21;

/**
 * Tells a reader which part of a long file it may leave out. The capture is then true only at its beginning and within
 * the span, so it serves one command and is never saved. Times are in seconds.
 */
export class WantedSpan {
  hasStopped = false;
  readonly #from: number;
  #to: number;
  #headChangesLeft: number;

  constructor({ from = -Infinity, to = Infinity }: TimeWindow = {}, headChanges: number = HEAD_CHANGES) {
    this.#from = from;
    this.#to = to;
    this.#headChangesLeft = headChanges;
  }

  /** The sink to read into, through which the changes are counted. */
  counting(sink: CaptureSink): CaptureSink {
    return {
      append: (channel, changes) => {
        this.#headChangesLeft -= changes.times.length;
        sink.append(channel, changes);
      },
      alias: (channel, source) => sink.alias(channel, source),
      clear: () => sink.clear(),
    };
  }

  /** Whether the reader may go straight on to this time. */
  skipsTo(seconds: number): boolean {
    return this.#headChangesLeft <= 0 && seconds < this.#from;
  }

  /** Whether the reader, having come this far, is to stop. Channels that are read later go as far as the first. */
  stopsAt(seconds: number): boolean {
    if (this.#headChangesLeft > 0 || !(seconds >= this.#to)) return false;
    if (!this.hasStopped) this.#to = seconds;
    this.hasStopped = true;
    return true;
  }

  /** Ends the capture where the reading stopped. */
  cut(info: CaptureInfo): CaptureInfo {
    if (!this.hasStopped) return info;
    const end = Math.min(info.end, Math.round(toTicks(info, this.#to)));
    return { ...info, end, stamps: info.stamps && { ...info.stamps, end: Math.min(info.stamps.end, end) } };
  }
}
