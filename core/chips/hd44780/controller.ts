import { modulo } from '../../base/numbers.ts';
import { hex } from '../../sim/logic.ts';
import type { Report } from '../../sim/part.ts';
import { NO_CLOCK } from '../../sim/scanout.ts';
import { CommandReader } from '../graphic/commands.ts';
import { textInstructions, type TextRegisters } from '../text-instructions.ts';
import { SPACE, TextRam } from '../text-ram.ts';

export const CELLS = 80;
export const LINE_CELLS = 40;
export const SECOND_LINE = 0x40;
const CGRAM_BYTES = 64;

export const CODE = {
  clear: 0x01,
  entry: 0x04,
  display: 0x08,
  functionSet: 0x20,
  cgramAddress: 0x40,
  ddramAddress: 0x80,
} as const;

/** The HD44780's memories and instruction set, as the internal reset leaves them. It knows nothing of pins or time. */
export class Controller implements TextRegisters {
  static readonly #instructions = textInstructions<Controller>({
    erase(chip) {
      chip.ddram.erase();
      chip.#prefetched = SPACE;
    },
    home(chip) {
      chip.shift = 0;
      chip.#goTo(0, false);
    },
    shiftText: (chip, way) => (chip.shift = modulo(chip.shift - way, CELLS)),
    moveCursor: (chip, way) => chip.#move(way),
  });

  readonly ddram: TextRam;
  readonly cgram: TextRam;
  isEightBit = true;
  hasTwoLines = false;
  isTall = false;
  isOn = false;
  showsCursor = false;
  blinks = false;
  step = 1;
  shiftsOnWrite = false;
  /** Places that the display has moved to the left. */
  shift = 0;
  isInCgram = false;
  /** False from a start in mid-traffic until the host says where it is writing. */
  knowsAddress = true;
  /** An index into `ddram` or `cgram`. */
  #place = 0;
  /** Undefined after a write, when a read gives nothing valid. */
  #prefetched: number | undefined = SPACE;
  readonly #report: Report;
  readonly #reader = new CommandReader<Controller>(Controller.#instructions, this);

  constructor(report: Report, clock = NO_CLOCK) {
    this.ddram = new TextRam(CELLS, SPACE, clock);
    this.cgram = new TextRam(CGRAM_BYTES, 0, clock);
    this.#report = report;
  }

  get ring(): number {
    return this.hasTwoLines ? LINE_CELLS : CELLS;
  }

  /** The cell that the cursor is on, or −1. */
  get cursor(): number {
    return this.isInCgram ? -1 : this.#place;
  }

  get address(): number {
    const isOnSecondLine = !this.isInCgram && this.hasTwoLines && this.#place >= LINE_CELLS;
    return isOnSecondLine ? SECOND_LINE + this.#place - LINE_CELLS : this.#place;
  }

  /** What a data read would give now. */
  get output(): number | undefined {
    return this.#prefetched;
  }

  get #memory(): TextRam {
    return this.isInCgram ? this.cgram : this.ddram;
  }

  /** For a capture that begins after the set-up. */
  assumeRunning(isEightBit: boolean, hasTwoLines: boolean): void {
    [this.isEightBit, this.hasTwoLines, this.isOn, this.knowsAddress] = [isEightBit, hasTwoLines, true, false];
  }

  write(byte: number): string {
    const character = !this.isInCgram && byte >= SPACE && byte < 0x7f ? ` "${String.fromCodePoint(byte)}"` : '';
    const text = `Write${character} ${this.#where()} = ${hex(byte)}`;
    this.#memory.write(this.#place, byte);
    this.#move(this.step);
    this.#prefetched = undefined;
    if (this.shiftsOnWrite && !this.isInCgram) this.shift = modulo(this.shift + this.step, CELLS);
    return text;
  }

  read(): string {
    const text = `Read ${this.#where()} = ${this.#prefetched === undefined ? 'invalid' : hex(this.#prefetched)}`;
    if (this.#prefetched === undefined)
      this.#report({
        rule: 'read-after-write',
        severity: 'warning',
        message: 'RAM was read straight after a write, so the data is not valid.',
        hint: 'Set the address first.',
      });
    this.#move(this.step);
    return text;
  }

  execute(code: number): string {
    return `${this.#perform(code)} (${hex(code)})`;
  }

  #perform(code: number): string {
    const has = (bit: number): boolean => (code & bit) !== 0;
    if (has(CODE.ddramAddress)) return this.#setDdramAddress(code & 0x7f);
    if (has(CODE.cgramAddress)) {
      this.#goTo(code & 0x3f, true);
      return `CGRAM address ${hex(this.address)}`;
    }
    if (has(CODE.functionSet)) {
      [this.isEightBit, this.hasTwoLines, this.isTall] = [has(0x10), has(8), has(4) && !has(8)];
      return `Function set: ${this.isEightBit ? 8 : 4}-bit, ${this.hasTwoLines ? '2 lines' : '1 line'}, 5×${this.isTall ? 10 : 8}`;
    }
    return this.#reader.take(code)?.text ?? '';
  }

  #setDdramAddress(address: number): string {
    const [line, along] = this.hasTwoLines ? [address >> 6, address & 0x3f] : [0, address];
    // Real chips take an address past a line's end as the start of the next.
    this.#goTo((line * LINE_CELLS + Math.min(along, this.ring)) % CELLS, false);
    if (along >= this.ring)
      this.#report({
        rule: 'address-range',
        // Many hosts reach the second line this way, and it works.
        severity: along === this.ring ? 'info' : 'warning',
        message: `address ${hex(address)} is past the end of a line, and was taken as ${hex(this.address)}.`,
        hint: 'Use that address.',
      });
    return `DDRAM address ${hex(address)}`;
  }

  #goTo(place: number, isInCgram: boolean): void {
    // What was written with no known address cannot be placed.
    if (!this.knowsAddress) this.ddram.forget();
    this.knowsAddress = true;
    this.isInCgram = isInCgram;
    this.#place = place;
    this.#move(0);
  }

  #move(by: number): void {
    this.#place = modulo(this.#place + by, this.#memory.bytes.length);
    this.#prefetched = this.#memory.bytes[this.#place];
  }

  #where(): string {
    return `${this.isInCgram ? 'CGRAM ' : ''}[${hex(this.address)}]`;
  }
}
