import { studyRequestOf } from '../../../core/api/study-api.ts';
import { asInputError, InputError, toProblem, type Outcome } from '../../../core/base/errors.ts';
import { tabulate } from '../../../core/base/numbers.ts';
import { pickRecords, TRANSFERS } from '../../../core/capture/records/list.ts';
import { recordMarks } from '../../../core/capture/records/window.ts';
import type { LaneColour } from '../../../core/drawing/palette.ts';
import { FIGURE_AXIS_WIDTH } from '../../../core/drawing/traces/figure.ts';
import { benchesOf, chosenOf, sourcesOf, type Project } from '../../../core/project/project.ts';
import { recipeOf } from '../../../core/project/recipe.ts';
import type { Run } from '../../../core/project/run.ts';
import { BLANK_BENCH, type Source } from '../../../core/project/source.ts';
import type { SourceResult, TraceGroup } from '../../../core/report/content.ts';
import { MAX_ROWS } from '../../../core/report/markup.ts';
import type { Engine } from '../engine.ts';
import { laneHandlers } from '../handlers/lane-handlers.ts';
import type { Documents } from '../store/documents.ts';
import { originOf } from '../store/origins.ts';
import { runStudy } from '../workers/study-runner.ts';
import { describeOrigin } from './project-captures.ts';

const MAX_LANES = 32;
const MAX_GLASS_LINES = 6;

/** One part's mistake is told in its place, and the rest of the report still stands. */
async function eachInTurn<Item, Value>(items: Item[], work: (item: Item) => Promise<Value>): Promise<Outcome<Value>[]> {
  const attempts: Outcome<Value>[] = [];
  for (const item of items) {
    const attempt = work(item).then((value) => ({ value }));
    attempts.push(await attempt.catch((error: unknown) => ({ problem: toProblem(asInputError(error)) })));
  }
  return attempts;
}

function traceGroupsOf(
  engine: Engine,
  { captureId, capture, glass }: Run,
  transfers: TraceGroup['transfers'],
): Promise<TraceGroup[]> {
  const { com = [], seg = [] } = (glass && capture.glass) ?? {};
  const onGlass = new Set([...com, ...seg]);
  const others = [...capture.channels.keys()].filter((channel) => !onGlass.has(channel));
  const first = (channels: number[], most: number, colour: LaneColour): { channel: number; colour: LaneColour }[] =>
    channels.slice(0, most).map((channel) => ({ channel, colour }));
  const lines = [...first(com, MAX_GLASS_LINES, 'blue'), ...first(seg, MAX_GLASS_LINES, 'green')];
  const groups = [
    { title: 'Signals', lanes: first(others, MAX_LANES, 'violet'), total: others.length, span: capture, transfers },
    { title: 'Lines of the glass', lanes: lines, total: onGlass.size, span: glass?.span ?? capture, transfers: [] },
  ].filter(({ lanes }) => lanes.length > 0);
  return Promise.all(
    groups.map(async (group) => {
      const windows = await laneHandlers(engine).traceWindow({ ...group, captureId, buckets: FIGURE_AXIS_WIDTH });
      return { ...group, lanes: group.lanes.map((lane, index) => ({ ...lane, envelope: windows[index] })) };
    }),
  );
}

async function sourceResult(engine: Engine, project: Project, source: Source): Promise<SourceResult> {
  const run = await engine.run(recipeOf(source, project));
  const made =
    source.kind === 'capture'
      ? { id: source.id, entry: source }
      : { id: run.captureId, recipe: recipeOf(source, project) };
  const { madeBy } = describeOrigin({ ...made, name: source.name }, originOf(engine.capture(made.id)));
  const [marks, firstTransfers] = engine.cache.read(engine.capture(run.captureId), (reader) => {
    const list = reader.records(TRANSFERS);
    const first = tabulate(Math.min(run.transferCount, MAX_ROWS), (number) => number);
    return [
      first.length > 0 ? recordMarks(list, run.capture, FIGURE_AXIS_WIDTH) : [],
      pickRecords(list, first),
    ] as const;
  });
  return { run, madeBy, firstTransfers, groups: await traceGroupsOf(engine, run, marks) };
}

/** The whole project as one HTML page. */
export function makeReport(engine: Engine, { project, view }: Documents): Promise<string> {
  const { jobs, cache } = engine;
  const bench = chosenOf(benchesOf(project), view.benchId) ?? BLANK_BENCH;
  return cache.retainDuring(async () => {
    const content = {
      project,
      sources: await eachInTurn(sourcesOf(project), (source) => sourceResult(engine, project, source)),
      curves: await eachInTurn(project.curves, (curve) => jobs.run('analyseCurve', curve, 'Fitting the curve')),
      readings: await eachInTurn(project.readings, async (set) => {
        if (set.readings.length === 0) throw new InputError('There are no readings yet.');
        return jobs.run('compareReadings', set, 'Comparing the readings');
      }),
      studies: await eachInTurn(project.studies, (study) => runStudy(engine, studyRequestOf(study, bench, project))),
    };
    return jobs.run('reportPage', content, 'Writing the report');
  });
}
