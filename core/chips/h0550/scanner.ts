import { modulo, tabulate } from '../../base/numbers.ts';
import { typeAScan, type DriveScan } from '../../capture/drive/scan.ts';
import type { DriveWriter } from '../../capture/drive/writer.ts';
import { GLYPH_HEIGHT, GLYPH_WIDTH, glyphDot, glyphOf } from '../../panel/font.ts';
import { biasLevels } from '../../sim/bias.ts';
import type { Driver } from '../../sim/driver.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import type { Oscillator } from '../../sim/oscillator.ts';
import type { Part } from '../../sim/part.ts';
import type { Controller } from './controller.ts';
import { POSITIONS } from './instructions.ts';

export const BIAS = 4;
export const OWN_COLUMNS = 12;
export const COLUMNS = POSITIONS * GLYPH_WIDTH;
export const PERIODS_PER_ROW = 160;
const ROWS = 8;
const PERIODS_PER_FRAME = ROWS * PERIODS_PER_ROW;
const SHIFTED_COLUMNS = COLUMNS - OWN_COLUMNS;
const FRAMES_PER_BLINK = 64;
const GLYPH_ROM = tabulate(0x60, (code) => glyphOf(String.fromCodePoint(code)));

/** Refreshes the glass: while one row shows, the next is shifted out to the extenders, the last column first. */
export class Scanner {
  /** Set for a module on its own oscillator whose lines lead only to the glass. */
  readonly record: DriveWriter | undefined;
  readonly #part: Part;
  readonly #controller: Controller;
  readonly #oscillator: Oscillator;
  readonly #rows: Driver[];
  readonly #columns: Driver[];
  /** A module has its extenders inside, and no pins for them. */
  readonly #toExtenders: { clock: Driver; data: Driver; phase: Driver; rail: Driver } | undefined;
  readonly #lines: Uint8Array;
  #showing = new Uint8Array(COLUMNS);
  #next = new Uint8Array(COLUMNS);
  /** Rows since the first frame began, and oscillator periods since this row did. */
  #rowCount = 0;
  #period = 0;

