import { computed, signal } from '@preact/signals';
import { messageOf } from '../../../core/base/errors.ts';
import type { Finding } from '../../../core/base/findings.ts';
import { containsWords } from '../../../core/base/names.ts';
import { ANNOTATIONS } from '../../../core/decode/annotate.ts';
import type { Term } from '../../../core/measure/formula/term.ts';
import { readSearch } from '../../../core/measure/search-query.ts';
import type { Criterion } from '../../../core/measure/search.ts';
import type { View } from '../../../core/project/view.ts';
import { engine } from '../../state/engine.ts';
import { findings } from '../../state/findings.ts';
import { run } from '../../state/results.ts';
import { changeView, projectSignal, view } from '../../state/session.ts';
import { decoders } from '../decoders/decoders.ts';
import { LISTS, occurrenceFrom, showFinding, showTransfer } from '../dock/records.ts';
import { formulaScope, leadLane } from '../lanes/lane-list.ts';
import type { ListName } from '../lanes/record-lane.tsx';
import { nextInTime } from '../navigation/markers.ts';
import { jumpTo, placeCursor, queueStep, reveal, tickSeconds } from '../navigation/navigation.ts';

export const search = computed(() => view.value.search);
/** Counts the requests for the search field, so that each one focuses it. */
export const searchRequests = signal(0);
/** Why the last step went nowhere. */
export const searchEnd = projectSignal('');

export function changeSearch(change: Partial<View['search']>): void {
  searchEnd.value = '';
  changeView({ search: { ...search.value, ...change } });
}

export function openSearch(kind = search.value.kind): void {
  changeSearch({ isOpen: true, kind, text: kind === search.value.kind ? search.value.text : '' });
  searchRequests.value++;
}

export function closeSearch(): void {
  changeSearch({ isOpen: false });
  searchRequests.value = 0;
}

type Plan =
  | { kind: 'findings'; findings: Finding[] }
  | { kind: 'records'; lists: ListName[]; words: string }
  | { kind: 'lane'; lane: Term; criterion: Criterion }
  | { kind: 'problem'; problem: string };

export const searchPlan = computed((): Plan | undefined => {
  const { kind, text, sense } = search.value;
  if (kind === 'finding') {
    const matching = findings.value.filter(
      ({ time, severity, rule, message }) => time !== null && containsWords(text, severity, rule, message),
    );
    return { kind: 'findings', findings: matching };
  }
  if (kind === 'text' && leadLane.value?.signal.kind !== 'text') {
    const annotations = decoders.value.map((decoder) => ({ decoder, list: ANNOTATIONS }));
    const lists = [...(LISTS.transfers.source.value ? [LISTS.transfers.source.value] : []), ...annotations];
    if (lists.length === 0)
      return {
        kind: 'problem',
        problem: 'Nothing is decoded here. Add a decoder, replay the capture into a chip, or choose a lane of text.',
      };
    return { kind: 'records', lists, words: text };
  }
  if (kind !== 'edge' && kind !== 'text' && text.trim() === '') return undefined;
  try {
    return { ...readSearch({ kind, text, sense }, leadLane.value?.term, formulaScope()), kind: 'lane' };
  } catch (error) {
    return { kind: 'problem', problem: messageOf(error) };
  }
});

export function stepToMatch(forwards: boolean): Promise<void> {
  if (!search.value.isOpen) changeSearch({ isOpen: true });
  return queueStep(forwards, async (tick) => {
    const plan = searchPlan.value;
    if (!plan || plan.kind === 'problem' || !run.value) return;
    const endMessage = `none ${forwards ? 'later' : 'earlier'}`;
    if (plan.kind === 'findings') {
      const found = await Promise.all(plan.findings.map((finding) => occurrenceFrom(finding, tick, forwards)));
      const nearest = nextInTime(
        found.filter((each) => each !== undefined),
        ({ time }) => time ?? 0,
        tick,
        forwards,
      );
      searchEnd.value = nearest ? '' : endMessage;
      return nearest && showFinding(nearest);
    }
    if (plan.kind === 'records') {
      const { captureId } = run.value;
      const found = await Promise.all(
        plan.lists.map((list) => engine.findRecord({ captureId, ...list, words: plan.words, tick, forwards })),
      );
      const transfer = nextInTime(
        found.filter((each) => each !== null),
        ({ start }) => start * tickSeconds.value,
        tick,
        forwards,
      );
      searchEnd.value = transfer ? '' : endMessage;
      return transfer ? showTransfer(transfer) : undefined;
    }
    const found = await engine.findMatch({ captureId: run.value.captureId, ...plan, tick, forwards });
    searchEnd.value = found ? '' : endMessage;
    if (!found) return;
    const [start, end] = [found.start * tickSeconds.value, found.end * tickSeconds.value];
    if (search.value.kind !== 'narrower' && search.value.kind !== 'wider') return jumpTo(start);
    reveal(start, end - start);
    placeCursor(1, end);
  });
}
