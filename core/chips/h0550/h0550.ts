import { vddPlus } from '../../sim/electrical/limits.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { Oscillator } from '../../sim/oscillator.ts';
import {
  ANALOG_OUTPUT,
  BIDIRECTIONAL,
  input,
  OUTPUT,
  supplyPin,
  type Behaviour,
  type PinSpec,
} from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { START_OPTION } from '../options.ts';
import { Bus } from './bus.ts';
import { Controller } from './controller.ts';
import { FAMILY_LEVELS, OUTPUT_RESISTANCE } from './extender.ts';
import { checkFrequency, ExternalClockCheck } from './frequency-check.ts';
import { CHARACTER_GLASS } from './glass.ts';
import { h0550Host } from './host.ts';
import { detectStart } from './initial-state.ts';
import { recognise } from './recognise.ts';
import { COLUMNS, OWN_COLUMNS, PERIODS_PER_ROW, Scanner } from './scanner.ts';

/** 100 pF gives 82 kHz. */
const FARAD_HERTZ = 100e-12 * 82e3;
const STROBE = { active: LOW, select: { CS: LOW } };
/** These may swing below the supply, as from a host with more voltage and a common positive rail. */
const CONTROL: PinSpec = { ...input(HIGH), electrical: { inputRating: [vddPlus(-10.3), vddPlus(0.3)] } };

function create(part: Part): Behaviour {
  const controller = new Controller(part.number('seed'), part.report, part.kernel);
  if (part.option('start') === 'running') controller.assumeRunning();
  if (part.option('start') !== 'power-up') controller.noteBusyFlag(false);
  const displayRail = part.input('VDIS');
  const hertz = FARAD_HERTZ / part.number('capacitor');
  const clockCheck = part.isWired('OSC') ? new ExternalClockCheck(part) : undefined;
  if (!clockCheck) checkFrequency(part, hertz);
  const checkDisplayRail = part.whenSettled(() =>
    part.checkRange('display-supply', 'VDIS', displayRail.volts || 0, [-Infinity, 0], 'V'),
  );
  // A change reaches the glass only after the row that was being shifted out, and the one that was showing.
  let periodsToShow = 0;
  // A read may move the cursor too, so the scan is followed for that long after any access.
  let periodsToSleep = 0;
  const bus = new Bus(part, controller, () => {
    part.onRefresh?.();
    periodsToShow = 2 * PERIODS_PER_ROW;
    if (controller.flags.rapidLoad) scanner.reset();
    if (!controller.isRunning) {
      scanner.stop();
      clockCheck?.pause();
    }
    oscillator.run(controller.isRunning);
    scanner.drive();
  });
  const oscillator: Oscillator = new Oscillator(part, 'OSC', hertz, (rose) => {
    if (!rose) return scanner.fall();
    clockCheck?.rise();
    periodsToShow = controller.isBusy ? 2 * PERIODS_PER_ROW : Math.max(0, periodsToShow - 1);
    controller.tick();
    bus.refresh();
    scanner.rise();
    if (scanner.record && --periodsToSleep <= 0 && periodsToShow === 0) scanner.sleep();
  });
  const scanner = new Scanner(part, controller, oscillator);
  return {
    update() {
      scanner.wake();
      periodsToSleep = Math.max(periodsToSleep, 2 * PERIODS_PER_ROW);
      bus.update();
      oscillator.run(controller.isRunning);
      oscillator.follow();
      if (!displayRail.changed && part.kernel.hasStarted) return;
      checkDisplayRail();
      part.onRefresh?.();
      scanner.drive();
    },
    isWorking: () => controller.isRunning && (controller.isBusy || periodsToShow > 0),
    runOn() {
      clockCheck?.pause();
      scanner.wake();
      periodsToSleep = Infinity;
    },
    finish() {
      clockCheck?.finish();
      controller.finish();
    },
  };
}

/** Hughes H0550: a 32-character controller at 1/8 duty and 1/4 bias, with 12 columns of its own. */
export const h0550: Chip = {
  title: 'H0550 character controller',
  pins: ({ columns }) => ({
    // The bus swings down to the host's ground, −VBUS, and the other outputs to VDIS.
    'BUS0..7': { ...BIDIRECTIONAL, isSampled: true, electrical: { vol: 0 } },
    'MWR MRD CS': CONTROL,
    OSC: { ...input(HIGH), isOptional: true },
    VDIS: supplyPin('low'),
    ...(columns === OWN_COLUMNS && { 'CLOCK DOUT PHI': OUTPUT, V551: ANALOG_OUTPUT }),
    [`ROW1..8 COL1..${Number(columns)}`]: ANALOG_OUTPUT,
  }),
  options: {
    columns: {
      kind: 'integer',
      min: OWN_COLUMNS,
      max: COLUMNS,
      default: OWN_COLUMNS,
      help: 'More than its own 12 make it a module, which has its extenders inside and no pins for them.',
    },
    capacitor: {
      kind: 'quantity',
      unit: 'F',
      min: 1e-12,
      max: 1e-8,
      default: 100e-12,
      help: 'Sets the oscillator, unless OSC is wired.',
    },
    seed: {
      kind: 'integer',
      min: 0,
      max: 2 ** 31 - 1,
      default: 0,
      help: 'Chooses the arbitrary state in which it wakes.',
    },
    start: START_OPTION,
  },
  supply: [5, 10],
  electrical: FAMILY_LEVELS,
  strobes: { MWR: STROBE, MRD: STROBE },
  timing: [
    { rule: 'data-setup', kind: 'setup', pins: 'BUS0..7', edge: ['MWR', 'fall'], min: 20 },
    { rule: 'data-during-write', kind: 'stable', pins: 'BUS0..7', pin: 'MWR', level: LOW },
    { rule: 'data-hold', kind: 'hold', pins: 'BUS0..7', edge: ['MWR', 'rise'], min: 75 },
    { rule: 'write-width-low', kind: 'width', pin: 'MWR', level: LOW, min: 600 },
    { rule: 'write-width-high', kind: 'width', pin: 'MWR', level: HIGH, min: 600 },
    { rule: 'read-width-low', kind: 'width', pin: 'MRD', level: LOW, min: 600 },
    { rule: 'read-width-high', kind: 'width', pin: 'MRD', level: HIGH, min: 600 },
  ],
  dcRemedy:
    'Keep the oscillator running and end any rapid load. Two controllers need one oscillator and a simultaneous rapid load.',
  protocol: h0550Host,
  outputResistance: OUTPUT_RESISTANCE,
  replay: { glass: CHARACTER_GLASS, detectStart, recognise },
  create,
};
