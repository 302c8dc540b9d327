import type { JSX } from 'preact';
import { formatFixed, formatOptional, formatPercent, formatSI, formatVolts } from '../../core/base/units.ts';
import type { PlotSeries } from '../../core/drawing/plot-model.ts';
import type { GlassRange } from '../../core/panel/thresholds.ts';
import { formatSetting } from '../../core/physics/settings.ts';
import {
  temperatureCurve,
  temperatureOf,
  temperaturePoint,
  thresholdScale,
  type TemperaturePoint,
} from '../../core/physics/temperature.ts';
import { measuredMaterial, supply } from '../state/results.ts';
import { palette } from '../state/theme.ts';
import { Charts } from '../ui/charts.tsx';
import { Readouts } from './readouts.tsx';
import { SettingFields } from './setting-fields.tsx';
import { physics } from './state.ts';

const degrees = (celsius: number): string => formatSetting(celsius, '°C');

export function TemperatureSettings(): JSX.Element {
  return <SettingFields group="temperature" inEffect={temperatureOf(physics.value.temperature ?? {})} />;
}

export function TemperatureResults({ off, on }: GlassRange): JSX.Element {
  const temperature = temperatureOf(physics.value.temperature ?? {});
  const { celsius, curveCelsius, thresholdDrift } = temperature;
  const driven = { off, on, supply: supply.value };
  const curve = temperatureCurve(temperature, driven, measuredMaterial.value);
  const [now, usual] = [celsius, curveCelsius].map((each) =>
    temperaturePoint({ ...temperature, celsius: each }, driven, measuredMaterial.value),
  );
  const line = (valueOf: (point: TemperaturePoint) => number | null, unit: string): PlotSeries['points'] =>
    curve.flatMap((point) => {
      const y = valueOf(point);
      return y === null ? [] : { x: point.celsius, y, note: `${degrees(point.celsius)}\n${formatFixed(y, 2)} ${unit}` };
    });
  const { accent, pixel } = palette.value;
  const contrasts: PlotSeries[] = [
    {
      label: `At ${formatVolts(supply.value, 2)}`,
      colour: accent,
      style: 'line',
      size: 1.5,
      points: line((at) => at.contrast, 'to 1'),
    },
    {
      label: 'With the compensating supply',
      colour: pixel,
      style: 'dashed',
      size: 1,
      points: line(() => usual.contrast, 'to 1'),
    },
  ];
  const supplies: PlotSeries[] = [
    { colour: pixel, style: 'line', size: 1.5, points: line((at) => at.compensatingSupply, 'V') },
  ];
  const charts = [
    { label: 'Contrast against temperature', series: contrasts, yLabel: 'Contrast' },
    { label: 'Compensating supply against temperature', series: supplies, yLabel: 'Compensating supply (V)' },
  ].slice(usual.contrast === null ? 1 : 0);
  const marks = [{ x: celsius, caption: degrees(celsius) }];
  return (
    <>
      <Readouts
        metrics={[
          {
            name: 'Contrast',
            text: formatOptional(now.contrast, 2),
            detail: measuredMaterial.value
              ? `${formatOptional(usual.contrast, 2)} at ${degrees(curveCelsius)}`
              : 'needs a material',
          },
          {
            name: 'Threshold',
            text: formatPercent(thresholdScale(physics.value), 1),
            detail: `of that at ${degrees(curveCelsius)}`,
          },
          {
            name: 'Compensating supply',
            text: formatVolts(now.compensatingSupply, 2),
            detail: `as ${formatVolts(supply.value, 2)} at ${degrees(curveCelsius)}`,
          },
          {
            name: 'Supply slope',
            text: formatSI((supply.value * thresholdDrift) / 100, 'V/°C', 3),
            detail: 'to keep the picture',
          },
        ]}
      />
      <Charts
        x={{ label: 'Temperature (°C)', range: [curve[0].celsius, curve[curve.length - 1].celsius] }}
        charts={charts.map((chart) => ({ ...chart, marks }))}
      />
    </>
  );
}
