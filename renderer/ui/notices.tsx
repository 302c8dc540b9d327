import { TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import type { Problem } from '../../core/errors.ts';
import type { Finding } from '../../core/findings.ts';
import { formatSI } from '../../core/units.ts';

export function Placeholder({ title, children }: { title?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="placeholder">
      {title && <h2>{title}</h2>}
      {children}
    </div>
  );
}

/** Stands where a result should be: it is on its way, or it failed. */
export function Pending({ problem, retry }: { problem: Problem | undefined; retry: () => void }): JSX.Element {
  if (!problem) return <Placeholder>Working…</Placeholder>;
  return (
    <Placeholder>
      <p role="alert">{problem.message}</p>
      {problem.kind !== 'input' && (
        <button type="button" onClick={retry}>
          Run again
        </button>
      )}
    </Placeholder>
  );
}

export function Caution({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="caution">
      <TriangleAlert size={14} aria-label="Warning" />
      <span>{children}</span>
    </p>
  );
}

export function FindingList({
  findings,
  onChoose,
}: {
  findings: Finding[];
  onChoose: (finding: Finding, index: number) => void;
}): JSX.Element {
  return (
    <ul class="findings" aria-label="Findings">
      {findings.map((finding, index) => (
        <li key={finding.message}>
          <button type="button" title={finding.rule} onClick={() => onChoose(finding, index)}>
            <Caution>
              {finding.time !== null && `At ${formatSI(finding.time, 's')}: `}
              {finding.message}
            </Caution>
          </button>
        </li>
      ))}
    </ul>
  );
}
