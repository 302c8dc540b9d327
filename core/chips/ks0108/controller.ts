import { hex } from '../../sim/logic.ts';
import { CommandReader, toggle, type Command, type Executed } from '../graphic/commands.ts';
import type { DisplayRam } from '../graphic/ram.ts';

/** Of one chip. */
export const [COLUMNS, LINES] = [64, 64];
export const STATUS = { busy: 0x80, off: 0x20, reset: 0x10 } as const;

interface Registers {
  isOn: boolean;
  startLine: number;
  /** Each is unknown in a chip that was already running. */
  page: number | undefined;
  column: number | undefined;
}

export const KS0108_COMMANDS: Command<Registers>[] = [
  { ...toggle<Registers>(0x3e, 'Display', 'isOn', ['off', 'on']), isSetUp: true },
  { code: 0x40, mask: 0xc0, name: 'Column', effect: (state, column) => (state.column = column) },
  { code: 0xb8, mask: 0xf8, name: 'Page', effect: (state, page) => (state.page = page) },
  { code: 0xc0, mask: 0xc0, name: 'Start line', effect: (state, line) => (state.startLine = line) },
];

/** No command has only these bits, so where RW was not captured they show a read of the status. */
export const isStatus = (byte: number): boolean => (byte & ~(STATUS.busy | STATUS.off | STATUS.reset)) === 0;

/** One chip's registers, with no pins or time. Its memory is 64 columns of the module's, from `left`. */
export class Controller {
  readonly #ram: DisplayRam;
  readonly #left: number;
  readonly #registers: Registers;
  readonly #reader: CommandReader<Registers>;
  /** A read gives what the one before it fetched. */
  #fetched: number | undefined;

  constructor(ram: DisplayRam, left: number, isRunning: boolean) {
    const address = isRunning ? undefined : 0;
    this.#ram = ram;
    this.#left = left;
    this.#registers = { isOn: isRunning, startLine: 0, page: address, column: address };
    this.#reader = new CommandReader(KS0108_COMMANDS, this.#registers);
  }

  get isOn(): boolean {
    return this.#registers.isOn;
  }

  /** In the module's memory. It is unknown at first in a chip that was already running. */
  get address(): [page: number, column: number] | undefined {
    const { page, column } = this.#registers;
    return page === undefined || column === undefined ? undefined : [page, this.#left + column];
  }

  get output(): number | undefined {
    return this.#fetched;
  }

  reset(): void {
    Object.assign(this.#registers, { isOn: false, startLine: 0 });
  }

  command(byte: number, start?: number): Executed<Registers> | undefined {
    return this.#reader.take(byte, start);
  }

  /** Returns what it did, for the list of transfers. */
  write(byte: number): string {
    const { page, column } = this.#registers;
    if (page === undefined || column === undefined) return `Data ${hex(byte)} to an unknown address`;
    this.#ram.writePage(page, this.#left + column, byte);
    this.#registers.column = (column + 1) % COLUMNS;
    return `Data ${hex(byte)} to page ${page}, column ${column}`;
  }

  /** At the end of a read. */
  fetch(): void {
    const { page, column } = this.#registers;
    if (page === undefined || column === undefined) return;
    this.#fetched = this.#ram.readPage(page, this.#left + column);
    this.#registers.column = (column + 1) % COLUMNS;
  }

  /** Puts its part of a row of the glass into the module's. */
  showRow(row: number, dots: Uint8Array): void {
    if (this.isOn) this.copyRow(row, dots, (line) => this.#ram.line(line));
  }

  /** The same for anything that is kept for each line of the memory. */
  copyRow<Row extends Uint8Array | Float64Array>(row: number, to: Row, lineOf: (line: number) => Row): void {
    const line = lineOf((row + this.#registers.startLine) % LINES);
    to.set(line.subarray(this.#left, this.#left + COLUMNS), this.#left);
  }
}
