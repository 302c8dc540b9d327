import { biasLevels } from '../../sim/bias.ts';
import type { Driver } from '../../sim/driver.ts';
import { beyondRails, ofSupply, type Electrical } from '../../sim/electrical/limits.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import type { Net } from '../../sim/net.ts';
import { ANALOG_OUTPUT, FALLING_CLOCK, input, OUTPUT, sampled, supplyPin } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { fixedOhms } from '../output-resistance.ts';
import { BIAS } from './scanner.ts';

/** The controller's is the same. */
export const OUTPUT_RESISTANCE = fixedOhms(10e3, 40e3, 'maximum');
export const FAMILY_LEVELS: Electrical = {
  vil: ofSupply(0.5),
  vih: ofSupply(0.8),
  inputRating: beyondRails(0.3),
  supplyRating: [-0.3, 13],
};

/** The stages in each of the two words of the shift register, which keeps them small integers. */
const WORD_STAGES = 27;
const WORD_MASK = 2 ** WORD_STAGES - 1;

/** A column extender: it shifts as CLOCK falls, latches as PHI rises, and takes its polarity from PHI. */
class Extender {
  declare readonly part: Part;
  declare readonly clock: Net;
  declare readonly phase: Net;
  declare readonly dataIn: Net;
  declare readonly rail: Net;
  declare readonly dataOut: Driver;
  readonly #columns: Driver[];
  readonly #latches: Uint8Array;
  declare readonly last: number;
  #near = 0;
  #far = 0;

  constructor(part: Part, count: number) {
    this.part = part;
    [this.clock, this.phase, this.dataIn, this.rail] = part.inputs('CLOCK PHI DIN VSS');
    this.dataOut = part.output('DOUT');
    this.#columns = part.outputs(`COL1..${count}`);
    this.#latches = new Uint8Array(count);
    this.last = count - 1;
    this.dataOut.set(LOW);
  }

  update(): void {
    if (this.phase.rose) this.#latch();
    if (this.clock.fell) this.#shift();
    if (this.phase.changed || this.rail.changed || !this.part.kernel.hasStarted) this.#drive();
  }

  #stage(index: number): number {
    return (index < WORD_STAGES ? this.#near >> index : this.#far >> (index - WORD_STAGES)) & 1;
  }

  #shift(): void {
    const level = this.dataIn.before;
    this.#far = ((this.#far << 1) | this.#stage(WORD_STAGES - 1)) & WORD_MASK;
    this.#near = ((this.#near << 1) | (level <= HIGH ? level : this.part.sample([this.dataIn]))) & WORD_MASK;
    this.dataOut.set(this.#stage(this.last));
  }

  #latch(): void {
    for (let column = 0; column <= this.last; column++) this.#latches[column] = this.#stage(column);
  }

  #drive(): void {
    const { on, off } = biasLevels(BIAS, this.rail.volts || 0, this.part.supply)[this.phase.level === HIGH ? 0 : 1];
    for (let column = 0; column <= this.last; column++)
      this.#columns[column].setVolts(this.#latches[column] ? on : off);
  }
}

function extender(name: string, count: number): Chip {
  return {
    title: `${name} ${count}-column extender`,
    pins: {
      CLOCK: FALLING_CLOCK,
      PHI: input(LOW),
      DIN: sampled(LOW),
      VSS: supplyPin('low'),
      DOUT: OUTPUT,
      [`COL1..${count}`]: ANALOG_OUTPUT,
    },
    supply: [5, 10],
    electrical: FAMILY_LEVELS,
    outputResistance: OUTPUT_RESISTANCE,
    create(part) {
      part.extender = { input: 'DIN', output: 'DOUT', segments: `COL1..${count}` };
      const chip = new Extender(part, count);
      return { update: () => chip.update() };
    },
  };
}

export const h0551 = extender('H0551', 34);
export const h0552 = extender('H0552', 54);
