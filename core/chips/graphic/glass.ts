import { abbreviateNames } from '../../base/names.ts';
import { clamp, tabulate } from '../../base/numbers.ts';
import type { InitialState } from '../initial-state.ts';
import type { GlassWiring, UsualGlass } from '../usual-glass.ts';
import type { DisplayRam, RamWrite } from './ram.ts';
import { play, type BusByte, type ByteTaker } from './traffic.ts';
import { commonOf, segmentOf, slotOfLine, type View } from './view.ts';

/** Glass that is sold for a memory a little wider than itself. */
const USUAL_WIDTHS = [102, 128];

/** Libraries that work in tiles of eight columns write a blank or two past a glass that is no multiple of that. */
const inTiles = (columns: number): number => 8 * Math.ceil(columns / 8);

/** Of lines or columns. It is empty until something is added. */
class Extent {
  first = Infinity;
  last = -Infinity;

  get size(): number {
    return Math.max(0, this.last - this.first + 1);
  }

  add(...places: number[]): void {
    this.first = Math.min(this.first, ...places);
    this.last = Math.max(this.last, ...places);
  }
}

/** A part of the memory, and the view in which it is upright. */
export interface UsedArea {
  view: View;
  line: number;
  column: number;
  lines: number;
  columns: number;
  /** The line at each row of the picture, where a glass is known not to show them in order. */
  lineAt?: (row: number) => number;
}

/** Follows the writes to a memory. Call `note` after each byte. */
class AreaFinder {
  readonly #ram: DisplayRam;
  readonly #view: () => View;
  readonly #lines = new Extent();
  /** By segment line, which stays the same when a host turns the picture over. */
  readonly #written = new Extent();
  /** Likewise, but only of those runs of bytes that have a dot set. */
  readonly #drawn = new Extent();
  #run = { line: -1, next: -1, from: 0, hasInk: false };
  /** Just past the last column that has had a dot set. */
  #inkEnd = 0;
  #hasUnseenInk = false;
  #upright: View | undefined;

  constructor(ram: DisplayRam, view: () => View) {
    this.#ram = ram;
    this.#view = view;
    ram.onWrite = (write) => this.#onWrite(write);
  }

  /** The last picture that is shown is upright. Only the first sets the start line, so that later ones can scroll. */
  note(): void {
    if (!this.#hasUnseenInk) return;
    const view = this.#view();
    if (!view.isOn) return;
    this.#upright = { ...view, startLine: (this.#upright ?? view).startLine };
    this.#hasUnseenInk = false;
  }

  /** With nothing written, it has no lines and no columns. */
  get area(): UsedArea {
    const view = this.#upright ?? this.#view();
    const { first, last, size } = this.#segments;
    if (size === 0) return { view, line: 0, column: 0, lines: 0, columns: 0 };
    const column = segmentOf(view, this.#ram.columns, view.mirrorsColumns ? last : first);
    const columns = USUAL_WIDTHS.find((width) => inTiles(width) === size && this.#inkEnd <= column + width) ?? size;
    return { view, line: this.#lines.first, column, lines: this.#lines.size, columns };
  }

  /** Some libraries clear the whole memory, or whole tiles, and then draw on the part that has glass. */
  get #segments(): Extent {
    const [written, drawn] = [this.#written.size, this.#drawn.size];
    const isOverCleared = written > Math.max(...USUAL_WIDTHS) || written === inTiles(drawn);
    return isOverCleared && USUAL_WIDTHS.includes(drawn) ? this.#drawn : this.#written;
  }

  #onWrite({ line, column, lines, columns, hasInk }: RamWrite): void {
    const view = this.#view();
    const lastLine = Math.min(line + lines, view.scrolledLines ?? this.#ram.lines) - 1;
    if (!this.#ram.has(line, column) || lastLine < line) return;
    const [from, to] = [column, column + columns - 1].map((end) => segmentOf(view, this.#ram.columns, end));
    if (line !== this.#run.line || column !== this.#run.next) this.#run = { line, next: column, from, hasInk };
    this.#run.next += columns;
    this.#run.hasInk ||= hasInk;
    this.#hasUnseenInk ||= hasInk;
    if (hasInk) this.#inkEnd = Math.max(this.#inkEnd, column + columns);
    this.#lines.add(line, lastLine);
    this.#written.add(from, to);
    if (this.#run.hasInk) this.#drawn.add(this.#run.from, to);
  }
}

/** Where a capture's data would go in a controller's memory, or beyond it. */
export function writesOf(controller: ByteTaker & { ram: DisplayRam }, bytes: readonly BusByte[]): RamWrite[] {
  const writes: RamWrite[] = [];
  controller.ram.onWrite = (write) => writes.push(write);
  play(controller, bytes);
  return writes;
}

/** Runs a capture's bytes through a controller, to find where its glass is. */
export function findArea(controller: ByteTaker & { ram: DisplayRam; view: View }, bytes: readonly BusByte[]): UsedArea {
  const finder = new AreaFinder(controller.ram, () => controller.view);
  play(controller, bytes, () => finder.note());
  return finder.area;
}

/**
 * A glass of this size that shows the memory upright from the area's corner, or from as near to it as there is room.
 * `columns` is the width of the memory. The chip's pins must be called COM and SEG, from 0.
 */
export function wireArea(area: UsedArea, columns: number, across: number, down: number): GlassWiring | undefined {
  const { view } = area;
  if (across > columns || down > view.rows) return undefined;
  const left = clamp(area.column, 0, columns - across);
  const top = clamp(area.line, 0, (view.scrolledLines ?? view.rows) - down);
  const slots = tabulate(down, (row) => slotOfLine(view, area.lineAt?.(row) ?? top + row));
  // Lines that the start line puts out of the scan cannot be shown, so the glass shows those that are in it.
  const shown = slots.every((slot) => slot < view.rows) ? slots : tabulate(down, (row) => row);
  const com = shown.map((slot) => `lcd.COM${commonOf(view, slot)}`);
  const seg = tabulate(across, (col) => `lcd.SEG${segmentOf(view, columns, left + col)}`);
  return { glass: { com: abbreviateNames(com).join(' '), seg: abbreviateNames(seg).join(' ') } };
}

/** For a chip's `replay`, where no capture says more. */
export function graphicGlass(size: string, columns: number, rows: number): UsualGlass {
  const area = { view: { isOn: true, rows }, line: 0, column: 0, lines: rows, columns };
  return {
    size,
    sizes: `columns x rows, up to ${columns}x${rows}`,
    wire: (across, down) => wireArea(area, columns, across, down),
  };
}

/** The size of a glass that just covers the area, unless nothing was written. */
export function glassOver({ line, column, lines, columns }: UsedArea): Pick<InitialState, 'glass' | 'glassReason'> {
  if (lines === 0) return {};
  return {
    glass: `${columns}x${lines}`,
    glassReason: `The host wrote columns ${column} to ${column + columns - 1} of lines ${line} to ${line + lines - 1}.`,
  };
}
