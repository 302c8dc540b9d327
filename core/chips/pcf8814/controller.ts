import { tabulate } from '../../base/numbers.ts';
import { contrastVolts, type LcdSupply } from '../../sim/lcd-supply.ts';
import { hex } from '../../sim/logic.ts';
import type { Drive } from '../graphic/display.ts';
import { PagedController, pagedView, UNKNOWN_ADDRESS } from '../graphic/pages.ts';
import { DisplayRam } from '../graphic/ram.ts';
import type { View } from '../graphic/view.ts';
import { AFTER_RESET, steBias, VARIANTS, type Registers, type Variant } from './commands.ts';

export const COLUMNS = 96;
/** VLCD is 3 V, and 40 mV more for each step of Vop. */
const [BASE_VOLTS, STEP_VOLTS, VOLUME_STEPS] = [3, 0.04, 32];
/** The STE2007's after a reset. No glass of so many rows works in range 0, so that leaves it to the factory's setting. */
const FACTORY_RANGE = 4;
const RUNNING = { isOn: true, isPumping: true, ...UNKNOWN_ADDRESS };
const STE_BIASES = tabulate(7, (setting) => ({ bias: steBias(setting), command: hex(0x30 | setting) }));

const reverseBits = (byte: number): number =>
  tabulate(8, (bit) => ((byte >> bit) & 1) << (7 - bit)).reduce((all, bit) => all | bit);

export class Controller extends PagedController<Registers> {
  readonly #variant: Variant;

  constructor(variant: Variant, isRunning: boolean) {
    const ram = new DisplayRam(COLUMNS, variant.duties[0]);
    super({ ram, commands: variant.commands, afterReset: AFTER_RESET, running: isRunning && RUNNING });
    this.#variant = variant;
  }

  get view(): View {
    return pagedView(this.registers, this.#variant.duties[this.registers.duty], this.ram.lines);
  }

  get drive(): Drive {
    const { frameRate, inversion } = this.registers;
    const frameHz = this.#variant.frameRates[frameRate];
    return { supply: this.#supply, frameHz, slotsPerPolarity: inversion || undefined };
  }

  get #supply(): LcdSupply {
    const { isPumping, range, volume, trim, bias, duty } = this.registers;
    const ranges = tabulate(8, (setting) => ({
      name: `Vop range ${setting} (${hex(0x20 | setting)})`,
      base: BASE_VOLTS + (VOLUME_STEPS * setting + trim) * STEP_VOLTS,
      step: STEP_VOLTS,
    }));
    const max = VOLUME_STEPS - 1;
    const contrast = { name: 'electronic volume', value: volume, max, ranges, range: range || FACTORY_RANGE };
    return {
      volts: isPumping ? contrastVolts(contrast) : 0,
      bias,
      duty: this.#variant.duties[duty],
      contrast,
      biases: this.#variant === VARIANTS.ste2007 ? STE_BIASES : undefined,
      isAssumed: range === 0,
    };
  }

  takeAnswer(): number | undefined {
    const { answer } = this.registers;
    this.registers.answer = undefined;
    return answer;
  }

  protected override dotsOf(byte: number): number {
    return this.registers.isMsbOnTop ? reverseBits(byte) : byte;
  }
}
