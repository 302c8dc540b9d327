import { batch, computed, signal, type Signal } from '@preact/signals';
import type { SaveState, Session } from '../../core/api/engine-api.ts';
import { PLAIN_LAYOUT, type Layout } from '../../core/project/lane-layout.ts';
import {
  blankProject,
  chosenOf,
  chosenScheme,
  chosenSource,
  freshId,
  sourcesOf,
  withSource,
  type Project,
} from '../../core/project/project.ts';
import type { Bench, SchemeBench } from '../../core/project/source.ts';
import { DEFAULT_VIEW, type View } from '../../core/project/view.ts';
import { engine } from './engine.ts';
import { LatestOnly } from './latest.ts';
import { attempt, dismissErrors, tell } from './messages.ts';

const UNDO_DEPTH = 200;

/** All that undo restores. */
interface Version {
  project: Project;
  layouts: Layout[];
}

/** Counts the projects opened so far, so that a late result for an earlier one can be ignored. */
export const opening = signal(0);

/** A choice that belongs to the open project, and so goes back to `initial` when another is opened. */
export function projectSignal<Value>(initial: Value): Signal<Value> {
  const choice = signal(initial);
  opening.subscribe(() => (choice.value = initial));
  return choice;
}

export const project = signal<Project>(blankProject());
export const view = signal<View>(DEFAULT_VIEW);
export const saveState = signal<SaveState>({ fileName: null, hasPath: false, dirty: false });
export const history = signal<{ past: Version[]; future: Version[] }>({ past: [], future: [] });

export const bench = computed(() => chosenScheme(project.value, view.value.benchId));
/** What the traces and the panel show. */
export const shownSource = computed(() => chosenSource(project.value, view.value.benchId));
/** The shownSource, unless it is an imported capture. */
export const shownBench = computed(() => (shownSource.value.kind === 'capture' ? undefined : shownSource.value));
export const circuit = computed(() => (shownBench.value?.kind === 'circuit' ? shownBench.value : undefined));
export const isScheme = computed(() => shownBench.value?.kind === 'scheme');
export const areTracesShown = computed(
  () => view.value.tab === 'traces' || (view.value.tab === 'display' && view.value.showsTraces),
);
/** How the run that is showing opens, until the user arranges it. */
export const defaultLayout = signal(PLAIN_LAYOUT);
/** How the source's traces are arranged. */
export const layout = computed(
  () => view.value.layouts.find(({ subjectId }) => subjectId === shownSource.value.id) ?? defaultLayout.value,
);
export const curveSet = computed(() =>
  chosenOf(project.value.curves, view.value.curveId ?? shownSource.value.curveId ?? null),
);
export const readingSet = computed(() => chosenOf(project.value.readings, view.value.readingsId));

const projectUpdates = new LatestOnly<Project>(async (next) => {
  saveState.value = await engine.updateProject(next);
});
const viewUpdates = new LatestOnly<View>((next) => engine.updateView(next));

/** Resolves once the engine has every change made so far. */
export async function flush(): Promise<void> {
  await Promise.all([projectUpdates.idle(), viewUpdates.idle()]);
}

/** The example or new project as it was opened, until the user chooses to add to it. */
let starter: Project | undefined;

export function keepStarter(): void {
  starter = undefined;
}

/** The project that a user's file goes into: the open one, or `own` in place of a starter that nobody has touched. */
export function projectForFile(own: Project): Project {
  const { dirty, fileName } = saveState.value;
  if (project.value !== starter || dirty || fileName) return project.value;
  changeView(DEFAULT_VIEW);
  return own;
}

export function adopt(session: Session): void {
  starter = session.isStarter ? session.project : undefined;
  batch(() => {
    project.value = session.project;
    view.value = session.view;
    saveState.value = session.saveState;
    history.value = { past: [], future: [] };
    opening.value++;
  });
  // A change to the last project that is still on its way would reach the engine after this one, and replace it.
  if (projectUpdates.isBusy) attempt(() => projectUpdates.offer(session.project));
  if (viewUpdates.isBusy) attempt(() => viewUpdates.offer(session.view));
  // The last project's errors do not apply to this one.
  dismissErrors();
  if (session.warning) tell(session.warning, 'error');
}

export function changeView(change: Partial<View>): void {
  view.value = { ...view.value, ...change };
  attempt(() => viewUpdates.offer(view.value));
}

const currentVersion = (): Version => ({ project: project.value, layouts: view.value.layouts });

function moveTo(next: Version, past: Version[], future: Version[]): void {
  const isRearranged = next.layouts !== view.value.layouts;
  batch(() => {
    project.value = next.project;
    if (isRearranged) changeView({ layouts: next.layouts });
    history.value = { past: past.slice(-UNDO_DEPTH), future };
  });
  attempt(async () => {
    // The engine answers a project with what is unsaved, so it has to know the layouts first.
    if (isRearranged) await viewUpdates.idle();
    await projectUpdates.offer(project.peek());
  });
}

let lastGesture: object | undefined;

function record(change: Partial<Version>, gesture: object | undefined): void {
  const { past } = history.value;
  const continues = gesture !== undefined && gesture === lastGesture;
  lastGesture = gesture;
  moveTo({ ...currentVersion(), ...change }, continues ? past : [...past, currentVersion()], []);
}

/** Edits that share a `gesture`, such as one drag, are undone together. */
export function edit(change: Partial<Project>, gesture?: object): void {
  const next = { ...project.value, ...change };
  // A deleted source's id may be used again, and its layout must not pass to the new source.
  const { layouts } = view.value;
  const kept = layouts.filter(({ subjectId }) => sourcesOf(next).some(({ id }) => id === subjectId));
  record({ project: next, layouts: kept.length < layouts.length ? kept : layouts }, gesture);
}

export function editLayout(change: Partial<Layout>, gesture?: object): void {
  const others = view.value.layouts.filter((other) => other !== layout.value);
  record({ layouts: [...others, { ...layout.value, ...change, subjectId: shownSource.value.id }] }, gesture);
}

export function editItem<List extends 'benches' | 'circuits' | 'captures' | 'curves' | 'readings'>(
  list: List,
  id: string,
  change: Partial<Project[List][number]>,
  gesture?: object,
): void {
  edit({ [list]: project.value[list].map((item) => (item.id === id ? { ...item, ...change } : item)) }, gesture);
}

export function editBench(change: Partial<SchemeBench>, gesture?: object): void {
  const id = project.value.benches.length > 0 ? bench.value.id : freshId('bench', sourcesOf(project.value));
  edit(withSource(project.value, { ...bench.value, ...change, id }), gesture);
}

export function editGlass(change: Partial<Pick<Bench, 'curveId' | 'mode' | 'vop' | 'orientation'>>): void {
  edit(withSource(project.value, { ...shownSource.value, ...change }));
}

/** Another source has another time scale, so the zoom and cursors start afresh. */
export function showSource(id: string, tab: View['tab'] = view.value.tab): void {
  changeView(
    id === shownSource.value.id
      ? { benchId: id, tab }
      : {
          benchId: id,
          tab,
          range: null,
          spectrumRange: null,
          cursors: [null, null],
          lane: null,
          alsoChosen: [],
          scroll: 0,
          dock: null,
          signalFilter: '',
        },
  );
}

export function undo(): void {
  const { past, future } = history.value;
  lastGesture = undefined;
  if (past.length > 0) moveTo(past[past.length - 1], past.slice(0, -1), [currentVersion(), ...future]);
}

export function redo(): void {
  const { past, future } = history.value;
  if (future.length > 0) moveTo(future[0], [...past, currentVersion()], future.slice(1));
}
