import { tabulate } from '../../core/base/numbers.ts';
import { formatSignificant, formatVolts } from '../../core/base/units.ts';
import type { Palette } from '../../core/drawing/palette.ts';
import { padded, type PlotPoint, type PlotSeries, type Range } from '../../core/drawing/plot-model.ts';
import { isCellModel } from '../../core/optics/cell/parameters.ts';
import type { Curve } from '../../core/optics/curve.ts';
import type { CurveAnalysis } from '../../core/optics/fit.ts';
import { MODEL_NAMES, MODEL_TITLES, type ModelName } from '../../core/optics/models.ts';
import { fittedCurve, usableFit, type ShadeVoltage } from '../../core/optics/response.ts';
import type { CurveSet } from '../../core/project/project.ts';
import { analysisOf } from '../state/results.ts';
import { chooseShade } from '../state/selection.ts';

const CURVE_SAMPLES = 400;
export const VOLTAGE_LABEL = 'Voltage on the cell (V RMS)';

export interface AnalysedSet {
  set: CurveSet;
  analysis: CurveAnalysis;
}

export interface OpticsScene {
  chosen: AnalysedSet;
  others: AnalysedSet[];
  /** Shows every set as a percentage of its bright plateau, so that different units can share the plot. */
  isRelative: boolean;
  shades: ShadeVoltage[];
  pixelVrms: number | undefined;
  palette: Palette;
}

export function analysed(set: CurveSet): AnalysedSet | undefined {
  const analysis = analysisOf(set.id);
  return analysis && { set, analysis };
}

function modelColour(model: ModelName, { series, lanes }: Palette): string {
  return isCellModel(model) ? lanes.violet : series[(MODEL_NAMES.indexOf(model) + 1) % series.length];
}

export function rangeOf(sets: AnalysedSet[], part: 'transition' | 'all'): Range {
  const all = padded(
    sets.flatMap(({ analysis }) => analysis.knots.voltages),
    0.02,
  );
  if (part === 'all') return all;
  const [from, to] = padded(
    sets.flatMap(({ analysis: { measured, turns } }) => [measured.v10, measured.v90, ...turns]),
    1.1,
  );
  return [Math.max(from, all[0]), Math.min(to, all[1])];
}

function scaleOf({ measured: { off, on } }: CurveAnalysis, isRelative: boolean): number {
  return isRelative ? 100 / Math.max(Math.abs(off), Math.abs(on)) : 1;
}

export function sampled(curve: Curve, [from, to]: Range, scale: number): PlotPoint[] {
  const start = Math.max(0, from);
  return tabulate(CURVE_SAMPLES + 1, (index) => start + ((to - start) * index) / CURVE_SAMPLES).map((x) => ({
    x,
    y: curve(x) * scale,
  }));
}

function measuredPoints({ set, analysis }: AnalysedSet, isRelative: boolean): PlotPoint[] {
  const scale = scaleOf(analysis, isRelative);
  return set.points.map(({ voltage, response }) => ({
    x: voltage,
    y: response * scale,
    note: `${set.name}\n${formatSignificant(response, 6)} ${set.unit} at ${formatVolts(voltage)}`,
  }));
}

function measuredSeries(chosen: AnalysedSet, isRelative: boolean, { text: colour }: Palette): PlotSeries[] {
  const { set, analysis } = chosen;
  const points = measuredPoints(chosen, isRelative);
  if (!analysis.sweeps) return [{ label: set.name, colour, style: 'dots', size: 5, points }];
  const falling = new Set(analysis.sweeps.falling.indices);
  const down = points.filter((_, index) => falling.has(index));
  const up = points.filter((_, index) => !falling.has(index));
  return [
    { label: `${set.name}, rising`, colour, style: 'dots', size: 5, points: up },
    { label: 'falling', colour, style: 'rings', size: 7, points: down },
  ];
}

export function curveSeries(scene: OpticsScene, range: Range): PlotSeries[] {
  const { chosen, others, isRelative, shades, pixelVrms, palette } = scene;
  const { set, analysis } = chosen;
  const scale = scaleOf(analysis, isRelative);
  const used = usableFit(analysis, set.model);
  const curve = fittedCurve(analysis, used);
  const overlays = others.flatMap((other, index): PlotSeries[] => {
    const colour = palette.overlays[index % palette.overlays.length];
    const line = fittedCurve(other.analysis, usableFit(other.analysis, other.set.model));
    return [
      { colour, style: 'line', size: 1.25, points: sampled(line, range, scaleOf(other.analysis, isRelative)) },
      { label: other.set.name, colour, style: 'rings', size: 6, points: measuredPoints(other, isRelative) },
    ];
  });
  const fits = analysis.fits
    .filter((fit) => fit.converged)
    .map((fit): PlotSeries => ({
      label: MODEL_TITLES[fit.model],
      colour: modelColour(fit.model, palette),
      ...(fit === used ? { style: 'line', size: 2 } : { style: 'dashed', size: 1.25 }),
      points: sampled(fittedCurve(analysis, fit), range, scale),
    }));
  const operating = shades.map(({ shade, vrms }) => ({
    x: vrms,
    y: curve(vrms) * scale,
    tag: shades.length <= 8 ? String(shade) : undefined,
    note: `Shade ${shade}\n${formatVolts(vrms)}`,
    onChoose: () => chooseShade(shade),
  }));
  return [
    ...fits,
    ...overlays,
    ...measuredSeries(chosen, isRelative, palette),
    { label: 'Shades', colour: palette.pixel, style: 'rings', size: 10, points: operating },
    {
      label: 'Chosen pixel',
      colour: palette.pixel,
      style: 'dots',
      size: 11,
      points: pixelVrms === undefined ? [] : [{ x: pixelVrms, y: curve(pixelVrms) * scale }],
    },
  ];
}

export function residualSeries({ chosen: { set, analysis }, isRelative, palette }: OpticsScene): PlotSeries[] {
  const scale = scaleOf(analysis, isRelative);
  return analysis.fits
    .filter((fit) => fit.converged)
    .map((fit) => {
      const curve = fittedCurve(analysis, fit);
      const points = set.points.map(({ voltage, response }) => {
        const residual = response - curve(voltage);
        return {
          x: voltage,
          y: residual * scale,
          note: `${MODEL_TITLES[fit.model]}\n${formatSignificant(residual, 3)} ${set.unit} at ${formatVolts(voltage)}`,
        };
      });
      return { colour: modelColour(fit.model, palette), style: 'dots', size: 5, points };
    });
}
