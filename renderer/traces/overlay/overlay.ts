import { computed } from '@preact/signals';
import { InputError, messageOf } from '../../../core/base/errors.ts';
import { toTicks } from '../../../core/capture/capture.ts';
import type { TimeScale } from '../../../core/drawing/traces/time-axis.ts';
import { counterpartOf, parseFormula, quoted, signalIn, type Scope } from '../../../core/measure/formula/formula.ts';
import { channelTerm, type Placement, type Term } from '../../../core/measure/formula/term.ts';
import {
  DEFAULT_MISMATCH_LIMITS,
  differenceTerm,
  mismatchSearch,
  sharedSpans,
  type LanePair,
} from '../../../core/measure/overlay/comparison.ts';
import type { Overlay } from '../../../core/project/lane-layout.ts';
import { sourcesOf } from '../../../core/project/project.ts';
import { recipeOf } from '../../../core/project/recipe.ts';
import type { Run } from '../../../core/project/run.ts';
import type { Source } from '../../../core/project/source.ts';
import { engine } from '../../state/engine.ts';
import { follow } from '../../state/follow.ts';
import { tell } from '../../state/messages.ts';
import { run } from '../../state/results.ts';
import { cursorTicks } from '../../state/selection.ts';
import { changeView, editLayout, layout, project, shownSource } from '../../state/session.ts';
import type { TraceRequest } from '../lanes/lane-data.ts';
import { formulaScope, leadLane, plainLane, type TraceLane, type WorkingLane } from '../lanes/lane-list.ts';
import { jumpTo, queueStep, reveal } from '../navigation/navigation.ts';

export const otherSources = computed(() => sourcesOf(project.value).filter(({ id }) => id !== shownSource.value.id));
export const overlaid = computed(() => otherSources.value.find(({ id }) => id === layout.value.overlay?.subjectId));
export const overlay = computed(() => (overlaid.value ? layout.value.overlay : null));

const runOf = (other: Source): Promise<Run> => engine.run(recipeOf(other, project.peek()));

// Each run of ours may push the other's capture out of the cache, so it is asked for again.
const otherSimulation = follow(
  () => overlaid.value && { other: overlaid.value, ours: run.value },
  ({ other }) => runOf(other),
);

const otherRun = computed(() => {
  const answer = otherSimulation.answer.value;
  return answer?.input.other.id === overlaid.value?.id ? answer?.value : undefined;
});

export interface Comparison extends Overlay {
  runs: { ours: Run; theirs: Run };
  pair: LanePair;
  placement: Placement;
}

function parseSide(side: string, formula: string, scope: Scope): Term {
  try {
    return parseFormula(formula, scope);
  } catch (error) {
    throw new InputError(`${side}, ${messageOf(error)}`);
  }
}

const parsed = computed((): { comparison?: Comparison; problem?: string } => {
  const [settings, ours, theirs] = [overlay.value, run.value, otherRun.value];
  if (!settings || !ours || !theirs) return { problem: otherSimulation.problem.value?.message };
  try {
    const terms = {
      ours: parseSide('This lane', settings.ours, formulaScope()),
      theirs: parseSide('Its lane', settings.theirs, theirs.capture),
    };
    const isAnalog = [signalIn(ours.capture, terms.ours), signalIn(theirs.capture, terms.theirs)].some(
      ({ kind }) => kind === 'analog',
    );
    const placement = { captureId: theirs.captureId, offset: settings.offset };
    return { comparison: { ...settings, runs: { ours, theirs }, pair: { ...terms, isAnalog }, placement } };
  } catch (error) {
    return { problem: messageOf(error) };
  }
});

export const comparison = computed(() => parsed.value.comparison);
export const comparisonProblem = computed(() => parsed.value.problem);

/** The two lanes on one axis, and their difference wherever they overlap. */
export const comparisonLanes = computed((): WorkingLane[] => {
  if (!comparison.value) return [];
  const { runs, pair, placement, offset, ours } = comparison.value;
  const signal = signalIn(runs.ours.capture, pair.ours);
  const both: WorkingLane = {
    ...plainLane('Compared lanes', pair.ours, signal),
    label: ours,
    colour: 'orange',
    height: pair.isAnalog ? 84 : 52,
    against: pair.theirs,
  };
  if (!sharedSpans(runs.ours.capture, runs.theirs.capture, offset)) return [both];
  const gap = plainLane(
    'Difference',
    differenceTerm(pair, placement),
    pair.isAnalog ? { kind: 'analog', unit: signal.unit } : { kind: 'logic' },
  );
  return [both, { ...gap, colour: 'purple', height: pair.isAnalog ? 56 : 30 }];
});

