import type { Capture, CaptureInfo, Trace } from '../../core/capture/capture.ts';
import { joinTraces } from '../../core/capture/labels.ts';
import type { CaptureReader } from '../../core/capture/reader.ts';
import type { CaptureSink } from '../../core/capture/track.ts';

export function readerOf(capture: Capture): CaptureReader {
  return { info: capture, chunks: (channel) => [capture.channels[channel]] };
}

/** Gathers a whole capture in memory. */
export class MemorySink implements CaptureSink {
  #parts: Trace[][] = [];
  readonly #sources = new Map<number, number>();

  append(channel: number, { times, values, labels }: Trace): void {
    (this.#parts[channel] ??= []).push({ times: times.slice(), values: values.slice(), labels });
  }

  alias(channel: number, source: number): void {
    this.#sources.set(channel, source);
  }

  clear(): void {
    this.#parts = [];
    this.#sources.clear();
  }

  take(info: CaptureInfo): Capture {
    const traces = this.#parts.map((parts) => joinTraces(parts.splice(0)));
    const channels = info.channels.map((channel, index) => ({
      ...channel,
      ...traces[this.#sources.get(index) ?? index],
    }));
    return { ...info, channels };
  }
}
