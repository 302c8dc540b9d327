import { tabulate } from '../../base/numbers.ts';
import { contrastVolts, type ContrastRange, type LcdSupply } from '../../sim/lcd-supply.ts';
import { hex } from '../../sim/logic.ts';
import type { Command } from '../graphic/commands.ts';
import { PagedController, UNKNOWN_ADDRESS } from '../graphic/pages.ts';
import { DisplayRam } from '../graphic/ram.ts';
import type { View } from '../graphic/view.ts';
import { AFTER_RESET, biasOf, MODE, PCD8544_COMMANDS, PCF8812_COMMANDS, type Registers } from './commands.ts';

export interface Variant {
  columns: number;
  rows: number;
  commands: readonly Command<Registers>[];
  ranges: ContrastRange[];
  maxVolts: number;
}

export const VARIANTS: Readonly<Record<string, Variant>> = {
  pcd8544: {
    columns: 84,
    rows: 48,
    commands: PCD8544_COMMANDS,
    ranges: [{ name: '', base: 3.06, step: 0.06 }],
    maxVolts: 8.5,
  },
  pcf8812: {
    columns: 102,
    rows: 65,
    commands: PCF8812_COMMANDS,
    ranges: [
      { name: 'the low range (0x10)', base: 2.94, step: 0.03 },
      { name: 'the high range (0x11)', base: 6.75, step: 0.03 },
    ],
    maxVolts: 9,
  },
};

export const USUAL_VOP = 64;
const RUNNING = { isPoweredDown: false, mode: MODE.normal, ...UNKNOWN_ADDRESS, vop: undefined, biasSystem: 3 };
const BIASES = tabulate(8, (system) => ({ bias: biasOf(system), command: `${hex(0x10 | system)} after 0x21` }));

export class Controller extends PagedController<Registers> {
  readonly #variant: Variant;

  constructor(variant: Variant, isRunning: boolean) {
    const ram = new DisplayRam(variant.columns, variant.rows);
    super({ ram, commands: variant.commands, afterReset: AFTER_RESET, running: isRunning && RUNNING });
    this.#variant = variant;
  }

  get view(): View {
    const { isPoweredDown, mode } = this.registers;
    const fill = mode === MODE.blank ? 0 : mode === MODE.allOn ? 1 : undefined;
    return { isOn: !isPoweredDown, rows: this.#variant.rows, isInverse: mode === MODE.inverse, fill };
  }

  get supply(): LcdSupply {
    const { vop, range, biasSystem } = this.registers;
    const { rows, ranges } = this.#variant;
    const contrast = { name: 'Vop', value: vop ?? USUAL_VOP, max: 127, ranges, range };
    // Zero switches the generator off.
    const volts = vop === 0 && range === 0 ? 0 : contrastVolts(contrast);
    return { volts, bias: biasOf(biasSystem), duty: rows, contrast, biases: BIASES, isAssumed: vop === undefined };
  }

  protected override get instructionSet(): string {
    return this.registers.isExtended ? 'extended' : 'basic';
  }

  protected override describePlace(page: number, column: number): string {
    return `X ${column}, Y ${page}`;
  }
}
