import type { Api } from '../../../core/api/call.ts';
import type { GlassMoment, OneGlass, SCREEN_CALLS } from '../../../core/api/screen-api.ts';
import { TRANSFERS, type RecordList } from '../../../core/capture/records/list.ts';
import { causeOf, effectOf, transferAt, type PixelLog } from '../../../core/screens/causes.ts';
import type { ScreenList } from '../../../core/screens/screen.ts';
import { LruCache } from '../cache/lru-cache.ts';
import type { Engine } from '../engine.ts';

export function listScreens(engine: Engine, { captureId, range, driven }: OneGlass): Promise<ScreenList> {
  return engine.runOn('storedScreens', { captureId, glass: { range, driven } }, 'Reading the glass');
}

export function screenHandlers(engine: Engine): Api<typeof SCREEN_CALLS> {
  const { cache, jobs } = engine;
  const logs = new LruCache<Promise<PixelLog>>(1);
  const logOf = ({ captureId, range, driven, recipe }: GlassMoment): Promise<PixelLog> => {
    const log = logs.get(captureId, () => {
      const bench = recipe && { recipe, inputs: engine.inputsOf(recipe) };
      const job = { capture: engine.capture(captureId), glass: { range, driven }, bench };
      return jobs.run('storedChanges', job, 'Tracing the pixels');
    });
    log.catch(() => logs.forget(captureId));
    return log;
  };
  const withLog = <Result>(
    query: GlassMoment,
    work: (log: PixelLog, transfers: RecordList) => Result,
  ): Promise<Result> =>
    cache.retainDuring(async () => {
      const log = await logOf(query);
      return cache.read(engine.capture(query.captureId), (reader) => work(log, reader.records(TRANSFERS)));
    });

  return {
    listScreens: (query) => listScreens(engine, query),
    animateScreens: async ({ look, speed, ...query }) =>
      jobs.run('animate', { list: await listScreens(engine, query), look, speed }, 'Making the animation'),
    findPixelCause: (query) => withLog(query, (log, transfers) => causeOf(log, transfers, query.pixel, query.tick)),
    findTransferEffect: (query) =>
      withLog(query, (log, transfers) => {
        const transfer = transferAt(transfers, query.tick);
        return transfer ? effectOf(log, transfers, transfer) : null;
      }),
  };
}
