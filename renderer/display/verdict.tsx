import { CircleCheck } from 'lucide-preact';
import type { JSX } from 'preact';
import { isFault } from '../../core/diagnosis/causes.ts';
import { findings } from '../state/findings.ts';
import { run } from '../state/results.ts';
import { changeView } from '../state/session.ts';
import { showFinding } from '../traces/dock/records.ts';
import { FindingList } from '../ui/notices.tsx';

/** Beside the Display view, what is wrong with the drive. A finding leads to its place in the traces. */
export function Verdict(): JSX.Element | null {
  if (!run.value?.glass && findings.value.length === 0) return null;
  return (
    <section class="verdict" aria-label="Verdict">
      <h2>Findings</h2>
      {!findings.value.some(isFault) && (
        <p class="caution healthy">
          <CircleCheck size={14} />
          <span>The checks found nothing wrong.</span>
        </p>
      )}
      {findings.value.length > 0 && (
        <FindingList
          findings={findings.value}
          onChoose={(finding) => {
            changeView({ tab: 'traces', dock: 'findings' });
            showFinding(finding);
          }}
        />
      )}
    </section>
  );
}
