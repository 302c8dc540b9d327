import { batch, computed, signal } from '@preact/signals';
import type { SaveState, Session } from '../../core/api/engine-api.ts';
import {
  blankProject,
  chosenBench,
  chosenOf,
  chosenSubject,
  freshId,
  subjectsOf,
  withBench,
  type Bench,
  type Project,
} from '../../core/project/project.ts';
import { DEFAULT_VIEW, type View } from '../../core/project/view.ts';
import { engine } from './engine.ts';
import { LatestOnly } from './latest.ts';
import { attempt } from './messages.ts';

const UNDO_DEPTH = 200;

/** Counts the projects opened so far, so that a late result for an earlier one can be ignored. */
export const opening = signal(0);
export const project = signal<Project>(blankProject());
export const view = signal<View>(DEFAULT_VIEW);
export const saveState = signal<SaveState>({ fileName: null, hasPath: false, dirty: false });
export const history = signal<{ past: Project[]; future: Project[] }>({ past: [], future: [] });

export const bench = computed(() => chosenBench(project.value, view.value.benchId));
/** What the traces and the panel show. */
export const subject = computed(() => chosenSubject(project.value, view.value.benchId));
/** The subject, unless it is an imported capture. */
export const shownBench = computed(() => ('kind' in subject.value ? subject.value : undefined));
export const circuit = computed(() => (shownBench.value?.kind === 'circuit' ? shownBench.value : undefined));
export const isScheme = computed(() => shownBench.value?.kind === 'scheme');
export const curveSet = computed(() =>
  chosenOf(project.value.curves, view.value.curveId ?? shownBench.value?.curveId ?? null),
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

export function adopt(session: Session): void {
  batch(() => {
    project.value = session.project;
    view.value = session.view;
    saveState.value = session.saveState;
    history.value = { past: [], future: [] };
    opening.value++;
  });
}

export function changeView(change: Partial<View>): void {
  view.value = { ...view.value, ...change };
  attempt(() => viewUpdates.offer(view.value));
}

function moveTo(next: Project, past: Project[], future: Project[]): void {
  batch(() => {
    project.value = next;
    history.value = { past: past.slice(-UNDO_DEPTH), future };
  });
  attempt(() => projectUpdates.offer(next));
}

let lastGesture: object | undefined;

/** Edits that share a `gesture`, such as one drag, are undone together. */
export function edit(change: Partial<Project>, gesture?: object): void {
  const { past } = history.value;
  const continues = gesture !== undefined && gesture === lastGesture;
  lastGesture = gesture;
  moveTo({ ...project.value, ...change }, continues ? past : [...past, project.value], []);
}

export function editItem<List extends 'benches' | 'circuits' | 'captures' | 'curves' | 'readings'>(
  list: List,
  id: string,
  change: Partial<Project[List][number]>,
  gesture?: object,
): void {
  edit({ [list]: project.value[list].map((item) => (item.id === id ? { ...item, ...change } : item)) }, gesture);
}

export function editBench(change: Partial<Bench>, gesture?: object): void {
  const id = project.value.benches.length > 0 ? bench.value.id : freshId('bench', subjectsOf(project.value));
  edit(withBench(project.value, { ...bench.value, ...change, id }), gesture);
}

export function editGlass(change: Partial<Pick<Bench, 'curveId' | 'mode'>>): void {
  if (shownBench.value) edit(withBench(project.value, { ...shownBench.value, ...change }));
}

/** Another subject has another time scale, so the zoom and cursors start afresh. */
export function showSubject(id: string, tab: View['tab'] = view.value.tab): void {
  changeView(
    id === subject.value.id
      ? { benchId: id, tab }
      : { benchId: id, tab, range: null, cursors: [null, null], lane: null },
  );
}

export function undo(): void {
  const { past, future } = history.value;
  lastGesture = undefined;
  if (past.length > 0) moveTo(past[past.length - 1], past.slice(0, -1), [project.value, ...future]);
}

export function redo(): void {
  const { past, future } = history.value;
  if (future.length > 0) moveTo(future[0], [...past, project.value], future.slice(1));
}
