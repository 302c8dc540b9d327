import { toggle, type Command } from '../graphic/commands.ts';
import { PagedController, UNKNOWN_ADDRESS, type PageAddress } from '../graphic/pages.ts';
import { DisplayRam } from '../graphic/ram.ts';
import type { View } from '../graphic/view.ts';

/** Of one chip. */
export const [COLUMNS, LINES] = [64, 64];
const STATUS = { busy: 0x80, off: 0x20, reset: 0x10 };

/** A reset leaves the address as it is. */
const AFTER_RESET = { isOn: false, startLine: 0 };
type Registers = typeof AFTER_RESET & PageAddress;

export const KS0108_COMMANDS: Command<Registers>[] = [
  { ...toggle<Registers>(0x3e, 'Display', 'isOn', ['off', 'on']), isSetUp: true },
  { code: 0x40, mask: 0xc0, name: 'Column', effect: (state, column) => (state.column = column) },
  { code: 0xb8, mask: 0xf8, name: 'Page', effect: (state, page) => (state.page = page) },
  { code: 0xc0, mask: 0xc0, name: 'Start line', effect: (state, line) => (state.startLine = line) },
];

/** No command has only these bits, so where RW was not captured they show a read of the status. */
export const isStatus = (byte: number): boolean => (byte & ~(STATUS.busy | STATUS.off | STATUS.reset)) === 0;

/** One chip. Its memory is 64 columns of the module's, from `left`. */
export class Controller extends PagedController<Registers> {
  constructor(isRunning: boolean, ram = new DisplayRam(COLUMNS, LINES), left = 0) {
    const running = isRunning && { isOn: true, ...UNKNOWN_ADDRESS };
    super({ ram, commands: KS0108_COMMANDS, afterReset: { ...AFTER_RESET, page: 0, column: 0 }, running }, left);
  }

  get view(): View {
    const { isOn, startLine } = this.registers;
    return { isOn, startLine, rows: LINES };
  }

  status(isInReset: boolean): number {
    return (this.registers.isOn ? 0 : STATUS.off) | (isInReset ? STATUS.reset : 0);
  }

  override reset(): void {
    Object.assign(this.registers, AFTER_RESET);
  }

  protected override advance(_page: number, column: number): void {
    this.registers.column = (column + 1) % COLUMNS;
  }
}
