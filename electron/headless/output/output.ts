import { withFlag } from '../../../core/base/errors.ts';
import {
  describeFinding,
  messagesOf,
  reachesSeverity,
  type Finding,
  type Severity,
} from '../../../core/base/findings.ts';
import { extent } from '../../../core/base/numbers.ts';
import { printableLines } from './printable.ts';

export const EXIT = { done: 0, badInput: 1, badUsage: 2, findings: 3, interrupted: 130 } as const;

export interface OutputFlags {
  json?: boolean;
  failOn?: Severity;
}

/** Aligns rows into columns: the first `leftColumns` to the left, and the rest, numbers, to the right. */
export function table(rows: string[][], leftColumns = 1): string {
  const widths = rows[0].map((_, column) => extent(rows.map((row) => row[column].length)).max);
  const pad = (cell: string, column: number): string =>
    column < leftColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

export function findingLines(findings: readonly Finding[]): string {
  return findings
    .map(
      (finding) =>
        `${finding.severity} [${finding.rule}] ${withFlag({ message: describeFinding(finding), hint: finding.hint })}`,
    )
    .join('\n');
}

/** Released JSON gives these findings' messages as `cautions`. */
export function withCautions<Result extends { findings: Finding[] }>(result: Result): Result & { cautions: string[] } {
  return { ...result, cautions: messagesOf(result.findings) };
}

/** Prints notices, and gives them back. */
export function warn<Notices extends readonly (string | Finding)[]>(notices: Notices): Notices {
  for (const notice of notices)
    console.error(`note: ${printableLines(typeof notice === 'string' ? notice : withFlag(notice))}`);
  return notices;
}

/** Prints one JSON object, or else the answer, the findings and then the details, and sets the exit status that the findings call for. */
export function report(
  flags: OutputFlags,
  result: object,
  paragraphs: () => string[],
  findings: readonly Finding[] = [],
  details: () => string[] = () => [],
): void {
  console.log(
    flags.json
      ? JSON.stringify(result)
      : printableLines([...paragraphs(), findingLines(findings), ...details()].filter(Boolean).join('\n\n')),
  );
  setExitStatus(flags, findings);
}

export function setExitStatus({ failOn }: OutputFlags, findings: readonly Finding[]): void {
  if (failOn && reachesSeverity(findings, failOn)) process.exitCode = EXIT.findings;
}
