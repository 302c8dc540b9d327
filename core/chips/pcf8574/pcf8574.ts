import { i2cPins, I2cTarget } from '../../protocols/i2c/target.ts';
import { FAST_MODE, i2cTiming, STANDARD_MODE } from '../../protocols/i2c/timing.ts';
import { beyondRails, CMOS_THRESHOLDS } from '../../sim/electrical/limits.ts';
import { hex, LOW, Z } from '../../sim/logic.ts';
import { pulledUp, THREE_STATE, type Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { choiceOption } from '../options.ts';
import { ADDRESS_RANGES, detectStart, variantAt } from './address.ts';
import { backpackHost } from './host.ts';

const LONGEST_SPIKE = 100;

function create(part: Part): Behaviour {
  const address = part.number('address');
  if (!variantAt(address)) part.refuse(`cannot have the address ${hex(address)}. It is ${ADDRESS_RANGES}.`);
  const [pins, drivers, interrupt] = [part.inputs('P0..7'), part.outputs('P0..7'), part.output('INT')];
  const levels = (): number => pins.reduce((bits, { level }, bit) => bits | (Number(level !== LOW) << bit), 0);
  // A pin that is high is only pulled up, which is what lets it be an input.
  const drive = (value: number): void => drivers.forEach((pin, bit) => pin.set((value >> bit) & 1 ? Z : LOW));
  let latch = part.number('port');
  /** The port as it was last read or written. INT is low while the pins differ from it. */
  let known = latch;
  const settleInterrupt = part.whenSettled(() => interrupt.set(levels() === known ? Z : LOW));
  const bus = new I2cTarget(part, {
    address: () => address,
    addressHint: `Set its option "address": ${ADDRESS_RANGES}.`,
    write(value, start) {
      known = latch = value;
      drive(latch);
      part.transfer(start, `Port = ${hex(value)}`);
    },
    read: () => (known = levels()),
    onRead(value, start) {
      // The capture holds what the parts on the port really answered.
      if (part.isReplayed('SDA')) drive((known = value & latch));
      part.transfer(start, `Read port = ${hex(value)}`);
    },
  });
  const hasInterrupt = part.isWired('INT');
  drive(latch);
  return {
    update() {
      bus.update();
      if (hasInterrupt) settleInterrupt();
    },
    finish: () => bus.finish(),
  };
}

/** The PCF8574 and the PCF8574A, which differ only in their addresses. */
export const pcf8574: Chip = {
  title: 'PCF8574 I²C port expander',
  pins: {
    ...i2cPins(LONGEST_SPIKE),
    'P0..7': pulledUp({ direction: 'shared', isOptional: true, expands: 'SDA' }),
    INT: { ...THREE_STATE, isOptional: true },
  },
  options: {
    address: { kind: 'integer', min: 0x20, max: 0x3f, default: 0x27, help: `As A0 to A2 set it: ${ADDRESS_RANGES}.` },
    port: {
      kind: 'integer',
      min: 0,
      max: 0xff,
      default: 0xff,
      help: 'P7 to P0 when the run begins: 0xFF at power-up.',
    },
    speed: choiceOption(
      ['standard', 'fast'],
      'The limits of its bus: 100 kHz, or 400 kHz for a look-alike such as the PCA8574.',
    ),
  },
  supply: [2.5, 6],
  electrical: { ...CMOS_THRESHOLDS, inputRating: beyondRails(0.5), supplyRating: [-0.5, 7] },
  timing: (_, { speed }) => i2cTiming(speed === 'fast' ? FAST_MODE : STANDARD_MODE),
  protocol: backpackHost,
  replay: {
    detectStart,
    faster: {
      options: { speed: 'fast' },
      hint: { text: 'A PCF8574 is rated for 100 kHz. Slow the bus down, or fit a PCA8574.', flag: '--set speed=fast' },
    },
  },
  create,
};
