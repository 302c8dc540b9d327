import { EigenvalueDecomposition } from 'ml-matrix';
import { InputError } from '../base/errors.ts';
import { sum, tabulate } from '../base/numbers.ts';
import type { Pixel } from '../image/shade-image.ts';
import { multiplyTransposed } from './matrix-product.ts';
import type { Network } from './network.ts';
import type { Excitation, Step } from './steps.ts';

/** The natural patterns of current along one electrode. */
interface LineModes {
  ohms: number[];
  /** A row for each pixel, holding its share of each mode. */
  byPixel: Float64Array;
  byMode: Float64Array;
  /** Each mode's share of a voltage that is the same all along the line. */
  uniform: Float64Array;
}

const MAX_LINES = 640;
/** Steps × pixels × lines. This much takes a minute or two. */
const MAX_WORK = 3e10;
const MAX_KEPT_DURATIONS = 64;

/** Two pixels of a line share the driver and the ITO up to the nearer of them. */
function lineModes(pixels: number, driverOhms: number, lineOhms: number): LineModes {
  const shared = tabulate(pixels, (a) => tabulate(pixels, (b) => driverOhms + lineOhms * Math.min(a, b)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(shared, { assumeSymmetric: true });
  const byMode = eigenvectorMatrix.transpose();
  return {
    ohms: realEigenvalues.map((ohms) => Math.max(0, ohms)),
    byPixel: new Float64Array(eigenvectorMatrix.to1DArray()),
    byMode: new Float64Array(byMode.to1DArray()),
    uniform: new Float64Array(byMode.to2DArray().map((mode) => sum(mode))),
  };
}

export function maxSolvedSteps(rows: number, cols: number): number {
  return MAX_WORK / (rows * cols * (rows + cols));
}

export function checkWork({ rows, cols, steps }: Excitation): void {
  if (Math.max(rows, cols) <= MAX_LINES && steps.length <= maxSolvedSteps(rows, cols)) return;
  throw new InputError(
    `A ${rows}×${cols} panel with ${steps.length.toLocaleString('en-US')} steps is too large to solve with resistance. Use fewer rows, columns or shades or a shorter window, or turn resistance off.`,
  );
}

/**
 * A panel as independent first-order lags. The resistance that the pixels see is the Kronecker sum of one row's
 * matrix and one column's, so each of the panel's modes is a column's mode times a row's, and their resistances add.
 * Modal arrays are laid out as the pixels are.
 */
export class PanelModes {
  readonly timeConstants: Float64Array;
  readonly #down: LineModes;
  readonly #across: LineModes;
  readonly #rowDrive: Float64Array;
  readonly #columnDrive: Float64Array;
  readonly #halfway: Float64Array;
  readonly #settled = new Map<number, Float64Array>();

  constructor({ rows, cols }: Pick<Excitation, 'rows' | 'cols'>, network: Network) {
    const down = lineModes(rows, network.columnDriverOhms, network.columnLineOhms);
    const across = lineModes(cols, network.rowDriverOhms, network.rowLineOhms);
    this.timeConstants = new Float64Array(rows * cols).map(
      (_, mode) => network.pixelFarads * (down.ohms[Math.floor(mode / cols)] + across.ohms[mode % cols]),
    );
    this.#down = down;
    this.#across = across;
    this.#rowDrive = new Float64Array(rows);
    this.#columnDrive = new Float64Array(cols);
    this.#halfway = new Float64Array(rows * cols);
  }

  /** Sets `target` to where each mode would settle under a step's levels. */
  aim(target: Float64Array, { rowVolts, columnVolts }: Step): void {
    const rowDrive = this.#rowDrive;
    const columnDrive = this.#columnDrive;
    const down = this.#down.uniform;
    const across = this.#across.uniform;
    multiplyTransposed(rowDrive, rowVolts, this.#down.byMode, down.length);
    multiplyTransposed(columnDrive, columnVolts, this.#across.byMode, across.length);
    for (let row = 0, mode = 0; row < down.length; row++) {
      for (let col = 0; col < across.length; col++, mode++) {
        target[mode] = rowDrive[row] * across[col] - down[row] * columnDrive[col];
      }
    }
  }

  /** The share of its way that each mode goes in this time. */
  settledIn(seconds: number): Float64Array {
    const shares = this.#settled.get(seconds) ?? this.timeConstants.map((tau) => -Math.expm1(-seconds / tau));
    if (this.#settled.size < MAX_KEPT_DURATIONS) this.#settled.set(seconds, shares);
    return shares;
  }

  /** Carries `state` through a step towards `target`. */
  relax(state: Float64Array, target: Float64Array, seconds: number): void {
    const settled = this.settledIn(seconds);
    for (let mode = 0; mode < state.length; mode++) state[mode] += (target[mode] - state[mode]) * settled[mode];
  }

  /** The state to which a cycle returns: one pass from rest, then the sum of the geometric series of all the others. */
  periodicState({ steps, seconds }: Excitation): Float64Array {
    const state = new Float64Array(this.timeConstants.length);
    const target = new Float64Array(state.length);
    for (const step of steps) {
      this.aim(target, step);
      this.relax(state, target, step.seconds);
    }
    const settled = this.settledIn(seconds);
    return state.map((volts, mode) => volts / settled[mode]);
  }

  toPixels(pixels: Float64Array, modal: Float64Array): void {
    multiplyTransposed(this.#halfway, this.#across.byPixel, modal, this.#columnDrive.length);
    multiplyTransposed(pixels, this.#down.byPixel, this.#halfway, this.#rowDrive.length);
  }

  /** One pixel's share of each mode. */
  sharesOf({ row, col }: Pixel): Float64Array {
    const [rows, cols] = [this.#rowDrive.length, this.#columnDrive.length];
    return this.timeConstants.map(
      (_, mode) =>
        this.#down.byPixel[row * rows + Math.floor(mode / cols)] * this.#across.byPixel[col * cols + (mode % cols)],
    );
  }

  /** Sets `rowSums` and `columnSums` to the sum of the pixels' voltages along each line. */
  sumAlongLines(rowSums: Float64Array, columnSums: Float64Array, modal: Float64Array): void {
    const down = this.#down.uniform;
    const cols = columnSums.length;
    multiplyTransposed(this.#rowDrive, this.#across.uniform, modal, cols);
    multiplyTransposed(rowSums, this.#rowDrive, this.#down.byPixel, down.length);
    const sums = this.#columnDrive.fill(0);
    for (let row = 0; row < down.length; row++) {
      for (let col = 0; col < cols; col++) sums[col] += down[row] * modal[row * cols + col];
    }
    multiplyTransposed(columnSums, sums, this.#across.byPixel, cols);
  }
}
