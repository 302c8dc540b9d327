import { contrastVolts, type ContrastRange, type LcdSupply } from '../../sim/lcd-supply.ts';
import { hex } from '../../sim/logic.ts';
import { PagedController, pagedView, UNKNOWN_ADDRESS } from '../graphic/pages.ts';
import { DisplayRam } from '../graphic/ram.ts';
import type { View } from '../graphic/view.ts';
import { AFTER_RESET, ALL_POWER, type Registers } from './commands.ts';
import { BIASES, COLUMNS, LINES, type Variant } from './variants.ts';

const MAX_VOLUME = 63;
/** Each step of the volume is this part of the regulator's full output. */
const VOLUME_STEP = 1 / 162;

const RUNNING = { isOn: true, power: ALL_POWER, ...UNKNOWN_ADDRESS, ratio: undefined, volume: undefined };

/** Left out, the memory and the duty are the whole chip's. */
interface Wiring {
  columns?: number;
  duty?: number;
  isRunning: boolean;
  /** An LCD voltage from outside the chip. */
  vlcd?: number;
}

export class Controller extends PagedController<Registers> {
  readonly #variant: Variant;
  readonly #duty: number;
  readonly #vlcd: number | undefined;
  readonly #ranges: ContrastRange[];

  constructor(variant: Variant, { columns = COLUMNS, duty = LINES + 1, isRunning, vlcd }: Wiring) {
    const ram = new DisplayRam(columns, LINES + 1);
    super({ ram, commands: variant.commands, afterReset: AFTER_RESET, running: isRunning && RUNNING });
    this.#variant = variant;
    this.#duty = duty;
    this.#vlcd = vlcd;
    this.#ranges = variant.ratios.map((ratio, setting) => ({
      name: `regulator ratio ${setting} (${hex(0x20 | setting)})`,
      base: ratio * variant.reference * (1 - MAX_VOLUME * VOLUME_STEP),
      step: ratio * variant.reference * VOLUME_STEP,
    }));
  }

  get view(): View {
    return pagedView(this.registers, this.#duty - 1, LINES);
  }

  get supply(): LcdSupply {
    const { power, ratio, volume, bias } = this.registers;
    const biases = BIASES[this.#duty].map((choice, bit) => ({ bias: choice, command: hex(0xa2 | bit) }));
    const scan = { duty: this.#duty, bias: biases[bias].bias, biases };
    if (this.#vlcd !== undefined) return { ...scan, volts: this.#vlcd };
    const contrast = {
      name: 'electronic volume',
      value: volume ?? AFTER_RESET.volume ?? 0,
      max: MAX_VOLUME,
      ranges: this.#ranges,
      range: ratio ?? AFTER_RESET.ratio ?? 0,
    };
    const volts = power === ALL_POWER ? contrastVolts(contrast) : 0;
    return { ...scan, volts, contrast, isAssumed: ratio === undefined || volume === undefined };
  }

  status(isInReset: boolean): number {
    const { mirrorsColumns, isOn } = this.registers;
    return ((mirrorsColumns ? 0x40 : 0) | (isOn ? 0x20 : 0) | (isInReset ? 0x90 : 0)) ^ this.#variant.statusInversion;
  }

  protected override get instructionSet(): string | undefined {
    return this.registers.isExtended ? 'extended' : undefined;
  }

  /** The column stops past the last one, unless the chip is told to wrap. */
  protected override advance(page: number, column: number, isRead: boolean): void {
    const { registers, ram } = this;
    if (isRead && registers.modifyFrom !== undefined) return;
    const isWrapping = column === ram.columns - 1 && (registers.wraps & 2) !== 0;
    registers.column = isWrapping ? 0 : Math.min(column + 1, Math.max(column, ram.columns));
    if (isWrapping && registers.wraps & 1) registers.page = (page + 1) % (LINES / 8);
  }
}
