import { fitGain, fitGainAndOffset } from '../../base/line-fit.ts';
import { clamp, extent, mean, tabulate } from '../../base/numbers.ts';
import { shapePreservingSpline, straightLines, type Curve, type Knots } from '../curve.ts';
import { descend, standardErrors, type LeastSquaresProblem } from '../least-squares.ts';
import type { Cell } from './cell.ts';
import type { DirectorProfile } from './director.ts';
import { lightThrough } from './light.ts';
import { CELL_PARAMETERS, FITTED_KEYS, typicalCell, type CellKey, type CellModel } from './parameters.ts';
import { cellCurves, sweep, sweepVoltages } from './sweep.ts';

const SEARCH_SLICES = 20;
const FINAL_SLICES = 64;
/** A longer table is fitted at this many of its voltages, with a spline between them. */
const MAX_VOLTAGES = 48;
/** A still longer one is first averaged down to this many points, so that a fit's time does not grow with it. */
const MAX_KNOTS = 400;
const STARTS = 3;
/** Where else to start, as multiples of the best retardation. */
const NEARBY_RETARDATIONS = [0.75, 1.3];
/** A start is given up if, after a few steps, its RMS residual is this many times the best. */
const HOPELESS_RATIO = 3;
/** Another minimum fits alike if its RMS residual is within this ratio of the best. */
const RIVAL_RATIO = 1.3;

export interface CellData {
  light: Knots;
  /** In any unit. */
  capacitance?: Knots;
}

export interface FittedCell {
  cell: Cell;
  /** Of each parameter that was free. */
  standardErrors: Partial<Record<CellKey, number>>;
  /** Quite other cells that fit the light about as well. */
  rivals: Cell[];
}

interface Minimum {
  cell: Cell;
  squaredError: number;
}

type Quantity = 'light' | 'capacitance';

/** What is left once the instrument's gain is fitted, and for the light its offset too. */
function residualsOf(quantity: Quantity, { voltages, responses }: Knots, curve: Curve): number[] {
  const modelled = voltages.map(curve);
  const { gain, offset } = (quantity === 'light' ? fitGainAndOffset : fitGain)(modelled, responses) ?? {
    gain: 0,
    offset: 0,
  };
  return responses.map((response, index) => response - gain * modelled[index] - offset);
}

function averaged(knots: Knots): Knots {
  const size = Math.ceil(knots.voltages.length / MAX_KNOTS);
  const means = (values: number[]): number[] =>
    tabulate(Math.ceil(values.length / size), (group) => mean(values.slice(group * size, (group + 1) * size)));
  return { voltages: means(knots.voltages), responses: means(knots.responses) };
}

/** Evenly along the curve as it is drawn, so that its steep parts get their share. */
function thinned({ voltages, responses }: Knots): number[] {
  if (voltages.length <= MAX_VOLTAGES) return voltages;
  const stride = Math.ceil(voltages.length / (4 * MAX_VOLTAGES));
  const kept = [...voltages.keys()].filter((index) => index % stride === 0 || index === voltages.length - 1);
  const [across, up] = [extent(voltages), extent(responses)].map(({ min, max }) => max - min);
  let length = 0;
  const lengths = kept.map((index, place) => {
    const last = kept[Math.max(0, place - 1)];
    return (length += Math.hypot(
      (voltages[index] - voltages[last]) / across,
      (responses[index] - responses[last]) / up,
    ));
  });
  const voltageAt = straightLines({ voltages: lengths, responses: kept.map((index) => voltages[index]) });
  return tabulate(MAX_VOLTAGES, (step) => voltageAt((length * step) / (MAX_VOLTAGES - 1)));
}

function valuesOf(quantity: Quantity, cell: Cell, profiles: DirectorProfile[]): number[] {
  return profiles.map((profile) => (quantity === 'light' ? lightThrough(cell, profile) : profile.capacitance));
}

/** Fits some of a cell's parameters to one quantity. */
class Stage {
  readonly #quantity: Quantity;
  readonly #knots: Knots;
  readonly #keys: CellKey[];
  readonly #voltages: number[];

  constructor(quantity: Quantity, knots: Knots, keys: CellKey[]) {
    this.#quantity = quantity;
    this.#knots = averaged(knots);
    this.#keys = keys;
    this.#voltages = thinned(this.#knots);
  }

