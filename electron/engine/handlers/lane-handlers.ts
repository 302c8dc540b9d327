import type { LaneApi, OneLane } from '../../../core/api/lane-api.ts';
import { InputError } from '../../../core/base/errors.ts';
import { snapped, type Span } from '../../../core/capture/capture.ts';
import type { LaneWindow } from '../../../core/capture/zoom/envelope.ts';
import { levelAt, nearestEdge, pulseAt } from '../../../core/measure/search.ts';
import { FormulaCache, type StoredLane } from '../cache/formula-cache.ts';
import type { Engine } from '../engine.ts';
import type { StoredChannel } from '../jobs/lane-jobs.ts';
import type { StoredCapture } from '../store/captures.ts';

const channelOf = ({ capture, channel }: StoredLane): StoredChannel => ({ capture, channel });

const ownTick = ({ scale }: StoredLane, tick: number): number => snapped(tick * scale);

/** A span in the lane's own ticks, cut to what the lane covers. */
function partOf(lane: StoredLane, span: Span): StoredChannel & { span: Span } {
  const [start, end] = [
    Math.max(lane.info.start, ownTick(lane, span.start)),
    Math.min(lane.info.end, ownTick(lane, span.end)),
  ];
  if (start >= end) throw new InputError('That range lies outside the capture.');
  return { ...channelOf(lane), span: { start, end } };
}

function inAskedTicks<Found extends Span>(found: Found, { scale }: StoredLane): Found {
  return { ...found, start: found.start / scale, end: found.end / scale };
}

/** Whatever costs no more than a screenful is read at once. The rest goes to a worker thread. */
export function laneHandlers(
  engine: Engine,
  find = (captureId: string): StoredCapture => engine.capture(captureId),
): LaneApi {
  const { cache, jobs } = engine;
  const store = new FormulaCache(engine, find);
  const using = <Result>(wanted: OneLane[], work: (lanes: StoredLane[]) => Result | Promise<Result>): Promise<Result> =>
    cache.retainDuring(async () =>
      work(await Promise.all(wanted.map(({ captureId, lane }) => store.locate(captureId, lane)))),
    );
  const each = ({ captureId, lanes }: { captureId: string; lanes: OneLane['lane'][] }): OneLane[] =>
    lanes.map((lane) => ({ captureId, lane }));

  const windowOf = (lane: StoredLane, { start, end }: Span, buckets: number): LaneWindow => {
    const { capture, channel, scale } = lane;
    const span = { start: start * scale, end: end * scale };
    const envelope = cache.read(capture, (reader) => reader.envelope(channel, span, buckets));
    const times = scale === 1 ? envelope.times : envelope.times.map((tick) => tick / scale);
    return { ...envelope, times, outline: store.outlineOf(lane) };
  };
  return {
    traceWindow: (query) =>
      using(each(query), (lanes) => lanes.map((lane) => windowOf(lane, query.span, query.buckets))),
    sampleLanes: (query) =>
      using(each(query), (lanes) =>
        lanes.map((lane) =>
          cache.read(lane.capture, (reader) => levelAt(reader, lane.channel, ownTick(lane, query.tick))),
        ),
      ),
    measureLanes: (query) =>
      using(each(query), async (lanes) => {
        const parts = lanes.map((lane) => partOf(lane, query.span));
        const metrics = await jobs.run('measureStored', parts, 'Measuring');
        return metrics.map((found, index) => ({ ...found, caution: lanes[index].caution }));
      }),
    laneSpectrum: ({ span, lines, ...query }) =>
      using([query], ([lane]) => jobs.run('spectrumStored', { ...partOf(lane, span), lines }, 'Taking the spectrum')),
    findEdge: ({ tick, forwards, ...query }) =>
      using([query], ([lane]) => {
        const edge = cache.read(lane.capture, (reader) =>
          nearestEdge(reader, lane.channel, ownTick(lane, tick), forwards),
        );
        return edge === null ? null : edge / lane.scale;
      }),
    pulseAt: ({ tick, ...query }) =>
      using([query], ([lane]) => {
        const pulse = cache.read(lane.capture, (reader) => pulseAt(reader, lane.channel, ownTick(lane, tick)));
        return pulse && { ...inAskedTicks(pulse, lane), period: pulse.period && pulse.period / lane.scale };
      }),
    findMatch: ({ criterion, tick, forwards, ...query }) =>
      using([query], async ([lane]) => {
        const job = { ...channelOf(lane), criterion, tick: ownTick(lane, tick), forwards };
        const match = await jobs.run('findStored', job, 'Searching');
        return match && inAskedTicks(match, lane);
      }),
    listMatches: ({ criterion, span, most, ...query }) =>
      using([query], async ([lane]) => {
        const { count, matches } = await jobs.run(
          'listStored',
          { ...partOf(lane, span), criterion, most },
          'Searching',
        );
        return { count, matches: matches.map((match) => inAskedTicks(match, lane)) };
      }),
    alignLanes: ({ ours, theirs }) =>
      using([ours, theirs], (pair) => jobs.run('alignStored', pair.map(channelOf), 'Aligning the captures')),
  };
}
