import { fitGainAndOffset } from '../base/line-fit.ts';
import { extent, mean } from '../base/numbers.ts';
import { ignoreProgress, stage, type Progress } from '../base/progress.ts';
import type { Span } from '../capture/capture.ts';
import type { CaptureReader } from '../capture/reader.ts';
import type { Pixel } from '../image/shade-image.ts';
import type { GlassMode, GlassResponse } from '../optics/response.ts';
import type { PanelVoltages } from '../panel/integrate.ts';
import type { MappedPanel } from '../panel/picture.ts';
import { evenResponse, type GlassRange } from '../panel/thresholds.ts';
import { dataSheetDrivers, type Drivers } from './drivers.ts';
import { flickerOf, type Flicker } from './flicker.ts';
import { responseTimes } from './liquid-crystal.ts';
import { networkOf, type Network } from './network.ts';
import { solveRc, visitIdealSteps, type RcSolution } from './rc-panel.ts';
import type { Physics } from './settings.ts';
import { responseAccumulator, transmissionOver, type SlicedCycle } from './sliced-cycle.ts';
import { excitationOf, swingOf } from './steps.ts';
import { atTemperature, temperatureOf, temperaturePoint, type TemperaturePoint } from './temperature.ts';

/** A simulated bench on ideal glass, with what the models need to know of it. */
export interface IdealGlass extends GlassRange {
  reader: CaptureReader;
  span: Span;
  panel: PanelVoltages;
  supply: number;
  shades: number;
  /** A pin-level bench's, which lead to its drivers. */
  wires?: Parameters<typeof dataSheetDrivers>[0];
  /** Where a glass with no measured curve is off and on, if not at the drive's own `off` and `on`. */
  range?: GlassRange;
}

export interface GlassModels {
  physics: Physics;
  mode: GlassMode;
  /** The measured curve at its own temperature, if there is one. */
  material: GlassResponse | undefined;
}

export interface RcReport extends Omit<RcSolution, 'vrms'> {
  network: Network;
  drivers?: Drivers;
  /** The pixel furthest from its ideal Vrms, and by how many volts. */
  worstError: Pixel & { volts: number };
  /** In steps of gray: the largest error that no change of supply or threshold would hide. */
  unevenness: number | null;
}

/** What real glass makes of a bench. A part is missing where its model is off. */
export interface RealGlass extends GlassRange {
  rc?: RcReport;
  cycle?: SlicedCycle;
  /** Of the pixel that flickers most. */
  flicker?: Flicker & Pixel;
  temperature?: TemperaturePoint;
}

/** Ideal voltages this close belong to one shade. */
const SAME_SHADE = 1e-6;

function pixelAt(index: number, { cols }: PanelVoltages): Pixel {
  return { row: Math.floor(index / cols), col: index % cols };
}

function unevennessOf({ panel, off, on, shades }: IdealGlass, vrms: Float64Array): number | null {
  const line = fitGainAndOffset([...panel.vrms], [...vrms]);
  if (!line || shades < 2 || on <= off) return null;
  const departures = vrms.map((volts, index) => Math.abs(volts - line.gain * panel.vrms[index] - line.offset));
  return extent(departures).max / ((on - off) / (shades - 1));
}

/** Off and on, lowered as the picture's lowest and highest shades are on average. */
function loadedRange({ panel, off, on }: IdealGlass, vrms: Float64Array): GlassRange {
  const { min, max } = extent(panel.vrms);
  const kept = (ideal: number): number =>
    ideal > 0 ? mean([...vrms].filter((_, index) => Math.abs(panel.vrms[index] - ideal) < SAME_SHADE)) / ideal : 1;
  return { off: off * kept(min), on: on * kept(max) };
}

function worstFlicker(
  cycle: SlicedCycle,
  panel: PanelVoltages,
  response: GlassResponse,
  progress: Progress,
): Flicker & Pixel {
  let worst: Flicker & Pixel = { depth: 0, hertz: null, row: 0, col: 0 };
  for (let pixel = 0; pixel < cycle.goals.length; pixel++) {
    const flicker = flickerOf(transmissionOver(cycle, pixel, response), cycle.seconds);
    if (flicker.depth > worst.depth) worst = { ...flicker, ...pixelAt(pixel, panel) };
    progress(pixel / cycle.goals.length);
  }
  return worst;
}

export function responseOfGlass(ideal: IdealGlass, { physics, mode, material }: GlassModels): GlassResponse {
  return atTemperature(material ?? evenResponse(ideal.range ?? ideal, mode), physics);
}

/** Applies the models that `physics` turns on. Pixels do not leak, so each keeps the DC that it has on ideal glass. */
export function realGlass(
  ideal: IdealGlass,
  models: GlassModels,
  progress: Progress = ignoreProgress,
): { panel: MappedPanel; real: RealGlass } {
  const { physics, material } = models;
  let panel: MappedPanel = ideal.panel;
  const real: RealGlass = { off: ideal.off, on: ideal.on };
  const excitation = (physics.rc ?? physics.response) && excitationOf(ideal.reader, ideal.span);
  const accumulator =
    excitation && physics.response && responseAccumulator(excitation, responseTimes(physics.response));
  if (excitation && physics.rc) {
    const drivers = ideal.wires && dataSheetDrivers(ideal.wires, swingOf(excitation));
    const network = networkOf(physics.rc, drivers);
    const { vrms, ...metrics } = solveRc(excitation, network, accumulator?.addStep, stage(progress, 0, 0.8));
    const error = vrms.map((volts, index) => volts - ideal.panel.vrms[index]);
    const sizes = error.map(Math.abs);
    const worst = Math.max(0, sizes.indexOf(extent(sizes).max));
    const worstError = { ...pixelAt(worst, panel), volts: error[worst] };
    real.rc = { network, drivers, ...metrics, worstError, unevenness: unevennessOf(ideal, vrms) };
    Object.assign(real, loadedRange(ideal, vrms));
    panel = { ...panel, vrms, error };
  } else if (excitation && accumulator) visitIdealSteps(excitation, accumulator.addStep);
  if (accumulator) {
    real.cycle = accumulator.finish();
    real.flicker = worstFlicker(real.cycle, panel, responseOfGlass(ideal, models), stage(progress, 0.8, 1));
  }
  if (physics.temperature) {
    real.temperature = temperaturePoint(
      temperatureOf(physics.temperature),
      { ...real, supply: ideal.supply },
      material,
    );
  }
  return { panel, real };
}
