import { modulo } from '../../base/numbers.ts';
import { isAscii } from '../../panel/tall-font.ts';
import { hex } from '../../sim/logic.ts';
import { NEVER, NO_CLOCK } from '../../sim/scanout.ts';
import type { Executed } from '../graphic/commands.ts';
import { GraphicController, unplacedData } from '../graphic/controller.ts';
import { DisplayRam } from '../graphic/ram.ts';
import type { View } from '../graphic/view.ts';
import { SPACE } from '../text-ram.ts';
import { AFTER_RESET, moveAddress, ST7920_COMMANDS, type State } from './commands.ts';
import { CELL, dotsOf, textMemory, tickOf, WORDS } from './text.ts';

/** Of the memory. The chip scans 32 of its lines. */
export const [COLUMNS, LINES, ROWS] = [256, 64, 32];

/** The instruction set in which a chip that is already running was left. */
export type Mode = 'text' | 'graphics';

export class Controller extends GraphicController<State> {
  /** After an address, the first read gives nothing valid. */
  #isFetched = false;
  #showedGraphics: boolean;

  constructor(running?: Mode, clock = NO_CLOCK) {
    const isGraphic = running === 'graphics';
    super({
      ram: new DisplayRam(COLUMNS, LINES),
      commands: ST7920_COMMANDS,
      afterReset: { ...AFTER_RESET, ...textMemory(clock) },
      running: running && { isOn: true, address: undefined, isExtended: isGraphic, showsGraphics: isGraphic },
    });
    this.#showedGraphics = isGraphic;
  }

  get view(): View {
    const { isStandingBy, scroll, isOn } = this.registers;
    return { isOn: !isStandingBy, rows: ROWS, startLine: scroll, scrolledLines: LINES, fill: isOn ? undefined : 0 };
  }

  get isEightBit(): boolean {
    return this.registers.isEightBit;
  }

  get output(): number | undefined {
    const { memory, address, isLowByte } = this.registers;
    if (!this.#isFetched || address === undefined || memory === 'IRAM') return undefined;
    if (memory === 'GDRAM') return this.ram.readAcross(...this.#dotAt(address));
    return this.registers[memory].bytes[2 * address + Number(isLowByte)];
  }

  protected override get instructionSet(): string {
    return this.registers.isExtended ? 'extended' : 'basic';
  }

  status(): number {
    return (this.registers.address ?? 0) & 0x7f;
  }

  fetch(): void {
    if (this.#isFetched) this.#advance();
    this.#isFetched = true;
  }

  override reset(): void {
    super.reset();
    this.registers.DDRAM.forget();
  }

  override command(byte: number, start?: number): Executed<State> | undefined {
    this.registers.isStandingBy = this.#isFetched = false;
    if (byte < 0x80) this.registers.vertical = undefined;
    const executed = super.command(byte, start);
    this.#showedGraphics ||= this.registers.showsGraphics;
    return executed;
  }

  write(byte: number): string {
    const { memory, address } = this.registers;
    this.registers.vertical = undefined;
    if (address === undefined) return unplacedData(byte);
    if (memory === 'GDRAM') this.ram.writeAcross(...this.#dotAt(address), byte);
    else if (memory !== 'IRAM') this.#writeText(memory, address, byte);
    const place = memory === 'GDRAM' ? `line ${this.#dotAt(address).join(', column ')}` : `${memory} ${hex(address)}`;
    const character = memory === 'DDRAM' && isAscii(byte) ? ` "${String.fromCodePoint(byte)}"` : '';
    this.#advance();
    return `Data ${hex(byte)}${character} to ${place}`;
  }

  override finish(): void {
    if (this.#showedGraphics || this.ram.isBlank) return;
    const message = 'a picture was written, but the graphics were never switched on.';
    this.report({ rule: 'graphics-off', severity: 'warning', message, hint: 'Send 0x34 and then 0x36.' });
  }

  /** A line's dots: its text, inverted where the graphics are set. */
  showLine(line: number, dots: Uint8Array): void {
    const { showsGraphics, showsCursor, memory, address, reversedLine } = this.registers;
    const row = line % CELL;
    if (showsGraphics) dots.set(this.ram.line(line));
    for (let column = 0; column < COLUMNS; column += CELL) {
      const word = this.#wordAt(line, column);
      const isCursor = showsCursor && memory === 'DDRAM' && word === address && row === CELL - 1;
      const bits = isCursor ? 0xffff : dotsOf(this.registers, word, row);
      const shown = Math.floor(line / CELL) === reversedLine ? ~bits : bits;
      if (shown === 0) continue;
      for (let dot = 0; dot < CELL; dot++) dots[column + dot] ^= (shown >> (CELL - 1 - dot)) & 1;
    }
  }

  /** When a line's dots were written. Over graphics, a space gives way to the dots beneath it. */
  showWrites(line: number, ticks: Float64Array, graphics: Float64Array): void {
    const { DDRAM, showsGraphics } = this.registers;
    for (let column = 0; column < COLUMNS; column++) {
      const [word, half] = [this.#wordAt(line, column), Number(column % CELL >= CELL / 2)];
      const drawn = showsGraphics ? graphics[column] : NEVER;
      const givesWay = drawn !== NEVER && DDRAM.bytes[2 * word + half] === SPACE;
      ticks[column] = givesWay ? drawn : Math.max(tickOf(this.registers, word, line % CELL, half), drawn);
    }
  }

  #writeText(memory: 'DDRAM' | 'CGRAM', address: number, byte: number): void {
    const { registers } = this;
    const { DDRAM, isLowByte, shiftsOnWrite, shift, step } = registers;
    registers[memory].write(2 * address + Number(isLowByte), byte);
    if (memory === 'DDRAM' && isLowByte && shiftsOnWrite) registers.shift = modulo(shift + step, WORDS);
    this.onTextWrite(memory === 'DDRAM' && byte !== SPACE);
    if (memory === 'CGRAM' || isAscii(byte) || DDRAM.bytes[2 * address] === 0) return;
    const message = `the text has codes that are not ASCII, such as ${hex(byte)}. They are drawn as boxes.`;
    this.report({ rule: 'character-not-drawn', severity: 'info', message, hint: 'The transfers list each code.' });
  }

  #wordAt(line: number, column: number): number {
    return Math.floor(line / CELL) * WORDS + ((Math.floor(column / CELL) + this.registers.shift) % WORDS);
  }

  #dotAt(address: number): [line: number, column: number] {
    return [Math.floor(address / WORDS), CELL * (address % WORDS) + (this.registers.isLowByte ? 8 : 0)];
  }

  #advance(): void {
    const { registers } = this;
    if (registers.isLowByte) moveAddress(registers, registers.step);
    registers.isLowByte = !registers.isLowByte;
  }
}
