import { hex } from '../../sim/logic.ts';
import { toggle, type Command } from './commands.ts';
import { GraphicController, unplacedData, type ControllerSetup } from './controller.ts';
import type { View } from './view.ts';

/** Each is unknown in a chip that was already running. */
export interface PageAddress {
  page: number | undefined;
  column: number | undefined;
  /** The address runs down a column, and not along a page. */
  isVertical?: boolean;
}

export const UNKNOWN_ADDRESS = { page: undefined, column: undefined };

/** A controller whose bytes are eight dots of one column. */
export abstract class PagedController<Registers extends PageAddress> extends GraphicController<Registers> {
  /** A read gives what the one before it fetched. */
  output: number | undefined;
  /** Its first column, in a memory that it shares with the other chips of a module. */
  readonly left: number;

  constructor(setup: ControllerSetup<Registers>, left = 0) {
    super(setup);
    this.left = left;
  }

  write(byte: number): string {
    const { page, column } = this.registers;
    if (page === undefined || column === undefined) return unplacedData(byte);
    this.ram.writePage(page, this.left + column, this.dotsOf(byte));
    this.advance(page, column, false);
    return `Data ${hex(byte)} to ${this.describePlace(page, column)}`;
  }

  fetch(): void {
    const { page, column } = this.registers;
    if (page === undefined || column === undefined) return;
    this.output = this.ram.readPage(page, this.left + column);
    this.advance(page, column, true);
  }

  /** Moves to the next column or page, and from the end of the memory to its start. */
  protected advance(page: number, column: number, _isRead: boolean): void {
    const { registers, ram } = this;
    const nextColumn = column + 1 < ram.columns ? column + 1 : 0;
    const nextPage = 8 * (page + 1) < ram.lines ? page + 1 : 0;
    if (!registers.isVertical || nextPage === 0) registers.column = nextColumn;
    if (registers.isVertical || nextColumn === 0) registers.page = nextPage;
  }

  /** With the top one in bit 0. */
  protected dotsOf(byte: number): number {
    return byte;
  }

  protected describePlace(page: number, column: number): string {
    return `page ${page}, column ${column}`;
  }
}

/** The registers that the ST7565 family and the PCF8814 have in common, as a reset leaves them. */
export const PAGED_AFTER_RESET = {
  isOn: false,
  isInverse: false,
  isAllOn: false,
  mirrorsColumns: false,
  mirrorsRows: false,
  startLine: 0,
  page: 0 as PageAddress['page'],
  column: 0 as PageAddress['column'],
};

type PagedRegisters = typeof PAGED_AFTER_RESET;

export function pagedView(registers: PagedRegisters, rows: number, scrolledLines: number): View {
  const { isOn, startLine, mirrorsColumns, mirrorsRows, isInverse, isAllOn } = registers;
  const fill = isAllOn ? 1 : undefined;
  return { isOn, rows, startLine, scrolledLines, mirrorsColumns, mirrorsRows, isInverse, fill };
}

/** The commands that set those registers. `lastColumn` has all the bits of a column address set. */
export function pagedCommands(lastColumn: number): Command<PagedRegisters>[] {
  return [
    {
      code: 0x00,
      mask: 0xf0,
      name: 'Column low',
      effect: (state, low) => (state.column = ((state.column ?? 0) & 0xf0) | low),
    },
    {
      code: 0x10,
      mask: 0xf0,
      name: 'Column high',
      effect: (state, high) => (state.column = ((high << 4) & lastColumn) | ((state.column ?? 0) & 0x0f)),
    },
    { code: 0x40, mask: 0xc0, name: 'Start line', effect: (state, line) => (state.startLine = line) },
    toggle(0xa4, 'All points', 'isAllOn', ['normal', 'on']),
    toggle(0xa6, 'Display', 'isInverse', ['normal', 'inverse']),
    toggle(0xae, 'Display', 'isOn', ['off', 'on']),
    { code: 0xb0, mask: 0xf0, name: 'Page', effect: (state, page) => (state.page = page) },
    {
      code: 0xc0,
      mask: 0xf0,
      name: 'Common direction',
      effect: (state, bits) => (state.mirrorsRows = bits >= 8),
      detail: ({ mirrorsRows }) => (mirrorsRows ? 'reversed' : 'normal'),
    },
    { code: 0xe3, name: 'No operation' },
  ];
}
