import { expandNames } from '../../base/names.ts';
import { tabulate } from '../../base/numbers.ts';
import type { LcdSupply } from '../../sim/lcd-supply.ts';
import { Multiplexer, type Scan } from '../../sim/multiplexer.ts';
import type { Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import { WriteTimes } from '../../sim/scanout.ts';
import { DisplayChecks, type Remedies } from './checks.ts';
import type { Executed } from './commands.ts';
import type { DisplayRam } from './ram.ts';
import { commonOf, lineInSlot, type View } from './view.ts';

/** How the glass is driven. */
export interface Drive {
  /** With `volts` at 0 while the chip's own supply is switched off. */
  supply: LcdSupply;
  frameHz: number;
  /** The highest level, in a chip whose levels hang from its supply. Left out, they rise from 0 V. */
  top?: number;
  /** For n-line inversion. Left out, the polarity reverses every frame. */
  slotsPerPolarity?: number;
}

export interface DisplaySetup {
  ram: DisplayRam;
  /** The pins, such as `COM0..63`. There is a segment line for each column of the memory. */
  commons: string;
  segments: string;
  /** The pin of a common that shows this line of the memory, in the slot after the others. */
  icons?: { common: string; line: number };
  view: () => View;
  drive: () => Drive;
  /** Fills a line's dots, by column, for a chip that shows more than its `ram`, such as text. */
  readLine?: (line: number, dots: Uint8Array) => void;
  /** Likewise for when they were written. `ofRam` gives the ticks of a line of the `ram`. */
  readWrites?: (line: number, ticks: Float64Array, ofRam: (line: number) => Float64Array) => void;
  /** The lines of the `ram` that go into one line, where that is not the line itself. */
  ramLinesOf?: (line: number) => number[];
  remedies: Remedies;
  /** What the chip's own LCD supply may be set to. */
  supplyRange?: readonly [number, number];
}

/** The glass's side of a graphic controller: it scans the memory, and reports what keeps a picture from showing. */
export class GraphicDisplay {
  readonly checks: DisplayChecks;
  readonly #part: Part;
  readonly #setup: DisplaySetup;
  readonly #multiplexer: Multiplexer;
  readonly #commons: number;
  readonly #written: WriteTimes;
  /** The lines written since the changes were last taken, unless more than that has happened. */
  #changedLines: Set<number> | undefined;

  constructor(part: Part, setup: DisplaySetup) {
    const { ram, commons, segments, icons } = setup;
    this.#part = part;
    this.#setup = setup;
    this.#commons = expandNames(commons).length;
    this.#written = new WriteTimes(ram.lines * ram.columns, part.kernel);
    this.checks = new DisplayChecks(part, setup);
    this.#multiplexer = new Multiplexer(part, {
      commons: icons ? `${commons} ${icons.common}` : commons,
      segments,
      scan: () => this.#scan(),
      row: (slot, dots) => this.#readRow(slot, dots),
      writes: (slot, ticks) => this.#readWrites(slot, ticks),
      takeChanges: () => this.#takeChanges(),
    });
    ram.onWrite = (write) => {
      for (let line = write.line; line < write.line + write.lines; line++) {
        this.#changedLines?.add(line);
        for (let column = write.column; column < write.column + write.columns; column++)
          if (ram.has(line, column)) this.#written.note(line * ram.columns + column);
      }
      this.checks.onWrite(write);
      this.#multiplexer.refresh();
    };
    part.whenSettled(() => this.refresh());
  }

  /** Call after any change of a register. A write to the memory needs no call. */
  refresh(): void {
    this.#changedLines = undefined;
    this.checks.onSettings();
    this.#multiplexer.refresh();
  }

  /** Lists what a `CommandReader` has done, and shows its effect. */
  onCommand(executed: Omit<Executed<unknown>, 'command'> | undefined): void {
    if (!executed) return;
    this.#part.transfer(executed.start, executed.text);
    this.checks.onCommand(executed.fault);
    this.refresh();
  }

  /** All of a chip's behaviour but for `update`. */
  get behaviour(): Required<Omit<Behaviour, 'update'>> {
    return {
      runOn: () => this.#multiplexer.stayAwake(),
      isWorking: () => this.#multiplexer.isWorking,
      finish: () => this.checks.finish(),
    };
  }

  #scan(): Scan | number {
    const view = this.#setup.view();
    const { supply, frameHz, top = supply.volts, slotsPerPolarity = supply.duty } = this.#setup.drive();
    const { volts, bias, duty } = supply;
    if (!view.isOn || volts <= 0) return 0;
    const slots = tabulate(this.#commons, (common) => (common < view.rows ? commonOf(view, common) : duty));
    if (this.#setup.icons) slots.push(view.rows);
    return {
      duty,
      bias,
      low: top - volts,
      high: top,
      clocksPerFrame: duty,
      hertz: duty * frameHz,
      slots,
      slotsPerPolarity,
    };
  }

  #lineIn(view: View, slot: number): number | undefined {
    if (slot < view.rows) return lineInSlot(view, slot);
    return slot === view.rows ? this.#setup.icons?.line : undefined;
  }

  #takeChanges(): ((slot: number) => boolean) | undefined {
    const changed = this.#changedLines;
    this.#changedLines = new Set();
    if (!changed) return undefined;
    const { view, ramLinesOf = (line) => [line] } = this.#setup;
    const shown = view();
    return (slot) => {
      const line = this.#lineIn(shown, slot);
      return line !== undefined && ramLinesOf(line).some((each) => changed.has(each));
    };
  }

  #readWrites(slot: number, ticks: Float64Array): void {
    const { ram, readWrites } = this.#setup;
    const view = this.#setup.view();
    const line = this.#lineIn(view, slot);
    if (line === undefined) return;
    const ofRam = (at: number): Float64Array => this.#written.ticks.subarray(at * ram.columns, (at + 1) * ram.columns);
    if (readWrites) readWrites(line, ticks, ofRam);
    else ticks.set(ofRam(line));
    if (view.mirrorsColumns) ticks.reverse();
  }

  #readRow(slot: number, dots: Uint8Array): void {
    const { ram, readLine } = this.#setup;
    const view = this.#setup.view();
    const line = this.#lineIn(view, slot);
    if (line === undefined) return;
    if (view.fill !== undefined) return void dots.fill(view.fill);
    if (readLine) readLine(line, dots);
    else dots.set(ram.line(line));
    if (view.mirrorsColumns) dots.reverse();
    // Icons are left as they are.
    if (view.isInverse && slot < view.rows) for (let index = 0; index < dots.length; index++) dots[index] ^= 1;
  }
}