  /** The best few minima, from the least error up. */
  search(typical: Cell): Minimum[] {
    const ranked = (minima: Minimum[]): Minimum[] => minima.toSorted((a, b) => a.squaredError - b.squaredError);
    const trials = ranked(this.#starts(typical).map((start) => this.#descend(start, SEARCH_SLICES, 4)));
    const minima = ranked(
      trials
        .filter(({ squaredError }) => squaredError <= trials[0].squaredError * HOPELESS_RATIO ** 2)
        .map(({ cell }) => this.#descend(cell, SEARCH_SLICES, 12)),
    );
    if (!this.#keys.includes('retardation')) return minima;
    // The starts have typical elastic constants, and so miss minima that only this cell's own constants open up.
    const [{ cell }] = minima;
    const { min, max } = CELL_PARAMETERS.retardation;
    const nearby = NEARBY_RETARDATIONS.map((ratio) =>
      this.#descend({ ...cell, retardation: clamp(ratio * cell.retardation, min, max) }, SEARCH_SLICES, 16),
    );
    return ranked([...minima, ...nearby]);
  }

  polish(start: Cell): Omit<FittedCell, 'rivals'> {
    const { cell } = this.#descend(start, FINAL_SLICES, 8);
    const values = this.#keys.map((key) => cell[key]);
    const errors = standardErrors(this.#problem(cell, FINAL_SLICES), values, this.#quantity === 'light' ? 2 : 1);
    return { cell, standardErrors: Object.fromEntries(this.#keys.map((key, index) => [key, errors[index]])) };
  }

  #with(cell: Cell, values: number[]): Cell {
    return { ...cell, ...Object.fromEntries(this.#keys.map((key, index) => [key, values[index]])) };
  }

  #problem(base: Cell, slices: number): LeastSquaresProblem {
    const voltages = this.#voltages;
    const solved = new Map<string, DirectorProfile[]>();
    return {
      bounds: this.#keys.map((key) => CELL_PARAMETERS[key]),
      residuals: (values) => {
        const cell = this.#with(base, values);
        const layer = Object.values({ ...cell, retardation: 0 }).join();
        const profiles = solved.get(layer) ?? sweep(cell, voltages, slices);
        solved.set(layer, profiles);
        const responses = valuesOf(this.#quantity, cell, profiles);
        return residualsOf(this.#quantity, this.#knots, shapePreservingSpline({ voltages, responses }));
      },
    };
  }

  #descend(start: Cell, slices: number, iterations: number): Minimum {
    const values = this.#keys.map((key) => start[key]);
    const { parameters, squaredError } = descend(this.#problem(start, slices), values, iterations);
    return { cell: this.#with(start, parameters), squaredError };
  }

  /** The light has a minimum for each fringe of retardation. V0 only stretches the curve, so one sweep serves a grid of both. */
  #starts(typical: Cell): Cell[] {
    const voltages = sweepVoltages(typical, 64);
    const profiles = sweep(typical, voltages, SEARCH_SLICES);
    const measured = straightLines(this.#knots);
    const knots = { voltages: this.#voltages, responses: this.#voltages.map(measured) };
    const highest = extent(knots.voltages).max;
    const thresholds = this.#keys.includes('threshold')
      ? tabulate(90, (step) => highest * 0.95 ** step)
      : [typical.threshold];
    const retardations = this.#keys.includes('retardation')
      ? tabulate(68, (step) => (step < 30 ? 0.3 + step / 10 : 3.3 + (step - 30) / 5))
      : [typical.retardation];
    const bests = retardations.map((retardation) => {
      const cell = { ...typical, retardation };
      const curve = straightLines({ voltages, responses: valuesOf(this.#quantity, cell, profiles) });
      const errors = thresholds.map((threshold) =>
        Math.hypot(...residualsOf(this.#quantity, knots, (volts) => curve((volts * typical.threshold) / threshold))),
      );
      const error = Math.min(...errors);
      return { cell: { ...cell, threshold: thresholds[errors.indexOf(error)] }, error };
    });
    return bests
      .filter(({ error }, at) => [bests[at - 1], bests[at + 1]].every((other) => !other || error <= other.error))
      .toSorted((a, b) => a.error - b.error)
      .slice(0, STARTS)
      .map(({ cell }) => cell);
  }
}

/**
 * A cell with two stable states jumps, and no slope tells a descent on which side of a reading the jump belongs. So V0
 * is stepped, against the closely sampled curve that will be reported.
 */
function withJumpPlaced(cell: Cell, measured: Knots): Cell {
  const knots = averaged(measured);
  const { light } = cellCurves(cell);
  const errorAt = (ratio: number): number =>
    Math.hypot(...residualsOf('light', knots, (volts) => light(volts / ratio)));
  const ratios = tabulate(81, (step) => 0.92 + step / 500);
  const errors = ratios.map(errorAt);
  const least = Math.min(...errors);
  return least * RIVAL_RATIO < errorAt(1)
    ? { ...cell, threshold: cell.threshold * ratios[errors.indexOf(least)] }
    : cell;
}

/** Capacitance, where there is any, settles the layer: it has no fringes and no stray light. The light settles the rest. */
export function fitCell(model: CellModel, data: CellData, fixed: Partial<Cell> = {}): FittedCell {
  const free = FITTED_KEYS.filter((key) => fixed[key] === undefined);
  let layer = { cell: typicalCell(model, fixed), standardErrors: {} };
  if (data.capacitance) {
    const stage = new Stage(
      'capacitance',
      data.capacitance,
      free.filter((key) => key !== 'retardation'),
    );
    layer = stage.polish(stage.search(layer.cell)[0].cell);
  }
  const stage = new Stage(
    'light',
    data.light,
    free.filter((key) => !(key in layer.standardErrors)),
  );
  const [best, ...others] = stage.search(layer.cell);
  const { cell, standardErrors: errors } = stage.polish(best.cell);
  const rivals = others
    .filter(({ squaredError }) => squaredError < best.squaredError * RIVAL_RATIO ** 2)
    .map((other) => other.cell)
    .filter((rival, index, all) =>
      [cell, ...all.slice(0, index)].every(({ retardation }) => Math.abs(retardation - rival.retardation) > 0.1),
    );
  return {
    cell: 'threshold' in errors ? withJumpPlaced(cell, data.light) : cell,
    standardErrors: { ...layer.standardErrors, ...errors },
    rivals,
  };
}
