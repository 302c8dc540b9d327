import type { JSX } from 'preact';
import { simulation } from '../state/results.ts';
import { changeView, circuit, view } from '../state/session.ts';
import { Button } from '../ui/controls.tsx';
import { Pending, Placeholder } from '../ui/notices.tsx';

/** Stands where the bench's result should be. A side pane is brief about a mistake in the text, which the view spells out. */
export function PendingRun({ isBrief = false }: { isBrief?: boolean }): JSX.Element {
  const problem = simulation.problem.value;
  if (!circuit.value || problem?.kind !== 'input') return <Pending problem={problem} retry={simulation.retry} />;
  return (
    <Placeholder title={isBrief ? undefined : 'The bench has a mistake'}>
      {isBrief ? <p>The glass is shown once the bench runs.</p> : <p role="alert">{problem.message}</p>}
      {view.value.tab !== 'bench' && (
        <Button class={isBrief ? undefined : 'primary'} onClick={() => changeView({ tab: 'bench' })}>
          Edit the bench
        </Button>
      )}
    </Placeholder>
  );
}