/** The overlaid capture's lanes that go with these. */
export function overlayRequest(lanes: readonly TraceLane[], scale: TimeScale): TraceRequest | undefined {
  const [theirs, settings] = [otherRun.value, overlay.value];
  if (!theirs || !settings) return undefined;
  const names = theirs.capture.channels.map(({ name }) => name);
  const matching = lanes.flatMap(({ name, term, signal, against }) => {
    const channel = term?.op === 'channel' ? names.indexOf(counterpartOf(name, names) ?? '') : -1;
    const other =
      against ?? (theirs.capture.channels[channel]?.kind === signal.kind ? channelTerm(channel) : undefined);
    return other ? { name, term: other, signal: signalIn(theirs.capture, other) } : [];
  });
  return { ...scale, run: theirs, lanes: matching, offset: settings.offset };
}

export function changeOverlay(change: Partial<Overlay>, gesture?: object): void {
  if (overlay.value) editLayout({ overlay: { ...overlay.value, ...change } }, gesture);
}

function readsIn(scope: Scope, formula: string): boolean {
  try {
    parseFormula(formula, scope);
    return true;
  } catch {
    return false;
  }
}

/** Their lane of the same name or formula if they have one, and otherwise their first of its kind. */
function likelyPartner({ name, source, formula = source, signal }: TraceLane, { capture }: Run): string {
  const names = capture.channels.map((channel) => channel.name);
  const alike = counterpartOf(name, names) ?? capture.channels.find(({ kind }) => kind === signal.kind)?.name;
  return [source, formula].find((text) => readsIn(capture, text)) ?? quoted(alike ?? names[0]);
}

export async function startOverlay(other: Source): Promise<void> {
  const [lane, ourId] = [leadLane.value, shownSource.value.id];
  const theirs = await runOf(other);
  if (!lane || shownSource.value.id !== ourId) return;
  editLayout({
    overlay: {
      subjectId: other.id,
      offset: 0,
      ours: lane.source,
      theirs: likelyPartner(lane, theirs),
      ...DEFAULT_MISMATCH_LIMITS,
    },
  });
  changeView({ dock: 'overlay' });
}

function current(): Comparison {
  if (!comparison.value) throw new InputError(comparisonProblem.value ?? 'Lay another capture over this one first.');
  return comparison.value;
}

export function moveOverlay(offset: number, gesture?: object): void {
  changeOverlay({ offset: Number(offset.toPrecision(12)) }, gesture);
}

async function alignAutomatically(): Promise<void> {
  const { runs, pair } = current();
  const side = (name: 'ours' | 'theirs'): { captureId: string; lane: Term } => ({
    captureId: runs[name].captureId,
    lane: pair[name],
  });
  moveOverlay(await engine.alignLanes({ ours: side('ours'), theirs: side('theirs') }));
}

/** The lane's edge nearest to a time, in its own seconds. */
async function edgeNear({ captureId, capture }: Run, lane: Term, seconds: number | undefined): Promise<number> {
  const tick = seconds === undefined ? capture.start : toTicks(capture, seconds);
  const edges = await Promise.all([
    engine.findEdge({ captureId, lane, tick, forwards: true }),
    engine.findEdge({ captureId, lane, tick: Math.floor(tick) + 1, forwards: false }),
  ]);
  const [nearest] = edges.filter((edge) => edge !== null).toSorted((a, b) => Math.abs(a - tick) - Math.abs(b - tick));
  if (nearest === undefined) throw new InputError('One of the two lanes has no edge to align by.');
  return nearest * capture.tickSeconds;
}

/** Brings their edge at cursor 2 onto ours at cursor 1. With one cursor both are near it, and with none they are the first. */
async function alignByEdge(): Promise<void> {
  const { runs, pair, offset } = current();
  const [first, second = first] = cursorTicks.value.flatMap((tick) =>
    tick === null ? [] : tick * runs.ours.capture.tickSeconds,
  );
  const [ours, theirs] = await Promise.all([
    edgeNear(runs.ours, pair.ours, first),
    edgeNear(runs.theirs, pair.theirs, second === undefined ? undefined : second - offset),
  ]);
  moveOverlay(ours - theirs);
}

function jumpToMismatch(which: 'first' | 'next'): Promise<void> {
  return queueStep(true, async (cursor) => {
    const { runs, pair, placement, ...limits } = current();
    const { captureId, capture } = runs.ours;
    const tick = which === 'first' ? capture.start - 1 : cursor;
    const match = await engine.findMatch({
      captureId,
      ...mismatchSearch(pair, placement, limits),
      tick,
      forwards: true,
    });
    if (!match) tell(which === 'first' ? 'The lanes agree wherever they overlap.' : 'There is no later mismatch.');
    else if (which === 'next') jumpTo(match.start * capture.tickSeconds);
    else reveal(match.start * capture.tickSeconds, (match.end - match.start) * capture.tickSeconds);
  });
}

export const OVERLAY_ACTIONS = [
  { name: 'Align automatically', hint: 'By the best match of the two shapes', run: alignAutomatically },
  {
    name: 'Align by edge',
    hint: 'Brings its edge at cursor 2 onto this one at cursor 1; without cursors, the first edges',
    run: alignByEdge,
  },
  { name: 'First mismatch', run: () => jumpToMismatch('first') },
  { name: 'Next mismatch', run: () => jumpToMismatch('next') },
];
