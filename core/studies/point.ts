import { driveSchema } from '../addressing/drive.ts';
import { generate } from '../addressing/generate.ts';
import { SCHEMES } from '../addressing/registry.ts';
import { applySettings } from '../addressing/settings.ts';
import { InputError } from '../base/errors.ts';
import { extent } from '../base/numbers.ts';
import { validate } from '../base/validation.ts';
import type { BenchSource } from '../bench/bench.ts';
import { paramsOf, withParam } from '../bench/params.ts';
import { recordBench } from '../bench/run.ts';
import type { Capture } from '../capture/capture.ts';
import { MemoryRun, readerOf } from '../capture/memory-run.ts';
import type { RunSink } from '../capture/run-sink.ts';
import { contrastRatio } from '../optics/metrics.ts';
import type { GlassResponse } from '../optics/response.ts';
import { readGlass } from '../panel/integrate-span.ts';
import { integratePanel, type PanelVoltages } from '../panel/integrate.ts';
import { waveformMetrics, type WaveformMetrics } from '../panel/waveform-metrics.ts';
import { idealCircuit } from '../physics/ideal-circuit.ts';
import { realGlass, responseOfGlass, type GlassModels, type IdealGlass } from '../physics/real-glass.ts';
import { PHYSICS_SETTINGS, physicsSchema, withPhysics } from '../physics/settings.ts';
import { offAndOn } from './drives.ts';
import { responseOf, type SchemeSetup, type StudySetup } from './setup.ts';

/** One simulated bench on ideal glass. */
export interface Simulated extends IdealGlass {
  /** Of a circuit, just the glass's lines over the span. */
  capture: Capture;
  /** The selection ratio by the closed formula, where there is one. */
  theoryRatio: number | null;
}

export interface PointMetrics extends WaveformMetrics, Pick<Simulated, 'off' | 'on' | 'theoryRatio'> {
  /** On over off; null where an off pixel has no voltage. */
  selectionRatio: number | null;
  contrast: number | null;
  /** The largest of either sign on any pixel. */
  dc: number;
  /** These are null where the model of real glass that gives them is off. */
  worstError: number | null;
  unevenness: number | null;
  supplyPower: number | null;
  flicker: number | null;
  compensatingSupply: number | null;
}

export interface Point {
  metrics: PointMetrics;
  panel: PanelVoltages;
  response: GlassResponse;
}

function ratio(on: number, off: number): number | null {
  return off > on * 1e-6 ? on / off : null;
}

export function simulateSetup({ drive, image }: SchemeSetup): Simulated {
  const capture = generate(drive, image);
  const [off, on] = [1, drive.shades].map((shade) => SCHEMES[drive.scheme].theoryVrms(drive, shade));
  const { supply, shades } = drive;
  const span = { start: capture.start, end: capture.end };
  return {
    capture,
    reader: readerOf(capture),
    span,
    panel: integratePanel(capture),
    ...offAndOn(drive),
    supply,
    shades,
    theoryRatio: ratio(on, off),
  };
}

function simulateCircuit(source: BenchSource, { withSink }: StudySetup): Simulated {
  const run = (sink: RunSink): Simulated => {
    const { info, report } = recordBench(source, sink);
    if (!report.glass)
      throw new InputError('a sweep measures the glass, and this bench has none.', { file: source.name });
    const { span } = report.glass;
    const capture = { ...readGlass(sink.reader(info), span), end: span.end };
    const ideal = idealCircuit(source, readerOf(capture), report.glass, integratePanel(capture, span));
    return { ...ideal, capture, theoryRatio: null };
  };
  return withSink ? withSink(run) : run(new MemoryRun());
}

export function modelsOf(setup: StudySetup): GlassModels {
  return { physics: setup.physics ?? {}, mode: setup.mode, material: responseOf(setup) };
}

/** The bench with one named setting changed. This is all that a sweep knows of how a bench is run. */
export function simulatePoint(setup: StudySetup, parameter: string, value: string): [Simulated, GlassModels] {
  const { drive, image, circuit } = setup;
  const at = (): { file: string } => ({ file: `At ${parameter} = ${value}` });
  const isOwn = circuit !== undefined && Object.hasOwn(paramsOf(circuit.text, circuit.name), parameter);
  if (PHYSICS_SETTINGS.has(parameter) && !isOwn) {
    const physics = validate(physicsSchema, withPhysics(setup.physics, { [parameter]: value }), at);
    return [circuit ? simulateCircuit(circuit, setup) : simulateSetup(setup), modelsOf({ ...setup, physics })];
  }
  if (circuit) {
    const name = `${circuit.name} at ${parameter} = ${value}`;
    const text = withParam(circuit.text, circuit.name, parameter, value);
    return [simulateCircuit({ ...circuit, name, text }, setup), modelsOf(setup)];
  }
  const changed = validate(driveSchema, applySettings(drive, { [parameter]: value }), at);
  return [simulateSetup({ drive: changed, image }), modelsOf(setup)];
}

/** `pixelFarads` gives the switching power on glass that has no resistance, and so no capacitance of its own. */
export function measurePoint(simulated: Simulated, models: GlassModels, pixelFarads: number): Point {
  const { panel, real } = realGlass(simulated, models);
  const { off, on, rc, flicker, temperature } = real;
  const response = responseOfGlass(simulated, models);
  const metrics = {
    off,
    on,
    selectionRatio: ratio(on, off),
    theoryRatio: simulated.theoryRatio,
    contrast: models.material ? contrastRatio(response(off), response(on)) : null,
    dc: extent(panel.dc.map(Math.abs)).max,
    ...waveformMetrics(simulated.capture, pixelFarads),
    ...(rc && { power: rc.heat }),
    worstError: rc ? Math.abs(rc.worstError.volts) : null,
    unevenness: rc?.unevenness ?? null,
    supplyPower: rc?.supplyPower ?? null,
    flicker: flicker?.depth ?? null,
    compensatingSupply: temperature?.compensatingSupply ?? null,
  };
  return { metrics, panel, response };
}
