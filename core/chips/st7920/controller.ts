import { modulo } from '../../base/numbers.ts';
import { isAscii } from '../../panel/tall-font.ts';
import { hex } from '../../sim/logic.ts';
import { NEVER, NO_CLOCK, WriteTimes } from '../../sim/scanout.ts';
import { CommandReader, type Executed } from '../graphic/commands.ts';
import { DisplayRam } from '../graphic/ram.ts';
import { AFTER_RESET, CLEAR, moveAddress, SPACE, ST7920_COMMANDS, WORDS, type State } from './commands.ts';
import { CELL, patternAt, wordRow } from './text.ts';

/** Of the memory. The chip scans 32 of its lines. */
export const [COLUMNS, LINES, ROWS] = [256, 64, 32];

/** Of the DDRAM, and of the CGRAM. */
const BYTES = 2 * 4 * WORDS;

/** The instruction set in which a chip that is already running was left. */
export type Mode = 'text' | 'graphics';

/** The registers and the memories, with no pins or time. */
export class Controller {
  readonly ram = new DisplayRam(COLUMNS, LINES);
  readonly state: State;
  readonly #cgram = new Uint8Array(BYTES);
  readonly #written: Record<'DDRAM' | 'CGRAM', WriteTimes>;
  readonly #reader: CommandReader<State>;
  /** After an address, the first read gives nothing valid. */
  #isFetched = false;

  constructor(running?: Mode, clock = NO_CLOCK) {
    this.#written = { DDRAM: new WriteTimes(BYTES, clock), CGRAM: new WriteTimes(BYTES, clock) };
    const isGraphic = running === 'graphics';
    const assumed = running && { isOn: true, address: undefined, isExtended: isGraphic, showsGraphics: isGraphic };
    this.state = { ...AFTER_RESET, ...assumed, ddram: new Uint8Array(BYTES).fill(SPACE) };
    this.#reader = new CommandReader(ST7920_COMMANDS, this.state);
  }

  /** What a data read would give now. */
  get output(): number | undefined {
    const { memory, address, isLowByte } = this.state;
    if (!this.#isFetched || address === undefined) return undefined;
    if (memory === 'GDRAM') return this.ram.readAcross(...this.#dotAt(address));
    return this.#bytes?.[2 * address + Number(isLowByte)];
  }

  get #bytes(): Uint8Array | undefined {
    const { memory, ddram } = this.state;
    return memory === 'DDRAM' ? ddram : memory === 'CGRAM' ? this.#cgram : undefined;
  }

  reset(): void {
    Object.assign(this.state, AFTER_RESET);
    this.state.ddram.fill(SPACE);
    this.#written.DDRAM.ticks.fill(NEVER);
  }

  command(byte: number, start?: number): Executed<State> | undefined {
    const { state } = this;
    state.isStandingBy = this.#isFetched = false;
    if (byte < 0x80) state.vertical = undefined;
    if (byte === CLEAR && !state.isExtended) this.#written.DDRAM.noteAll();
    return this.#reader.take(byte, start, state.isExtended ? 'extended' : 'basic');
  }

  /** Returns what it did, for the list of transfers. */
  write(byte: number): string {
    const { state } = this;
    const { memory, address, isLowByte } = state;
    state.vertical = undefined;
    if (address === undefined) return `Data ${hex(byte)} to an unknown address`;
    const bytes = this.#bytes;
    if (bytes) bytes[2 * address + Number(isLowByte)] = byte;
    else if (memory === 'GDRAM') this.ram.writeAcross(...this.#dotAt(address), byte);
    if (memory === 'DDRAM' || memory === 'CGRAM') this.#written[memory].note(2 * address + Number(isLowByte));
    const place = memory === 'GDRAM' ? `line ${this.#dotAt(address).join(', column ')}` : `${memory} ${hex(address)}`;
    if (memory === 'DDRAM' && isLowByte && state.shiftsOnWrite) state.shift = modulo(state.shift + state.step, WORDS);
    this.#advance();
    return `Data ${hex(byte)}${memory === 'DDRAM' && isAscii(byte) ? ` "${String.fromCodePoint(byte)}"` : ''} to ${place}`;
  }

  /** At the end of a data read. */
  fetch(): void {
    if (this.#isFetched) this.#advance();
    this.#isFetched = true;
  }

  /** A line's dots: its text, inverted where the graphics are set. */
  showLine(line: number, dots: Uint8Array): void {
    const { ddram, shift, showsGraphics, showsCursor, memory, address, reversedLine } = this.state;
    const [textLine, row] = [Math.floor(line / CELL), line % CELL];
    if (showsGraphics) dots.set(this.ram.line(line));
    for (let place = 0; place < WORDS; place++) {
      const word = textLine * WORDS + ((place + shift) % WORDS);
      const isCursor = showsCursor && memory === 'DDRAM' && word === address && row === CELL - 1;
      const bits = isCursor ? 0xffff : wordRow(ddram[2 * word], ddram[2 * word + 1], row, this.#cgram);
      const shown = textLine === reversedLine ? ~bits : bits;
      if (shown === 0) continue;
      for (let dot = 0; dot < CELL; dot++) dots[place * CELL + dot] ^= (shown >> (CELL - 1 - dot)) & 1;
    }
  }

  /** When a line's dots were written. Over graphics, a space gives way to the dots beneath it. */
  showWrites(line: number, ticks: Float64Array, graphics: Float64Array): void {
    const { ddram, shift, showsGraphics } = this.state;
    const { DDRAM, CGRAM } = this.#written;
    for (let column = 0; column < COLUMNS; column++) {
      const high = 2 * (Math.floor(line / CELL) * WORDS + ((Math.floor(column / CELL) + shift) % WORDS));
      const half = Number(column % CELL >= CELL / 2);
      const pattern = ddram[high] === 0 ? CGRAM.ticks[patternAt(ddram[high + 1], line % CELL) + half] : NEVER;
      const text = Math.max(DDRAM.ticks[high + half], pattern);
      const drawn = showsGraphics ? graphics[column] : NEVER;
      ticks[column] = drawn !== NEVER && ddram[high + half] === SPACE ? drawn : Math.max(text, drawn);
    }
  }

  #dotAt(address: number): [line: number, column: number] {
    return [Math.floor(address / WORDS), CELL * (address % WORDS) + (this.state.isLowByte ? 8 : 0)];
  }

  #advance(): void {
    const { state } = this;
    if (state.isLowByte) moveAddress(state, state.step);
    state.isLowByte = !state.isLowByte;
  }
}
