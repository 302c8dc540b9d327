import { HIGH, LOW } from '../../sim/logic.ts';
import { ANALOG_INPUT, ANALOG_OUTPUT, FALLING_CLOCK, input, OUTPUT } from '../../sim/part-type.ts';
import { nanoseconds } from '../../sim/time.ts';
import type { Chip } from '../chip.ts';
import { typicalOhms } from '../output-resistance.ts';
import { levelCheck, SED_LOGIC } from './levels.ts';

/** Epson SED1190: a 64-stage shift register that selects common lines. */
export const sed1190: Chip = {
  title: 'SED1190 64-common driver',
  pins: {
    'DI FR': input(LOW),
    YSCL: FALLING_CLOCK,
    LAT: { ...input(HIGH), isPulled: true },
    INH: input(HIGH),
    DO: OUTPUT,
    'V0 V1 V4 VSSH': ANALOG_INPUT,
    'COM0..63': ANALOG_OUTPUT,
  },
  options: {
    delay: {
      kind: 'quantity',
      unit: 's',
      min: 0,
      max: 3e-6,
      default: 0,
      help: 'The delay from YSCL, FR or INH to the commons. The data sheet allows 3 µs.',
    },
  },
  supply: [4.5, 5.5],
  electrical: SED_LOGIC,
  timing: [{ rule: 'clock-rate', kind: 'period', edge: ['YSCL', 'fall'], min: 1e9 / 2.5e6 }],
  dcRemedy: 'Give FR an even duty, and make the levels mirror each other about their middle.',
  outputResistance: typicalOhms([5, 9, 14, 20], [3e3, 1.3e3, 900, 800]),
  create(part) {
    const [dataIn, clock, frame, transparent, enable] = part.inputs('DI YSCL FR LAT INH');
    const levels = part.inputs('V0 V1 V4 VSSH');
    const [v0, v1, v4, vssh] = levels;
    const checkLevels = levelCheck(part, levels);
    const dataOut = part.output('DO');
    const commons = part.outputs('COM0..63');
    const delay = nanoseconds(part.number('delay'));
    // Stages 0 to 31, and 32 to 63, from the lowest bit.
    const stages = new Int32Array(2);
    const shown = new Int32Array(2);
    let held = LOW;
    /** Undefined if the levels have moved since the commons were last driven. */
    let shownPolarity: boolean | undefined;
    dataOut.set(LOW);

    const drive = (selection: Int32Array, isSecondPolarity: boolean, isEnabled: boolean): void => {
      const selected = isSecondPolarity ? v0 : vssh;
      const idle = isSecondPolarity ? v4 : v1;
      for (let word = 0; word < shown.length; word++) {
        const bits = isEnabled ? selection[word] : 0;
        for (let due = isSecondPolarity === shownPolarity ? bits ^ shown[word] : -1; due !== 0; due &= due - 1) {
          const bit = 31 - Math.clz32(due & -due);
          commons[32 * word + bit].connect((bits >> bit) & 1 ? selected : idle);
        }
        shown[word] = bits;
      }
      shownPolarity = isSecondPolarity;
    };

    return {
      update() {
        if (clock.fell) {
          stages[1] = (stages[1] << 1) | (stages[0] >>> 31);
          stages[0] = (stages[0] << 1) | (transparent.before === LOW ? held : part.sample([dataIn]));
          dataOut.set(stages[1] >>> 31);
        }
        if (transparent.level !== LOW) held = Number(dataIn.level === HIGH);
        const areLevelsMoving = v0.changed || v1.changed || v4.changed || vssh.changed;
        if (areLevelsMoving) checkLevels();
        if (areLevelsMoving || !part.kernel.hasStarted) shownPolarity = undefined;
        else if (!clock.fell && !frame.changed && !enable.changed) return;
        const [isSecondPolarity, isEnabled] = [frame.level === HIGH, enable.level !== LOW];
        if (delay === 0 || !part.kernel.hasStarted) return drive(stages, isSecondPolarity, isEnabled);
        const selection = stages.slice();
        part.kernel.after(
          delay,
          part.timer(() => drive(selection, isSecondPolarity, isEnabled)),
        );
      },
    };
  },
};
