import type { Access, BusDevice } from '../graphic/bus.ts';
import type { Device } from '../graphic/device.ts';
import { COLUMNS, isStatus, type Controller } from './controller.ts';

/** Fewer different bytes could be those of the memory by chance, as when both are blank. */
const MIN_VALUES_READ = 3;

/** A byte that passed for a write, and what the memory held there before. */
interface Overwrite {
  page: number;
  column: number;
  byte: number;
  before: number;
}

/**
 * Stands before a chip in a capture with no RW. A read of the status is known by its value. Reads of data pass for
 * writes until the next command, and are then undone: the first is a dummy, and each of the others gives what the
 * memory held one column before.
 */
export class UnseenReads implements BusDevice {
  readonly #device: Device;
  readonly #chip: Controller;
  readonly #knowsMemory: boolean;
  /** The data between the last two commands, or since the last. */
  #run: Overwrite[] = [];
  #isRunOver = false;
  #readsStatus = false;

  constructor(device: Device, chip: Controller, knowsMemory: boolean) {
    this.#device = device;
    this.#chip = chip;
    this.#knowsMemory = knowsMemory;
  }

  answer(): undefined {}

  take(access: Access): void {
    const { isData, byte } = access;
    if (!isData && isStatus(byte)) {
      this.#readsStatus = true;
      if (byte > 0) this.#report();
      return this.#device.take({ ...access, isRead: true });
    }
    if (isData) this.#noteData(byte);
    this.#device.take(access);
    this.#isRunOver = !isData;
    if (!isData && this.#wasRead()) this.#undo(access);
  }

  #noteData(byte: number): void {
    const { ram, left, registers } = this.#chip;
    const { page, column } = registers;
    if (this.#isRunOver) this.#run = [];
    if (page === undefined || column === undefined || this.#run.length > COLUMNS) return;
    this.#run.push({ page, column, byte, before: ram.readPage(page, left + column) });
  }

  /** To change a dot, a library reads twice and goes back. One that reads a whole row also polls the status. */
  #wasRead(): boolean {
    const [dummy, ...reads] = this.#run;
    const { page, column } = this.#chip.registers;
    const fitsMemory = reads.every(({ byte }, index) => byte === this.#run[index].before);
    if (reads.length === 1) return page === dummy.page && column === dummy.column && (fitsMemory || !this.#knowsMemory);
    return fitsMemory && this.#readsStatus && new Set(reads.map(({ byte }) => byte)).size >= MIN_VALUES_READ;
  }

  #undo({ start }: Access): void {
    const { ram, left } = this.#chip;
    const run = this.#run.splice(0);
    // From the end, since a run that wraps passes its first column twice.
    for (const [index, { page, column, before }] of [...run.entries()].toReversed())
      ram.writePage(page, left + column, run.at(index + 1)?.byte ?? before);
    this.#device.list(start, `The last ${run.length} bytes of data were reads`);
    this.#report();
  }

  #report(): void {
    this.#chip.report({
      rule: 'reads-not-captured',
      severity: 'info',
      message:
        'the host seems to read the chip, but RW has no channel, so reads are told from writes by their pattern.',
      hint: 'Capture RW too if the picture is damaged.',
    });
  }
}
