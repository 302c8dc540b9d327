import type { Span } from '../../core/capture/capture.ts';
import type { Envelope } from '../../core/capture/envelope.ts';
import { valueAt } from '../../core/capture/measure.ts';
import { envelopeOfPages, zoomGrid } from '../../core/capture/zoom-window.ts';
import { readCaptureInfo, traceReader, type StoredCapture } from './store/captures.ts';
import { ChunkReader } from './store/chunk-reader.ts';
import { readStore } from './store/database.ts';

/** Each channel at screen resolution, in from one to two times `buckets` buckets, at a cost that ignores its length. */
export function readEnvelopes(
  { file, id }: StoredCapture,
  { lanes, span, buckets }: { lanes: { channel: number }[]; span: Span; buckets: number },
): Envelope[] {
  const grid = zoomGrid(span, buckets);
  return readStore(file, (store) => {
    const reader = new ChunkReader(store, id);
    return lanes.map(({ channel }) => envelopeOfPages(reader.pages(channel, grid), grid, span.start));
  });
}

export function sampleChannels({ file, id }: StoredCapture, tick: number): Float64Array {
  return readStore(file, (store) => {
    const read = traceReader(store, id);
    const { channels } = readCaptureInfo(store, id);
    return Float64Array.from(channels, (_, channel) => valueAt(read(channel, { start: tick, end: tick }), tick));
  });
}
