import { CircleX, Info, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import type { Problem } from '../../core/base/errors.ts';
import { describeFinding, type Finding, type Severity } from '../../core/base/findings.ts';
import { Button } from './controls.tsx';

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
      {problem.kind !== 'input' && <Button onClick={retry}>Run again</Button>}
    </Placeholder>
  );
}

const ICONS = { info: Info, warning: TriangleAlert, error: CircleX };

export function Caution({
  severity = 'warning',
  children,
}: {
  severity?: Severity;
  children: ComponentChildren;
}): JSX.Element {
  const Icon = ICONS[severity];
  return (
    <p class={`caution ${severity}`}>
      <Icon size={14} aria-label={severity} />
      <span>{children}</span>
    </p>
  );
}

/** Findings that lead nowhere else, and so are not buttons. */
export function FindingNotes({ findings }: { findings: readonly Finding[] }): JSX.Element[] {
  return findings.map(({ severity, message }) => (
    <Caution key={message} severity={severity}>
      {message}
    </Caution>
  ));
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
        <li key={index}>
          <Button title={finding.rule} onClick={() => onChoose(finding, index)}>
            <Caution severity={finding.severity}>{describeFinding(finding)}</Caution>
          </Button>
        </li>
      ))}
    </ul>
  );
}
