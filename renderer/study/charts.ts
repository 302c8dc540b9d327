import { extent } from '../../core/base/numbers.ts';
import { formatFixed, formatVolts, plural } from '../../core/base/units.ts';
import type { Palette } from '../../core/drawing/palette.ts';
import { orderedColour, xRangeOf, type Chart, type PlotPoint, type PlotSeries } from '../../core/drawing/plot-model.ts';
import type { AdvisorResult } from '../../core/studies/advisor.ts';
import type { Light, SpacedShade, SpacingResult } from '../../core/studies/spacing.ts';
import { biasText } from '../../core/studies/tables.ts';
import type { ToleranceResult } from '../../core/studies/tolerance.ts';
import { chooseShade } from '../state/selection.ts';

export function advisorChart({ biases, bias, supply, contrast, merit }: AdvisorResult, palette: Palette): Chart {
  const [yLabel, factor] = contrast === null ? ['Swing in transmission (%)', 100] : ['Contrast', 1];
  const curves = biases.map((each, index): PlotSeries => ({
    label: `Bias ${biasText(each.bias)}`,
    colour: each.bias === bias ? palette.pixel : orderedColour(index, biases.length, palette),
    style: 'line',
    size: each.bias === bias ? 2 : 1,
    points: each.curve.map((point) => ({
      x: point.supply,
      y: point.merit * factor,
      note: `Bias ${biasText(each.bias)}\n${formatFixed(point.merit * factor, 2)} at ${formatVolts(point.supply, 2)}`,
    })),
  }));
  const { min, max } = extent(biases.map((each) => each.supply));
  return {
    label: 'Contrast against supply',
    series: [...curves, { colour: palette.pixel, style: 'dots', size: 8, points: [{ x: supply, y: merit * factor }] }],
    x: { label: 'Supply (V)', range: [0.5 * min, 1.5 * max] },
    yLabel,
    marks: [{ x: supply, caption: `${formatFixed(merit * factor, 2)} at ${formatVolts(supply, 2)}` }],
  };
}

export function spacingChart({ shades, even, series }: SpacingResult, palette: Palette): Chart {
  const [yLabel, factor] = even === 'lightness' ? ['Lightness (L*)', 1] : ['Transmission (%)', 100];
  const pointsOf = (light: (shade: SpacedShade) => Light): PlotPoint[] =>
    shades.map((each) => ({
      x: each.shade,
      y: light(each)[even] * factor,
      note: `Shade ${each.shade}\n${formatFixed(light(each)[even] * factor, 2)} at ${formatVolts(light(each).vrms)}`,
      onChoose: () => chooseShade(each.shade),
    }));
  const evenInK = pointsOf((each) => each.evenInK);
  return {
    label: 'Light against shade',
    series: [
      { colour: palette.muted, style: 'dashed', size: 1, points: evenInK },
      { label: 'Even in k', colour: palette.muted, style: 'rings', size: 7, points: evenInK },
      {
        label: 'Designed',
        colour: palette.accent,
        style: 'line',
        size: 1.5,
        points: pointsOf((each) => each.designed),
      },
      {
        label: `Built in ${series}`,
        colour: palette.pixel,
        style: 'dots',
        size: 7,
        points: pointsOf((each) => each.built),
      },
    ],
    x: { label: 'Shade', range: [0.7, shades.length + 0.3], isWhole: true },
    yLabel,
  };
}

export function toleranceChart({ shades }: ToleranceResult, palette: Palette): Chart {
  const series = shades.map(({ shade, histogram, min, max }, index): PlotSeries => {
    const bins = histogram.map((count, bin) => {
      const x = min + ((max - min) * (bin + 0.5)) / histogram.length;
      return {
        x,
        y: count,
        note: `Shade ${shade}\n${plural(count, 'trial')} near ${formatVolts(x)}`,
        onChoose: () => chooseShade(shade),
      };
    });
    const points = [{ x: min, y: 0 }, ...bins, { x: max, y: 0 }];
    return { colour: orderedColour(index, shades.length, palette), style: 'area', size: 1.25, points };
  });
  return {
    label: 'Spread of each shade',
    series,
    x: { label: 'Pixel voltage (V RMS)', range: xRangeOf(series) },
    yLabel: 'Trials',
    startsAtZero: true,
    marks: shades.map(({ shade, ideal }) => ({ x: ideal, caption: shade === 1 ? 'Shade 1' : String(shade) })),
  };
}
