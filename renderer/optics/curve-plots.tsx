import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { usableFit } from '../../core/optics/response.ts';
import { withUnit } from '../../core/studies/columns.ts';
import { run } from '../state/results.ts';
import { pixelVoltages } from '../state/selection.ts';
import { project, view } from '../state/session.ts';
import { palette } from '../state/theme.ts';
import { Charts } from '../ui/charts.tsx';
import { Segmented } from '../ui/controls.tsx';
import {
  analysed,
  curveSeries,
  rangeOf,
  residualSeries,
  VOLTAGE_LABEL,
  type AnalysedSet,
  type OpticsScene,
} from './series.ts';

const PARTS = [
  ['transition', 'Transition'],
  ['all', 'All points'],
] as const;
const SCALES = [
  ['measured', 'As measured'],
  ['relative', 'Relative'],
] as const;

/** The light and the residuals. `children` begin the toolbar. */
export function CurvePlots({ chosen, children }: { chosen: AnalysedSet; children: ComponentChildren }): JSX.Element {
  const [part, setPart] = useState<'transition' | 'all'>('transition');
  const [wantsRelative, setWantsRelative] = useState<boolean | undefined>(undefined);
  const { set, analysis } = chosen;
  const others = project.value.curves
    .filter(({ id }) => id !== set.id && !view.value.hiddenCurves.includes(id))
    .flatMap((other) => analysed(other) ?? []);
  const isRelative = wantsRelative ?? others.some((other) => other.set.unit !== set.unit);
  const scene: OpticsScene = {
    chosen,
    others,
    isRelative,
    shades: run.value?.shades ?? [],
    pixelVrms: pixelVoltages.value?.vrms,
    palette: palette.value,
  };
  const fit = usableFit(analysis, set.model);
  const unit = isRelative ? '%' : set.unit;
  const titled = (heading: string): string => withUnit({ heading, unit });
  const marks = (['v10', 'v50', 'v90'] as const).map((name) => ({ x: fit[name], caption: name.toUpperCase() }));
  return (
    <>
      <div class="toolbar">
        {children}
        <Segmented label="Voltage range" choices={PARTS} value={part} onChange={setPart} />
        <Segmented
          label="Light scale"
          choices={SCALES}
          value={isRelative ? 'relative' : 'measured'}
          onChange={(scale) => setWantsRelative(scale === 'relative')}
        />
        <span class="spacer" />
        <span class="muted clipped">{set.credit}</span>
      </div>
      <Charts
        x={{ label: VOLTAGE_LABEL, range: rangeOf([chosen, ...others], part) }}
        zoomKey={part}
        charts={(range) => [
          { label: 'Electro-optic curve', share: 5, series: curveSeries(scene, range), marks, yLabel: titled('Light') },
          { label: 'Residuals', share: 2, series: residualSeries(scene), yLabel: titled('Residual'), reaches: [0] },
        ]}
      />
    </>
  );
}
