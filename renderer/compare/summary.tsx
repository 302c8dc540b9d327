import type { JSX } from 'preact';
import { formatSI } from '../../core/base/units.ts';
import type { Comparison } from '../../core/compare/compare.ts';
import { errorStatement, gainTable } from '../../core/compare/wording.ts';
import { TextTable } from '../ui/metric-table.tsx';
import { FindingList } from '../ui/notices.tsx';

export function Summary({
  comparison,
  onReveal,
}: {
  comparison: Comparison;
  onReveal: (row: number) => void;
}): JSX.Element {
  const { rows, simulationGap, findings } = comparison;
  const misprinted = rows.flatMap(({ misprint }, index) => (misprint ? index : []));
  return (
    <>
      <p class="lead">
        {errorStatement(comparison)}{' '}
        <span class="muted">Simulation and theory agree within {formatSI(Math.max(simulationGap, 1e-9), 'V', 2)}.</span>
      </p>
      <TextTable label="Gain fits" table={gainTable(comparison)} />
      {findings.length > 0 && <FindingList findings={findings} onChoose={(_, index) => onReveal(misprinted[index])} />}
    </>
  );
}
