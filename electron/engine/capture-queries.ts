import type { LaneQuery } from '../../core/api/capture-api.ts';
import type { Lane, Span, Trace } from '../../core/capture/capture.ts';
import { difference } from '../../core/capture/difference.ts';
import type { Envelope } from '../../core/capture/envelope.ts';
import { valueAt } from '../../core/capture/measure.ts';
import { envelopeOfPages, zoomGrid } from '../../core/capture/zoom-window.ts';
import { plainPage, type ZoomPage } from '../../core/capture/zoom.ts';
import { readCaptureInfo, traceReader, type StoredCapture } from './store/captures.ts';
import { ChunkReader } from './store/chunk-reader.ts';
import { readStore, type Store } from './store/database.ts';

type Query = Omit<LaneQuery, 'captureId'>;

function laneReader(store: Store, id: string): (lane: Lane, span: Span) => Trace {
  const read = traceReader(store, id);
  return ({ channel, minus }, span) =>
    minus === undefined ? read(channel, span) : difference(read(channel, span), read(minus, span));
}

export function readLanes({ file, id }: StoredCapture, { lanes, span }: Query): Trace[] {
  return readStore(file, (store) => {
    const read = laneReader(store, id);
    return lanes.map((lane) => read(lane, span));
  });
}

/** Each lane at screen resolution, in from one to two times `buckets` buckets, at a cost that ignores its length. */
export function readEnvelopes({ file, id }: StoredCapture, query: Query & { buckets: number }): Envelope[] {
  const { lanes, span, buckets } = query;
  const grid = zoomGrid(span, buckets);
  return readStore(file, (store) => {
    const reader = new ChunkReader(store, id);
    // The extremes of a difference do not follow from those of its terms, so it is worked out from their changes.
    const pagesOf = (lane: Lane): Iterable<ZoomPage> =>
      lane.minus === undefined
        ? reader.pages(lane.channel, grid)
        : [plainPage(laneReader(store, id)(lane, { start: grid.start - 1, end: grid.end }))];
    return lanes.map((lane) => envelopeOfPages(pagesOf(lane), grid, span.start));
  });
}

/** Looks ever further afield, so that a near edge costs little in a long capture. */
export function findEdge({ file, id }: StoredCapture, lane: Lane, tick: number, forwards: boolean): number | null {
  return readStore(file, (store) => {
    const { start, end } = readCaptureInfo(store, id);
    const read = laneReader(store, id);
    for (let reach = 1; ; reach *= 16) {
      const span = forwards ? { start: tick, end: tick + reach } : { start: tick - reach, end: tick };
      const edges = read(lane, span).times.subarray(1);
      const edge = forwards ? edges.find((time) => time > tick) : edges.findLast((time) => time < tick);
      if (edge !== undefined && edge >= span.start && edge <= span.end) return edge;
      if (forwards ? span.end >= end : span.start <= start) return null;
    }
  });
}

export function sampleChannels({ file, id }: StoredCapture, tick: number): Float64Array {
  return readStore(file, (store) => {
    const read = traceReader(store, id);
    const { channels } = readCaptureInfo(store, id);
    return Float64Array.from(channels, (_, channel) => valueAt(read(channel, { start: tick, end: tick }), tick));
  });
}
