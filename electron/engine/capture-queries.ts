import type { LaneQuery } from '../../core/api/engine-api.ts';
import type { Lane, Trace } from '../../core/capture/capture.ts';
import { difference } from '../../core/capture/difference.ts';
import { valueAt } from '../../core/capture/measure.ts';
import { readCaptureInfo, traceReader, type StoredCapture } from './store/captures.ts';
import { readStore } from './store/database.ts';

export function readLanes({ file, id }: StoredCapture, { lanes, span }: Omit<LaneQuery, 'captureId'>): Trace[] {
  return readStore(file, (store) => {
    const read = traceReader(store, id);
    return lanes.map(({ channel, minus }) =>
      minus === undefined ? read(channel, span) : difference(read(channel, span), read(minus, span)),
    );
  });
}

export function findEdge(capture: StoredCapture, lane: Lane, tick: number, forwards: boolean): number | null {
  const span = readStore(capture.file, (store) => readCaptureInfo(store, capture.id));
  const edges = readLanes(capture, { lanes: [lane], span })[0].times.subarray(1);
  return (forwards ? edges.find((edge) => edge > tick) : edges.findLast((edge) => edge < tick)) ?? null;
}

export function sampleChannels({ file, id }: StoredCapture, tick: number): Float64Array {
  return readStore(file, (store) => {
    const read = traceReader(store, id);
    const { channels } = readCaptureInfo(store, id);
    return Float64Array.from(channels, (_, channel) => valueAt(read(channel, { start: tick, end: tick }), tick));
  });
}