  constructor(part: Part, controller: Controller, oscillator: Oscillator) {
    this.#part = part;
    this.#controller = controller;
    this.#oscillator = oscillator;
    const [rows, columns] = [`ROW1..${ROWS}`, `COL1..${part.number('columns')}`];
    this.#rows = part.outputs(rows);
    this.#columns = part.outputs(columns);
    this.#lines = new Uint8Array(ROWS + this.#columns.length);
    if (part.has('CLOCK')) {
      const [clock, data, phase, rail] = part.outputs('CLOCK DOUT PHI V551');
      this.#toExtenders = { clock, data, phase, rail };
      data.set(LOW);
    } else if (!oscillator.isExternal) this.record = part.recordDrive(rows, columns);
    part.cycles = [];
    const slots = tabulate(ROWS, Number);
    part.scanouts.push({
      commons: rows,
      segments: columns,
      extendsFrom: this.#toExtenders && 'DOUT',
      scan: () => (controller.flags.powerDown ? 0 : { duty: ROWS, slots, blinkFrames: Number(this.#blinks) }),
      row: (row, dots, isBlinked) =>
        dots.set(this.#compose(new Uint8Array(COLUMNS), row, isBlinked).subarray(0, dots.length)),
      writes: (_, ticks) =>
        controller.written.forEach((tick, at) => ticks.fill(tick, at * GLYPH_WIDTH, (at + 1) * GLYPH_WIDTH)),
    });
    controller.onComplete = (tick) => part.onRefresh?.(tick);
    this.reset();
  }

  /** Back to just before the last row, during which the first is shifted out. */
  reset(): void {
    this.#period = PERIODS_PER_ROW - 1;
    this.#rowCount = -2;
    this.fall();
    this.drive();
  }

  /** Forgets its cycles while the oscillator is stopped, since they no longer say what the glass shows. */
  stop(): void {
    this.#part.cycles = [];
  }

  rise(): void {
    if (++this.#period === PERIODS_PER_ROW) this.#beginRow();
    if (this.#period === 0 || this.#period === PERIODS_PER_ROW / 2) this.drive();
    if (this.#period >= SHIFTED_COLUMNS || !this.#toExtenders) return;
    this.#toExtenders.data.set(this.#next[COLUMNS - 1 - this.#period]);
    this.#toExtenders.clock.set(HIGH);
  }

  fall(): void {
    this.#toExtenders?.clock.set(LOW);
  }

  drive(): void {
    const { vdd, vss } = this.#part.rails;
    const low = this.#controller.flags.powerDown ? vdd : vss;
    const levels = biasLevels(BIAS, low, vdd);
    const half = Number(this.#period >= PERIODS_PER_ROW / 2);
    const shown = modulo(this.#rowCount, ROWS);
    if (this.record) {
      this.record.setScan(this.#scanAt(levels, half));
      return this.#recordRow(shown, this.#showing, this.#blinks && isBlinkedOff(this.#rowCount));
    }
    const { selected, idle, on, off } = levels[half];
    this.#toExtenders?.phase.set(half === 0 ? HIGH : LOW);
    this.#toExtenders?.rail.setVolts(low);
    this.#rows.forEach((pin, row) => pin.setVolts(row === shown ? selected : idle));
    this.#columns.forEach((pin, column) => pin.setVolts(this.#showing[column] ? on : off));
  }

  /** Records every row to come, and stops following the oscillator. The last change must have reached the glass. */
  sleep(): void {
    const dots = new Uint8Array(COLUMNS);
    for (let row = 0; row < ROWS; row++)
      for (const isBlinked of this.#blinks ? [false, true] : [false])
        this.#recordRow(row, this.#compose(dots, row, isBlinked), isBlinked);
    this.#oscillator.sleep();
  }

  wake(): void {
    const missed = this.#oscillator.wake();
    if (missed === 0) return;
    const nextFrame = Math.floor(this.#position / PERIODS_PER_FRAME) + 1;
    const position = this.#position + missed;
    this.#rowCount = Math.floor(position / PERIODS_PER_ROW);
    this.#period = modulo(position, PERIODS_PER_ROW);
    this.#composeFor(this.#showing, this.#rowCount);
    this.#composeFor(this.#next, this.#rowCount + 1);
    const frameTicks = 2 * this.#oscillator.halfPeriod * PERIODS_PER_FRAME;
    this.#part.catchUpCycles(this.#origin + nextFrame * frameTicks, frameTicks);
  }

  get #position(): number {
    return this.#rowCount * PERIODS_PER_ROW + this.#period;
  }

  /** When the first frame would have begun, had the oscillator never stopped. */
  get #origin(): number {
    return this.#oscillator.lastRise - 2 * this.#oscillator.halfPeriod * this.#position;
  }

  get #blinks(): boolean {
    const { blinkDisplay, blinkCursor } = this.#controller.flags;
    return blinkDisplay || blinkCursor;
  }

  #scanAt(levels: DriveScan['levels'], half: number): DriveScan {
    const { isRunning, halfPeriod } = this.#oscillator;
    const stepsPerBlink = this.#blinks ? ROWS * FRAMES_PER_BLINK : 0;
    return isRunning
      ? { ...typeAScan(ROWS, levels, this.#origin, halfPeriod * PERIODS_PER_ROW), stepsPerBlink }
      : { ...typeAScan(ROWS, levels), firstStep: 2 * this.#rowCount + half, stepsPerBlink };
  }

  #recordRow(row: number, dots: Uint8Array, isBlinked: boolean): void {
    const lines = this.#lines.fill(0, 0, ROWS);
    lines[row] = 1;
    lines.set(dots.subarray(0, this.#columns.length), ROWS);
    this.record?.setRow(row, lines, isBlinked);
  }

  #beginRow(): void {
    this.#period = 0;
    if (++this.#rowCount % ROWS === 0) this.#part.beginCycle(this.#part.kernel.now);
    [this.#showing, this.#next] = [this.#next, this.#showing];
    this.#composeFor(this.#next, this.#rowCount + 1);
  }

  #composeFor(dots: Uint8Array, rowCount: number): void {
    this.#compose(dots, modulo(rowCount, ROWS), rowCount >= 0 && isBlinkedOff(rowCount));
  }

  #compose(dots: Uint8Array, row: number, isBlinked: boolean): Uint8Array {
    const { memory, cursor, flags } = this.#controller;
    if (flags.blank || (flags.blinkDisplay && isBlinked)) return dots.fill(0);
    for (let position = 0; position < POSITIONS; position++) {
      const glyph = GLYPH_ROM[memory[position]];
      for (let col = 0; col < GLYPH_WIDTH; col++)
        dots[position * GLYPH_WIDTH + col] = Number(glyphDot(glyph, row, col));
    }
    const showsCursor = flags.cursorVisible && !(flags.blinkCursor && isBlinked);
    if (showsCursor && flags.underline === (row === GLYPH_HEIGHT))
      dots.fill(1, cursor * GLYPH_WIDTH, (cursor + 1) * GLYPH_WIDTH);
    return dots;
  }
}

function isBlinkedOff(rowCount: number): boolean {
  return modulo(Math.floor(rowCount / ROWS), FRAMES_PER_BLINK) >= FRAMES_PER_BLINK / 2;
}
