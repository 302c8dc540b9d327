import { RADIANS_PER_DEGREE, type Cell } from './cell.ts';
import { FreeEnergy, type Directors } from './free-energy.ts';

/** Enough for the light and the capacitance to 0.001. */
const USUAL_SLICES = 96;
const MAX_ITERATIONS = 200;
/** In radians. Newton's method squares the error, so what is left after such a step is far smaller. */
const SETTLED_STEP = 1e-5;
const MAX_STEP = 0.3;
/** With no pretilt, a flat layer is in balance at any voltage, so each search starts with at least this tilt. */
const MIN_STARTING_TILT = 0.02;

/** The layer at one voltage. */
export interface DirectorProfile {
  /** Of each node, from 0 to 1. */
  depths: readonly number[];
  directors: Directors;
  /** C / C⊥. */
  capacitance: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

/** Follows a layer from one voltage to the next, so a cell with two stable states keeps the one that it is in. */
export class DirectorSolver {
  readonly #energy: FreeEnergy;
  readonly #step: Float64Array;
  readonly #response: Float64Array;
  #directors: Directors;
  #trial: Directors;

  constructor(cell: Cell, slices: number = USUAL_SLICES) {
    this.#energy = new FreeEnergy(cell, slices);
    const tilt = cell.pretilt * RADIANS_PER_DEGREE;
    this.#directors = Float64Array.from(
      this.#energy.depths.flatMap((depth) => {
        const azimuth = depth * cell.twist * RADIANS_PER_DEGREE;
        return [Math.cos(tilt) * Math.cos(azimuth), Math.cos(tilt) * Math.sin(azimuth), Math.sin(tilt)];
      }),
    );
    this.#trial = this.#directors.slice();
    this.#step = new Float64Array(this.#energy.gradient.length);
    this.#response = new Float64Array(this.#step.length);
  }

  /** The state of least energy that lies downhill from the last. */
  at(volts: number): DirectorProfile {
    const energy = this.#energy;
    this.#seedTilt();
    let value = energy.value(this.#directors, volts);
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      energy.differentiate(this.#directors, volts);
      const isNewton = this.#findStep();
      const size = this.#step.reduce((most, angle) => Math.max(most, Math.abs(angle)), Number.MIN_VALUE);
      // Where the energy curves downwards, the step gives only a direction.
      let scale = isNewton ? Math.min(1, MAX_STEP / size) : MAX_STEP / size;
      let next = energy.value(this.#turned(scale), volts);
      while (next > value && scale * size > SETTLED_STEP) next = energy.value(this.#turned((scale /= 2)), volts);
      [this.#directors, this.#trial, value] = [this.#trial, this.#directors, next];
      if (scale * size <= SETTLED_STEP) break;
    }
    const directors = this.#directors.slice();
    return { depths: energy.depths, directors, capacitance: energy.capacitance(directors) };
  }

  #seedTilt(): void {
    const n = this.#directors;
    const { depths } = this.#energy;
    if (n[3 * (depths.length >> 1) + 2] >= MIN_STARTING_TILT) return;
    for (let node = 1; node < depths.length - 1; node++) {
      n[3 * node + 2] += MIN_STARTING_TILT * Math.sin(Math.PI * depths[node]);
      normalise(n, 3 * node);
    }
  }

  /** Returns whether it is Newton's own step, which needs the energy to curve upwards in every direction. */
  #findStep(): boolean {
    const { hessian, gradient, coupling } = this.#energy;
    let shift = 0;
    while (!hessian.factor(shift) && shift < 1e12) shift = 4 * shift || 0.01;
    this.#step.set(gradient);
    this.#response.set(coupling);
    hessian.solve(this.#step);
    hessian.solve(this.#response);
    // The Sherman-Morrison formula brings in the coupling through the charge.
    const stiffness = 1 - dot(coupling, this.#response);
    if (stiffness <= 0) return false;
    const share = dot(coupling, this.#step) / stiffness;
    for (let index = 0; index < gradient.length; index++) this.#step[index] += share * this.#response[index];
    return shift === 0;
  }

  #turned(scale: number): Directors {
    const { tangents } = this.#energy;
    const trial = this.#trial;
    for (let node = 1; 2 * node <= this.#step.length; node++) {
      const up = scale * this.#step[2 * node - 2];
      const round = scale * this.#step[2 * node - 1];
      for (let axis = 0; axis < 3; axis++)
        trial[3 * node + axis] =
          this.#directors[3 * node + axis] - up * tangents[6 * node + axis] - round * tangents[6 * node + 3 + axis];
      normalise(trial, 3 * node);
    }
    return trial;
  }
}

function normalise(n: Directors, at: number): void {
  const length = Math.sqrt(n[at] ** 2 + n[at + 1] ** 2 + n[at + 2] ** 2);
  for (let axis = 0; axis < 3; axis++) n[at + axis] /= length;
}

/** A node's tilt from the plates, and its twist from the first plate's rubbing, in degrees. */
export interface DirectorAngles {
  depth: number;
  tilt: number;
  twist: number;
}

export function anglesOf({ depths, directors: n }: DirectorProfile): DirectorAngles[] {
  let twist = 0;
  return depths.map((depth, node) => {
    const at = 3 * node;
    if (node > 0)
      twist += Math.atan2(n[at - 3] * n[at + 1] - n[at - 2] * n[at], n[at - 3] * n[at] + n[at - 2] * n[at + 1]);
    const tilt = Math.atan2(n[at + 2], Math.hypot(n[at], n[at + 1]));
    return { depth, tilt: tilt / RADIANS_PER_DEGREE, twist: twist / RADIANS_PER_DEGREE };
  });
}
