import { seededIntegers } from '../../base/random.ts';
import { beyondRails, ofSupply } from '../../sim/electrical/limits.ts';
import { hex, HIGH, LOW } from '../../sim/logic.ts';
import { ANALOG_OUTPUT, input, OUTPUT, pulledUp, supplyPin } from '../../sim/part-type.ts';
import { NEVER } from '../../sim/scanout.ts';
import type { Chip } from '../chip.ts';
import { fixedOhms } from '../output-resistance.ts';
import { shortLoadCheck } from '../short-load.ts';
import { digitGlass } from '../usual-glass.ts';
import { m8438aHost } from './host.ts';
import { detectStart } from './initial-state.ts';
import { Outputs } from './outputs.ts';
import { PowerOnReset } from './power.ts';
import { recognise } from './recognise.ts';

const SUPPLY = [3, 10] as const;
const STAGES = 32;
const DIVIDER = 256;
/** 18 pF gives 80 Hz on the backplane. */
const FARAD_HERTZ = 18e-12 * 80 * DIVIDER;
const DATA_OUT_DELAY = 500;

const [ENABLE_MODE, LATCH_MODE] = [{ MS: HIGH }, { MS: LOW }];
const CLOCK_FALL = ['CLK', 'fall'] as const;
/** The clock rate is stated for a duty of 50%. */
const CLOCK_WIDTH = { rule: 'clock-width', kind: 'width', pin: 'CLK', min: 333, impliedBy: 'clock-rate' } as const;

/** M8438A: a 32-stage shift register and latches, driving segments directly against one backplane. */
export const m8438a: Chip = {
  title: 'M8438A 32-segment driver',
  pins: (options) => ({
    CLK: { ...input(LOW), aliases: ['CLOCK'] },
    DI: { ...input(LOW), mayFloat: true, aliases: ['DATA', 'DIN'] },
    EL: { ...input(LOW), aliases: ['LOAD', 'LATCH'] },
    ...(options.package === 'plcc44' && { MS: pulledUp() }),
    OSC: { ...input(LOW), electrical: { vil: ofSupply(0.1), vih: ofSupply(0.9) } },
    VDD: supplyPin('high'),
    DO: OUTPUT,
    BP: ANALOG_OUTPUT,
    'SEG1..32': ANALOG_OUTPUT,
  }),
  options: {
    package: {
      kind: 'choice',
      choices: ['plcc44', 'dip40'],
      default: 'plcc44',
      help: 'The 40-pin part has no MS pin and is fixed in enable mode.',
    },
    capacitor: {
      kind: 'quantity',
      unit: 'F',
      min: 1e-12,
      max: 1e-9,
      default: 18e-12,
      help: 'Sets the oscillator, unless OSC is wired.',
    },
  },
  supply: SUPPLY,
  electrical: { vil: ofSupply(0.2), vih: ofSupply(0.5), inputRating: beyondRails(0.3), supplyRating: [-0.3, 12] },
  timing: [
    ...[{ ...ENABLE_MODE, EL: HIGH }, LATCH_MODE].flatMap((when) => [
      { rule: 'data-setup', kind: 'setup', pins: 'DI', edge: CLOCK_FALL, min: 150, when } as const,
      { rule: 'data-hold', kind: 'hold', pins: 'DI', edge: CLOCK_FALL, min: 50, when } as const,
      { rule: 'clock-rate', kind: 'period', edge: CLOCK_FALL, min: 1e9 / 1.5e6, when } as const,
      ...[LOW, HIGH].map((level) => ({ ...CLOCK_WIDTH, level, when })),
    ]),
    {
      rule: 'enable-setup',
      kind: 'gap',
      name: 'EL set-up time',
      from: ['EL', 'rise'],
      to: CLOCK_FALL,
      min: 100,
      when: ENABLE_MODE,
    },
    {
      rule: 'enable-hold',
      kind: 'gap',
      name: 'EL hold time',
      from: CLOCK_FALL,
      to: ['EL', 'fall'],
      min: 100,
      when: ENABLE_MODE,
    },
    { rule: 'latch-pulse-width', kind: 'width', pin: 'EL', level: HIGH, min: 175, when: LATCH_MODE },
    { rule: 'clock-to-latch', kind: 'gap', from: CLOCK_FALL, to: ['EL', 'rise'], min: 250, when: LATCH_MODE },
    { rule: 'osc-transition', kind: 'transition', pin: 'OSC', max: 500 },
  ],
  dcRemedy: 'Give OSC a square wave of exactly 50% duty, and drive every cascaded chip from the same one.',
  protocol: m8438aHost,
  outputResistance: fixedOhms(3e3, 40e3, 'maximum'),
  replay: {
    glass: digitGlass(4, (digits) => ({ com: 'lcd.BP', seg: `lcd.SEG1..${8 * digits}` })),
    detectStart,
    recognise,
  },
  create(part) {
    const [clock, dataIn, control] = part.inputs('CLK DI EL');
    const modeSelect = part.has('MS') ? part.input('MS') : undefined;
    const dataOut = part.output('DO');
    const power = new PowerOnReset(part);
    const checkCount = shortLoadCheck(part, clock, STAGES);
    const random = seededIntegers(STAGES);
    // The divider's output is all that can be seen of the oscillator, so that is what runs here.
    const outputs = new Outputs(part, FARAD_HERTZ / part.number('capacitor') / DIVIDER);
    // Stage 1 is bit 0.
    let register = 0;
    let latches = 0;
    let shifted = 0;
    let firstShift = 0;
    let latchedAt = NEVER;
    part.scanouts.push({
      commons: 'BP',
      segments: `SEG1..${STAGES}`,
      scan: () => (power.isOn ? { duty: 1, slots: [0] } : 0),
      row: (_, dots) => dots.forEach((__, stage) => (dots[stage] = (latches >> stage) & 1)),
      writes: (_, ticks) => ticks.fill(latchedAt),
    });

    return {
      update() {
        const powerUp = power.follow();
        if (powerUp) {
          register = powerUp === 'reset' ? 0 : random(2 ** 16) | (random(2 ** 16) << 16);
          [latches, latchedAt] = [register, NEVER];
          dataOut.set(register >>> 31);
        }

        const isLatchMode = modeSelect?.level === LOW;
        const shifts = clock.fell && (isLatchMode || part.sample([control]) === HIGH);
        if (shifts && part.isWired('VDD')) part.checkRange('supply-range', 'the supply', power.volts, SUPPLY, 'V');
        if (shifts && power.isOn) {
          register = (register << 1) | part.sample([dataIn]);
          dataOut.setAfter(DATA_OUT_DELAY, register >>> 31);
          if (shifted++ === 0) firstShift = part.kernel.now;
        }
        if (control.level === (isLatchMode ? HIGH : LOW)) {
          latches = register;
          // With EL tied high the latches follow every shift, and a transfer is a full register's worth.
          if (shifted > 0 && (control.changed || shifted === STAGES)) {
            part.transfer(firstShift, `Latch ${hex(latches >>> 0, 8)} after ${shifted} bits`);
            checkCount(shifted);
            [shifted, latchedAt] = [0, part.kernel.now];
          }
        }
        part.onRefresh?.();
        outputs.update(latches, power.isOn ? power.volts : undefined);
      },
      runOn: () => outputs.stayAwake(),
    };
  },
};
