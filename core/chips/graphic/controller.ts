import { hex } from '../../sim/logic.ts';
import type { Report } from '../../sim/part.ts';
import { CommandReader, type Command, type Executed } from './commands.ts';
import type { DisplayRam } from './ram.ts';
import type { View } from './view.ts';

export interface ControllerSetup<Registers> {
  ram: DisplayRam;
  commands: readonly Command<Registers>[];
  afterReset: Registers;
  /** What differs from that in a chip that begins already running. */
  running?: Partial<Registers> | false;
}

/** A chip's registers and memory, with no pins or time, so that the same code runs in a bench and on a capture's bytes. */
export abstract class GraphicController<Registers extends object = object> {
  readonly ram: DisplayRam;
  readonly registers: Registers;
  /** A part hears of the chip's own findings, and of writes to any memory that it shows besides `ram`. */
  report: Report = () => {};
  onTextWrite: (hasInk: boolean) => void = () => {};
  readonly #afterReset: Registers;
  readonly #reader: CommandReader<Registers>;

  constructor({ ram, commands, afterReset, running }: ControllerSetup<Registers>) {
    this.ram = ram;
    this.registers = { ...afterReset, ...running };
    this.#afterReset = afterReset;
    this.#reader = new CommandReader(commands, this.registers);
  }

  abstract get view(): View;

  /** Returns what it did, for the list of transfers. */
  abstract write(byte: number): string;

  /** The instruction set in force, in a chip that has several. */
  protected get instructionSet(): string | undefined {
    return undefined;
  }

  reset(): void {
    Object.assign(this.registers, this.#afterReset);
    this.#reader.reset();
  }

  command(byte: number, start?: number): Executed<Registers> | undefined {
    return this.#reader.take(byte, start, this.instructionSet);
  }

  /** For findings that only the end of a run can show. */
  finish(): void {}
}

export const unplacedData = (byte: number): string => `Data ${hex(byte)} to an unknown address`;
