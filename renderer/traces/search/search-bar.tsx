import { ChevronLeft, ChevronRight, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { sum } from '../../../core/base/numbers.ts';
import type { View } from '../../../core/project/view.ts';
import { engine } from '../../state/engine.ts';
import { useFollower } from '../../state/follow.ts';
import { attempt } from '../../state/messages.ts';
import { run } from '../../state/results.ts';
import { IconButton, Select } from '../../ui/controls.tsx';
import { LiveInput } from '../../ui/live-input.tsx';
import { leadLane } from '../lanes/lane-list.ts';
import { changeSearch, closeSearch, search, searchEnd, searchPlan, searchRequests, stepToMatch } from './search.ts';

type Search = View['search'];

export const SEARCH_KINDS: [Search['kind'], string][] = [
  ['edge', 'Edge'],
  ['pattern', 'Pattern'],
  ['value', 'Value'],
  ['narrower', 'Pulse narrower than'],
  ['wider', 'Pulse wider than'],
  ['text', 'Decoded text'],
  ['finding', 'Finding'],
];
const EXAMPLES = {
  pattern: 'RS=1 E=0, or CH1 > 2.5',
  value: "0x41, 65, 'A' or X",
  narrower: '450 ns',
  wider: '2 ms',
  text: 'Any',
  finding: 'Any',
};
const EDGE_SENSES = [
  ['any', 'Either way'],
  ['high', 'Rising'],
  ['low', 'Falling'],
] as const;
const PULSE_SENSES = [
  ['any', 'High or low'],
  ['high', 'High'],
  ['low', 'Low'],
] as const;

async function countMatches(plan: NonNullable<typeof searchPlan.value>): Promise<number> {
  const current = run.peek();
  if (plan.kind === 'problem' || !current) return 0;
  if (plan.kind === 'findings')
    return sum(plan.findings.map(({ count, occurrenceList }) => (occurrenceList ? count : 1)));
  if (plan.kind === 'records') {
    const query = { captureId: current.captureId, selection: { words: plan.words }, first: 0, most: 0 };
    const found = await Promise.all(plan.lists.map((list) => engine.listRecords({ ...query, ...list })));
    return sum(found.map(({ count }) => count));
  }
  const { start, end } = current.capture;
  return (await engine.listMatches({ captureId: current.captureId, ...plan, span: { start, end }, most: 0 })).count;
}

function MatchCount(): JSX.Element | null {
  const { answer, problem } = useFollower(() => run.value && searchPlan.value, countMatches);
  const plan = searchPlan.value;
  if (!plan) return null;
  const error = plan.kind === 'problem' ? plan.problem : problem.value?.message;
  const count = answer.value?.input === plan ? answer.value.value : undefined;
  const place = plan.kind === 'lane' && search.value.kind !== 'pattern' ? ` in ${leadLane.value?.label}` : '';
  const countText = count === undefined ? 'Searching…' : `${count.toLocaleString('en-US')} found${place}`;
  return (
    <output class={`clipped ${error ? 'refusal' : 'muted'}`} aria-label="Matches" title={error}>
      {error ?? [countText, searchEnd.value].filter(Boolean).join(', ')}
    </output>
  );
}

function onKey(event: KeyboardEvent): void {
  const isStep = event.key === 'Enter' && !(event.target instanceof HTMLButtonElement);
  if (isStep) attempt(() => stepToMatch(!event.shiftKey));
  else if (event.key === 'Escape') closeSearch();
  else return;
  event.preventDefault();
}

export function SearchBar(): JSX.Element {
  const { kind, text, sense } = search.value;
  const bar = useRef<HTMLDivElement>(null);
  const requests = searchRequests.value;
  useLayoutEffect(() => {
    const field = bar.current?.querySelector('input');
    // A list would swallow the keys of the traces, so with no field it is the bar that takes Enter.
    if (requests > 0) (field ?? bar.current)?.focus();
    if (requests > 0) field?.select();
  }, [requests]);
  return (
    <div ref={bar} class="toolbar search-bar" role="search" tabIndex={-1} onKeyDown={onKey}>
      <Select
        label="Search for"
        choices={SEARCH_KINDS}
        value={kind}
        onChange={(next) => changeSearch({ kind: next, text: '' })}
      />
      {kind !== 'edge' && (
        <LiveInput
          label="Search text"
          value={text}
          placeholder={EXAMPLES[kind]}
          onInput={(next) => changeSearch({ text: next })}
        />
      )}
      {['edge', 'narrower', 'wider'].includes(kind) && (
        <Select
          label="Polarity"
          choices={kind === 'edge' ? EDGE_SENSES : PULSE_SENSES}
          value={sense}
          onChange={(next) => changeSearch({ sense: next })}
        />
      )}
      <IconButton icon={ChevronLeft} label="Previous match" keys="Shift+Enter" onClick={() => stepToMatch(false)} />
      <IconButton icon={ChevronRight} label="Next match" keys="Enter" onClick={() => stepToMatch(true)} />
      <MatchCount />
      <span class="spacer" />
      <IconButton icon={X} label="Close the search" keys="Esc" onClick={closeSearch} />
    </div>
  );
}
