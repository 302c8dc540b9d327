import { formatFixed, formatPercent, formatSI } from '../../../core/base/units.ts';
import type { Span } from '../../../core/capture/capture.ts';
import { driveMetrics, listOf, ZERO_LINE } from '../../../core/probe/wording.ts';
import type { ProbedRun } from '../input/probe-input.ts';
import { table } from './output.ts';
import { voltageText, type PanelResult } from './panel-result.ts';

/** What three probes on segment lines give at 1/4 duty. More are summarised. */
const MAX_LISTED = 12;
const MAX_NAMED_LINES = 12;

/** What is lit: a row for each common, with # for on. */
export function litText({ com, seg, lit }: PanelResult): string {
  if (seg.length === 0) return '';
  if (seg[0] === ZERO_LINE) return `${com[0]} is ${lit[0][0] ? 'on' : 'off'}.`;
  const marks = lit.map((row) => row.map((isLit) => (isLit ? '#' : '.')));
  if (seg.length > MAX_NAMED_LINES)
    return table(
      com.map((name, row) => [name, marks[row].join('')]),
      2,
    );
  return table([['', ...seg], ...com.map((name, row) => [name, ...marks[row]])], seg.length + 1);
}

export function driveText({ com, seg }: PanelResult, { probed, glass, capture }: ProbedRun): string {
  const { drive, inferred, checked } = probed;
  const spanText = ({ start, end }: Span): string =>
    `${formatSI(start * capture.tickSeconds, 's')} to ${formatSI(end * capture.tickSeconds, 's')}`;
  const captured = listOf(com.filter((name) => !inferred.includes(name)));
  const lines =
    seg[0] === ZERO_LINE
      ? [['COM − SEG', captured]]
      : [
          ['COM', inferred.length > 0 ? `${captured}, and ${inferred.length} inferred` : captured],
          ['SEG', listOf(seg) || 'none'],
        ];
  return table([...lines, ...driveMetrics(drive), ['Window', spanText(glass.span)], ['Checked', spanText(checked)]], 2);
}

export function crossingText(result: PanelResult, { probed: { drive } }: ProbedRun, isWhole = false): string {
  const { com, seg, vrms, dc, lit } = result;
  if (seg.length === 0) return '';
  if (!isWhole && com.length * seg.length > MAX_LISTED) return voltageText(result);
  const rows = com.flatMap((common, row) =>
    seg.map((line, col) => {
      const ideal = lit[row][col] ? drive.theory.on : drive.theory.off;
      return [
        common,
        line === ZERO_LINE ? '–' : line,
        lit[row][col] ? 'on' : 'off',
        formatFixed(vrms[row][col], 4),
        formatFixed(ideal, 4),
        ideal > 0 ? formatPercent(vrms[row][col] / ideal - 1, 1) : '–',
        formatFixed(dc[row][col] * 1000, 1),
      ];
    }),
  );
  return table([['COM', 'SEG', 'State', 'Vrms (V)', 'Theory (V)', 'Error', 'DC (mV)'], ...rows], 3);
}
