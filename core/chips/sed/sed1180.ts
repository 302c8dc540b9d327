import { HIGH, LOW } from '../../sim/logic.ts';
import { ANALOG_INPUT, ANALOG_OUTPUT, FALLING_CLOCK, input, OUTPUT, sampled } from '../../sim/part-type.ts';
import type { Chip } from '../chip.ts';
import { typicalOhms } from '../output-resistance.ts';
import { shortLoadCheck } from '../short-load.ts';
import { sed1180Host } from './host.ts';
import { levelCheck, SED_LOGIC } from './levels.ts';

const NIBBLES = 16;

/** Epson SED1180: 64 segment lines, loaded a nibble at a time. The first nibble of sixteen ends at SEG0 to SEG3. */
export const sed1180: Chip = {
  title: 'SED1180 64-segment driver',
  pins: {
    'D0..3': sampled(LOW),
    'XSCL LP ECL': FALLING_CLOCK,
    FR: input(LOW),
    EI: { ...sampled(HIGH), mayFloat: false },
    EO: OUTPUT,
    'V0 V2 V3 VSSH': ANALOG_INPUT,
    'SEG0..63': ANALOG_OUTPUT,
  },
  supply: [4.5, 5.5],
  electrical: SED_LOGIC,
  timing: [{ rule: 'clock-rate', kind: 'period', edge: ['XSCL', 'fall'], min: 1e9 / 6e6 }],
  dcRemedy: 'Give FR an even duty, and both drivers the same one.',
  protocol: sed1180Host,
  outputResistance: typicalOhms([5, 9, 14, 20], [11.5e3, 3.6e3, 2.4e3, 1.9e3]),
  create(part) {
    const data = part.inputs('D0..3');
    const [shiftClock, latchPulse, frame, enableClock, enableIn] = part.inputs('XSCL LP FR ECL EI');
    const levels = part.inputs('V0 V2 V3 VSSH');
    const [v0, v2, v3, vssh] = levels;
    const checkLevels = levelCheck(part, levels);
    const checkCount = shortLoadCheck(part, shiftClock, NIBBLES);
    const enableOut = part.output('EO');
    const segments = part.outputs('SEG0..63');
    const ring = new Uint8Array(NIBBLES);
    const latches = new Uint8Array(NIBBLES);
    let oldest = 0;
    let clocks = 0;
    // Until ECL first falls, EI enables the chip directly, so a single driver can do without ECL.
    let isChained = false;
    enableOut.set(LOW);

    const driveNibble = (nibble: number, lines = 0b1111): void => {
      const on = frame.level === HIGH ? vssh : v0;
      const off = frame.level === HIGH ? v3 : v2;
      const bits = latches[nibble];
      for (let line = 0; line < 4; line++)
        if (lines & (8 >> line)) segments[4 * nibble + line].connect(bits & (8 >> line) ? on : off);
    };
    const latch = (): void => {
      for (let nibble = 0; nibble < NIBBLES; nibble++) {
        const bits = ring[(oldest + nibble) % NIBBLES];
        const flipped = bits ^ latches[nibble];
        latches[nibble] = bits;
        if (flipped !== 0) driveNibble(nibble, flipped);
      }
      checkCount(clocks);
      clocks = 0;
    };

    return {
      update() {
        if (latchPulse.fell) latch();
        if (shiftClock.fell && (isChained ? enableOut.level : enableIn.before) === HIGH) {
          ring[oldest] = part.sample(data);
          oldest = (oldest + 1) % NIBBLES;
          clocks++;
        }
        if (enableClock.fell) {
          isChained = true;
          enableOut.set(part.sample([enableIn]));
        }
        const haveLevelsMoved = v0.changed || v2.changed || v3.changed || vssh.changed;
        if (haveLevelsMoved) checkLevels();
        if (haveLevelsMoved || frame.changed || !part.kernel.hasStarted)
          for (let nibble = 0; nibble < NIBBLES; nibble++) driveNibble(nibble);
      },
    };
  },
};
