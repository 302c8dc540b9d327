import { driveSchema } from '../addressing/drive.ts';
import { generate } from '../addressing/generate.ts';
import { SCHEMES } from '../addressing/registry.ts';
import { waveformFigures, type WaveformFigures } from '../analysis/waveform-figures.ts';
import type { BenchSource } from '../bench/bench.ts';
import { withParam } from '../bench/params.ts';
import { runBench } from '../bench/run.ts';
import type { Capture } from '../capture/capture.ts';
import { InputError } from '../errors.ts';
import { extent } from '../numbers.ts';
import { contrastRatio } from '../optics/figures.ts';
import type { GlassResponse } from '../optics/response.ts';
import { integratePanel, type PanelVoltages } from '../panel/integrate.ts';
import { applySettings } from '../project/settings.ts';
import { validate } from '../validation.ts';
import { offAndOn, type SchemeRecipe, type Subject } from './subject.ts';

/** One simulated bench, with the voltages that it gives an off pixel and an on one. */
export interface Simulated {
  capture: Capture;
  panel: PanelVoltages;
  off: number;
  on: number;
  /** The selection ratio by the closed formula, where there is one. */
  theoryRatio: number | null;
}

export interface PointFigures extends WaveformFigures, Pick<Simulated, 'off' | 'on' | 'theoryRatio'> {
  /** On over off; null where an off pixel has no voltage. */
  selectionRatio: number | null;
  contrast: number | null;
  /** The largest of either sign on any pixel. */
  dc: number;
}

function ratio(on: number, off: number): number | null {
  return off > on * 1e-6 ? on / off : null;
}

export function simulateRecipe({ drive, image }: SchemeRecipe): Simulated {
  const capture = generate(drive, image);
  const [off, on] = [1, drive.shades].map((shade) => SCHEMES[drive.scheme].theoryVrms(drive, shade));
  return { capture, panel: integratePanel(capture), ...offAndOn(drive), theoryRatio: ratio(on, off) };
}

/** Off and on are the lowest and the highest voltage on its glass. */
function simulateCircuit(source: BenchSource): Simulated {
  const { capture, report } = runBench(source);
  if (!report.glass)
    throw new InputError('a sweep measures the glass, and this bench has none.', { file: source.name });
  const panel = integratePanel(capture, report.glass.span);
  const { min: off, max: on } = extent(panel.vrms);
  return { capture: { ...capture, end: report.glass.span.end }, panel, off, on, theoryRatio: null };
}

/** The bench with one named setting changed. This is all that a sweep knows of how a bench is run. */
export function simulatePoint({ drive, image, circuit }: Subject, parameter: string, value: string): Simulated {
  if (circuit) {
    const name = `${circuit.name} at ${parameter} = ${value}`;
    return simulateCircuit({ ...circuit, name, text: withParam(circuit.text, circuit.name, parameter, value) });
  }
  const changed = validate(driveSchema, applySettings(drive, { [parameter]: value }), () => ({
    file: `At ${parameter} = ${value}`,
  }));
  return simulateRecipe({ drive: changed, image });
}

export function pointFigures(
  { capture, panel, off, on, theoryRatio }: Simulated,
  response: GlassResponse | undefined,
  pixelFarads: number,
): PointFigures {
  return {
    off,
    on,
    selectionRatio: ratio(on, off),
    theoryRatio,
    contrast: response ? contrastRatio(response(off), response(on)) : null,
    dc: extent(panel.dc.map(Math.abs)).max,
    ...waveformFigures(capture, pixelFarads),
  };
}
