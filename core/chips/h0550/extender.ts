import { biasLevels } from '../../sim/bias.ts';
import { beyondRails, ofSupply, type Electrical } from '../../sim/electrical/limits.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { ANALOG_OUTPUT, FALLING_CLOCK, input, OUTPUT, sampled, supplyPin } from '../../sim/part-type.ts';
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

/** A column extender: it shifts as CLOCK falls, latches as PHI rises, and takes its polarity from PHI. */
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
      const [clock, phase, dataIn, rail] = part.inputs('CLOCK PHI DIN VSS');
      const dataOut = part.output('DOUT');
      const columns = part.outputs(`COL1..${count}`);
      part.extender = { input: 'DIN', output: 'DOUT', segments: `COL1..${count}` };
      // A ring, so that a shift moves one index instead of every stage. The oldest bit is at `oldest`.
      const ring = new Uint8Array(count);
      const latches = new Uint8Array(count);
      let oldest = 0;
      dataOut.set(LOW);
      const drive = (): void => {
        const { on, off } = biasLevels(BIAS, rail.volts || 0, part.supply)[phase.level === HIGH ? 0 : 1];
        for (let column = 0; column < count; column++) columns[column].setVolts(latches[column] ? on : off);
      };
      return {
        update() {
          if (phase.rose)
            for (let column = 0; column < count; column++)
              latches[column] = ring[(oldest + count - 1 - column) % count];
          if (clock.fell) {
            const level = dataIn.before;
            ring[oldest] = level <= HIGH ? level : part.sample([dataIn]);
            oldest = oldest + 1 === count ? 0 : oldest + 1;
            dataOut.set(ring[oldest]);
          }
          if (phase.changed || rail.changed || !part.kernel.hasStarted) drive();
        },
      };
    },
  };
}

export const h0551 = extender('H0551', 34);
export const h0552 = extender('H0552', 54);
