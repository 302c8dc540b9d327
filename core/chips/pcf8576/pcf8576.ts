import { i2cPins } from '../../protocols/i2c/target.ts';
import { FAST_MODE, i2cTiming, STANDARD_MODE } from '../../protocols/i2c/timing.ts';
import { assumedLevels, CMOS_THRESHOLDS, vddPlus } from '../../sim/electrical/limits.ts';
import { LOW, Z } from '../../sim/logic.ts';
import { IDLE_OPTION, Multiplexer, type Scan } from '../../sim/multiplexer.ts';
import { ANALOG_OUTPUT, pulledUp, ratedInput, type Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { oscillatorOption, START_OPTION } from '../options.ts';
import { fixedOhms } from '../output-resistance.ts';
import { readWordBits } from '../segment-drivers.ts';
import { matrixGlass } from '../usual-glass.ts';
import { busInterface, LONGEST_SPIKE } from './bus.ts';
import { Controller, WORDS } from './controller.ts';
import { pcf8576Host } from './host.ts';
import { detectStart } from './initial-state.ts';
import { recognise } from './recognise.ts';

const CLOCKS_PER_FRAME = 2880;
const POWER_SAVING_DIVISOR = 6;
/** The slot of each backplane at each duty: spare ones repeat others. */
const SLOTS = [[], [0, 0, 0, 0], [0, 1, 0, 1], [0, 1, 2, 1], [0, 1, 2, 3]];
/** The fastest blink has a period of 92,160 clocks, and so changes every 16 frames. */
const FASTEST_BLINK_FRAMES = 16;

function scanOf(part: Part, controller: Controller): Scan {
  const { duty, isOn, blink, savesPower } = controller;
  const divisor = savesPower && part.option('variant') === 'pcf8576' ? POWER_SAVING_DIVISOR : 1;
  return {
    duty,
    // At 1/2 bias a segment that is off follows its backplane, which is static drive if there is only one.
    bias: duty === 1 ? 2 : controller.bias,
    low: part.input('VLCD').volts || 0,
    high: part.supply,
    clocksPerFrame: CLOCKS_PER_FRAME / divisor,
    hertz: part.isWired('CLK') ? undefined : part.number('oscillator') / divisor,
    slots: SLOTS[duty],
    blinkFrames: isOn && blink > 0 ? FASTEST_BLINK_FRAMES * 2 ** (blink - 1) : undefined,
  };
}

/** The other half of a blink is blank, or else the other bank. */
function composeRow(controller: Controller, slot: number, dots: Uint8Array, isBlinked: boolean): void {
  const { duty, memory, isOn, shownBank, swapsBanks } = controller;
  if (!isOn || (isBlinked && !(swapsBanks && duty <= 2))) return;
  readWordBits(memory, controller.bankBit(isBlinked ? 1 - shownBank : shownBank) + slot, dots);
}

function checkWhatShows(part: Part, { memory, isOn, duty }: Controller): void {
  if (!isOn && memory.some((word) => word !== 0))
    part.report({
      rule: 'display-off',
      severity: 'warning',
      message: 'the memory holds a picture, but the display is off.',
      hint: 'Set E in the mode set.',
    });
  // Bit 2, and at 1:2 bit 3, hold the second bank.
  const unused = [0, 0b1010, 0, 0b1000, 0][duty];
  const address = memory.findIndex((word) => (word & unused) !== 0);
  if (address < 0) return;
  const common = 31 - Math.clz32(memory[address] & unused);
  part.report({
    rule: 'data-on-unused-common',
    severity: 'warning',
    nets: [part.input(`BP${common}`)],
    message: `address ${address} has data for BP${common}, but the drive mode is 1:${duty}.`,
    hint: 'Send the mode set before the data.',
    measured: common + 1,
    limit: duty,
  });
}

function create(part: Part): Behaviour {
  const [clock, sync, rail] = part.inputs('CLK SYNC VLCD');
  const addressPins = part.inputs('A0..2');
  const syncOutput = part.isWired('SYNC') ? part.output('SYNC') : undefined;
  const controller = new Controller(() => part.sample(addressPins), part.report, part.kernel);
  controller.isOn = part.option('start') === 'running';
  let hasBegun = controller.isOn;
  const multiplexer = new Multiplexer(part, {
    commons: 'BP0..3',
    segments: 'S0..39',
    scan: () => (hasBegun ? scanOf(part, controller) : part.supply),
    row: (slot, dots, isBlinked) => composeRow(controller, slot, dots, isBlinked),
    writes(slot, ticks) {
      const bit = controller.bankBit(controller.shownBank) + slot;
      ticks.set(controller.written.ticks.subarray(bit * WORDS, (bit + 1) * WORDS));
    },
    needsKernel: part.isWired('CLK') || part.isWired('SYNC'),
    onStep: (step, steps) => syncOutput?.set(step === steps - 2 ? LOW : Z),
  });
  const bus = busInterface(part, controller, () => {
    hasBegun = true;
    multiplexer.refresh();
  });
  const checkLcdSupply = part.whenSettled(() =>
    part.checkRange('lcd-supply-range', 'the LCD supply', part.supply - (rail.volts || 0), [2, 9], 'V'),
  );
  return {
    update() {
      if (rail.changed) checkLcdSupply();
      bus.update();
      if (clock.rose) multiplexer.clock();
      if (sync.fell) multiplexer.synchronise();
      if (rail.changed || !part.kernel.hasStarted) multiplexer.refresh();
    },
    runOn: () => multiplexer.stayAwake(),
    isWorking: () => multiplexer.isWorking,
    finish() {
      bus.finish();
      checkWhatShows(part, controller);
    },
  };
}

/** Philips PCF8576: 40 words of 4 bits on an I²C bus. */
export const pcf8576: Chip = {
  title: 'PCF8576 160-segment I²C driver',
  pins: {
    ...i2cPins(LONGEST_SPIKE),
    'SA0 A0..2': { direction: 'in', rest: LOW, isSampled: true, isOptional: true },
    CLK: { direction: 'in', rest: LOW, isOptional: true },
    SYNC: pulledUp({ direction: 'shared', isOptional: true }),
    VLCD: ratedInput([vddPlus(-11), vddPlus(0)]),
    'BP0..3 S0..39': ANALOG_OUTPUT,
  },
  options: {
    oscillator: oscillatorOption(
      64 * CLOCKS_PER_FRAME,
      'Its own clock, used unless CLK is wired. Real parts run at 125 to 288 kHz.',
    ),
    sa0: { kind: 'integer', min: 0, max: 1, default: 0, help: 'The level of SA0, unless it is wired.' },
    variant: {
      kind: 'choice',
      choices: ['pcf8576', 'pcf8576d', 'pcf85176'],
      default: 'pcf8576',
      help: 'The later parts take a 400 kHz bus, and have no power-saving mode.',
    },
    start: START_OPTION,
    idle: IDLE_OPTION,
  },
  supply: [2, 9],
  electrical: assumedLevels(CMOS_THRESHOLDS, 0.5, [-0.5, 11]),
  timing: (_supply, { variant }) => i2cTiming(variant === 'pcf8576' ? STANDARD_MODE : FAST_MODE),
  dcRemedy: 'Keep CLK running, and join the SYNC pins of cascaded chips.',
  protocol: pcf8576Host,
  outputResistance: fixedOhms(5e3, 7.5e3, 'maximum'),
  replay: {
    recognise,
    glass: matrixGlass('segments x backplanes', 'BP0', 'S0', 40, 4),
    detectStart,
    faster: {
      options: { variant: 'pcf8576d' },
      hint: {
        text: 'That is legal for the PCF8576D and PCF85176. If the chip is one of those, set the option "variant".',
        flag: '--set variant=pcf8576d',
      },
    },
  },
  create,
};
