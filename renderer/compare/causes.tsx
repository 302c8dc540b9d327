import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { formatSI, formatSignificant } from '../../core/base/units.ts';
import { validateField } from '../../core/base/validation.ts';
import { orderedColour, xRangeOf, type PlotSeries } from '../../core/drawing/plot-model.ts';
import type { CauseFit } from '../../core/physics/causes/cause-fit.ts';
import { causeFindings, causeStatement, causeTable, rankingTable } from '../../core/physics/causes/cause-wording.ts';
import {
  CAUSE_NAMES,
  CAUSES,
  causeSettingsSchema,
  causesToFit,
  DEFAULT_CAUSES,
  type CauseSettings,
} from '../../core/physics/causes/causes.ts';
import type { ReadingSet } from '../../core/project/project.ts';
import { engine } from '../state/engine.ts';
import { useFollower } from '../state/follow.ts';
import { editItem, readingSet } from '../state/session.ts';
import { palette } from '../state/theme.ts';
import { Charts } from '../ui/charts.tsx';
import { Checkbox } from '../ui/controls.tsx';
import { TextTable } from '../ui/metric-table.tsx';
import { FindingNotes, Pending } from '../ui/notices.tsx';
import { readTyped, TextField } from '../ui/text-input.tsx';

const MAX_IN_LEGEND = 16;
const QUANTITIES = [
  { key: 'meterOhms', label: 'Meter load', unit: 'Ω' },
  { key: 'frameHz', label: 'Frames a second', unit: 'Hz' },
] as const;

const fitted = computed(() => (readingSet.value?.readings.length ? readingSet.value : undefined));

/** Which causes to fit to a set of readings, and what the fit leaves over. */
export function Causes({ set }: { set: ReadingSet }): JSX.Element {
  const { answer, problem, retry } = useFollower(
    () => fitted.value,
    (readings) => engine.fitCauses(readings),
  );
  const fit = answer.value?.value;
  return (
    <>
      <CauseChoices set={set} />
      {fit ? (
        <>
          <ResidualPlot fit={fit} />
          <section class="cause-results" aria-label="Fitted causes" tabIndex={0}>
            <TextTable label="Causes" table={causeTable(fit)} />
            <p>{causeStatement(fit)}</p>
            <FindingNotes findings={causeFindings(fit)} />
            <TextTable label="Best explanations" table={rankingTable(fit)} />
          </section>
        </>
      ) : (
        <Pending problem={problem.value} retry={retry} />
      )}
    </>
  );
}

function CauseChoices({ set: { id, causes = DEFAULT_CAUSES } }: { set: ReadingSet }): JSX.Element {
  const change = (next: Partial<CauseSettings>): void => editItem('readings', id, { causes: { ...causes, ...next } });
  const isFitted = (cause: (typeof CAUSE_NAMES)[number]): boolean => causes.fitted.includes(cause);
  return (
    <div class="settings-bar cause-choices" role="group" aria-label="Causes to fit">
      {CAUSE_NAMES.map((cause) => (
        <Checkbox
          key={cause}
          title={CAUSES[cause].help}
          checked={causesToFit(causes).includes(cause)}
          disabled={!isFitted(cause) && causesToFit(causes).includes(cause)}
          onChange={() => change({ fitted: CAUSE_NAMES.filter((each) => isFitted(each) !== (each === cause)) })}
        >
          {CAUSES[cause].title}
        </Checkbox>
      ))}
      <span class="line-break" />
      {QUANTITIES.map(({ key, label, unit }) => (
        <TextField
          key={key}
          class="number"
          label={label}
          value={formatSI(causes[key], unit)}
          onCommit={(text) =>
            change({ [key]: validateField(label, causeSettingsSchema.shape[key], readTyped(text, unit)) })
          }
        />
      ))}
    </div>
  );
}

function ResidualPlot({ fit }: { fit: CauseFit }): JSX.Element {
  const shades = [...Map.groupBy(fit.rows, ({ shade }) => shade)].toSorted(([a], [b]) => a - b);
  const dots = shades.map(([shade, rows], index): PlotSeries => ({
    label: shades.length > MAX_IN_LEGEND ? undefined : `${index === 0 ? 'Shade ' : ''}${shade}`,
    colour: orderedColour(index, shades.length, palette.value),
    style: 'dots',
    size: 6,
    points: rows.map(({ supply, residual }) => ({
      x: supply,
      y: 1000 * residual,
      note: `Shade ${shade} at ${formatSignificant(supply, 6)} V\nResidual ${formatSI(residual, 'V', 3)}`,
    })),
  }));
  const range = xRangeOf(dots);
  const zero: PlotSeries = {
    colour: palette.value.muted,
    style: 'dashed',
    size: 1,
    points: range.map((x) => ({ x, y: 0 })),
  };
  const chart = { label: 'Residuals of the fitted causes', series: [zero, ...dots], yLabel: 'Measured − fitted (mV)' };
  return <Charts x={{ label: 'Supply (V)', range }} charts={[chart]} />;
}
