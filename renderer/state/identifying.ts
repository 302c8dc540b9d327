import { computed, effect, untracked } from '@preact/signals';
import type { IdentifiedCapture } from '../../core/api/replay-api.ts';
import { namesACommon } from '../../core/probe/hints.ts';
import { recipeOf } from '../../core/project/recipe.ts';
import type { CaptureEntry } from '../../core/project/source.ts';
import { replayIn, type ReplayRequest } from '../../core/replay/bench.ts';
import { headline, noDisplayText } from '../../core/replay/identify/wording.ts';
import { addCircuit } from './circuits.ts';
import { engine } from './engine.ts';
import { attempt, tell } from './messages.ts';
import { editItem, opening, project, projectSignal, saveState, shownSource, showSource } from './session.ts';

/** By the capture's id. */
export const identified = projectSignal<Readonly<Record<string, IdentifiedCapture | undefined>>>({});

/** The capture that is shown, or that the bench which is shown replays, and how that bench does so. */
export const replayed = computed(() => {
  const shown = shownSource.value;
  if (shown.kind === 'capture') return { entry: shown };
  const bench = shown.kind === 'circuit' ? replayIn(shown.text) : undefined;
  const entry = bench && project.value.captures.findLast(({ source }) => source === bench.source);
  return entry && { entry, bench: { ...bench, id: shown.id } };
});

/** The import and the inspector both ask about a new capture. */
const underWay = new Map<string, Promise<IdentifiedCapture>>();

export async function identifyCapture({ id, source }: CaptureEntry): Promise<IdentifiedCapture> {
  const known = identified.peek()[id];
  if (known) return known;
  const asked =
    underWay.get(id) ?? engine.identifyCapture({ captureId: id, source }).finally(() => underWay.delete(id));
  underWay.set(id, asked);
  const result = await asked;
  identified.value = { ...identified.peek(), [id]: result };
  return result;
}

/** Makes a bench that replays a capture, or rewrites the one with this id. */
export async function replay(entry: CaptureEntry, request: ReplayRequest, benchId?: string): Promise<void> {
  const text = await engine.writeReplayBench({ captureId: entry.id, source: entry.source, request });
  const name = `${entry.name} on ${request.chip}`;
  if (benchId) editItem('circuits', benchId, { name, text });
  else addCircuit(name, text, 'display');
}

/** Goes from a new capture to its picture, if it has one. Returns what was found, as a sentence. */
export async function showWhatItHolds(entry: CaptureEntry): Promise<string | undefined> {
  const openedAs = opening.value;
  const { capture, identification, text, refusal } = await identifyCapture(entry);
  const probed = { ...entry, probe: {} };
  const run =
    !('chip' in identification) && (identification.outcome === 'analog' || namesACommon(capture.channels))
      ? await engine.run(recipeOf(probed, project.value))
      : undefined;
  // The user has gone on to something else meanwhile.
  if (opening.value !== openedAs || shownSource.value.id !== entry.id) return undefined;
  if (run?.glass) {
    editItem('captures', entry.id, { probe: probed.probe });
    showSource(entry.id, 'display');
    return 'It is read as the pins of a glass.';
  }
  if (run) return `It was not read as the pins of a glass. ${run.findings[0]?.message ?? ''}`;
  if (!('chip' in identification))
    return identification.outcome === 'none' && identification.bus ? noDisplayText(identification.bus) : undefined;
  if (text) addCircuit(`${entry.name} on ${identification.chip}`, text, 'display');
  return refusal ?? headline(identification);
}

/** A capture's own file opens as a project that holds nothing else. A saved project opens as it was left. */
async function showOpenedCapture(): Promise<void> {
  const [shown, { captures, circuits, benches }] = [shownSource.value, project.value];
  const isAlone = captures.length === 1 && circuits.length + benches.length === 0;
  if (shown.kind !== 'capture' || shown.probe || !isAlone || saveState.value.fileName) return;
  const found = await showWhatItHolds(shown);
  if (found) tell(found);
}

effect(() => {
  if (opening.value > 0) untracked(() => attempt(showOpenedCapture));
});
