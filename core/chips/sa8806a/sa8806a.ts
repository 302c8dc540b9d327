import type { DriveLevels } from '../../capture/drive/scan.ts';
import { biasLevels } from '../../sim/bias.ts';
import { beyondRails, CMOS_THRESHOLDS } from '../../sim/electrical/limits.ts';
import { hex, HIGH, LOW, X, Z } from '../../sim/logic.ts';
import { busValue } from '../../sim/net.ts';
import { ANALOG_OUTPUT, BIDIRECTIONAL, input, ratedInput } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import { WriteTimes } from '../../sim/scanout.ts';
import type { Chip } from '../chip.ts';
import { digitGlass } from '../usual-glass.ts';
import { sa8806aHost } from './host.ts';
import { recognise } from './recognise.ts';
import { scanGlass } from './scanner.ts';

const FARAD_HERTZ = 7e-6;
/** The sheet rates only a pin's current, which its protection diodes would pass beyond this. */
const INPUT_RATING = beyondRails(0.3);

/** From the on-chip divider while EN is low, and from the three level pins while it is high. */
function levelSource(part: Part): () => [DriveLevels, DriveLevels] {
  const enable = part.input('EN');
  const pins = part.inputs('VI1 VI23 VI13');
  const voltsNow = (): number[] => pins.map(({ volts }) => volts || 0);
  const check = part.whenSettled(() => {
    const [top, upper, lower] = voltsNow();
    part.checkRange('level-range', 'VI1', top, [0, part.supply], 'V');
    const isInOrder = pins.every(({ volts }) => !Number.isNaN(volts)) && top >= upper && upper >= lower && lower >= 0;
    if (enable.level !== HIGH || isInOrder) return;
    part.report({
      rule: 'external-levels',
      severity: 'error',
      nets: pins,
      message: 'the divider is off, but the level pins are floating or out of order.',
      hint: 'Supply VI1 ≥ VI23 ≥ VI13 ≥ 0 V, or hold EN low.',
    });
  });
  return () => {
    const [top, upper, lower] = voltsNow();
    if (enable.changed || pins.some((pin) => pin.changed)) check();
    if (enable.level !== HIGH) return biasLevels(3, 0, part.isWired('VI1') ? top : part.supply);
    return [
      { selected: 0, idle: upper, on: top, off: lower },
      { selected: top, idle: lower, on: 0, off: upper },
    ];
  };
}

/** SAMES SA8806A: sixteen 4-bit words on a parallel bus, shown at 1/4 duty and 1/3 bias. */
export const sa8806a: Chip = {
  title: 'SA8806A 64-segment driver',
  pins: {
    'D0..3': BIDIRECTIONAL,
    'AD0..3': { ...input(LOW), mayFloat: true },
    'WR RD CS RES': input(HIGH),
    'CLK EN': { ...input(LOW), isOptional: true },
    VI1: ratedInput(INPUT_RATING),
    'VI23 VI13': { ...ratedInput(INPUT_RATING), mayFloat: true },
    'VR0..3': ANALOG_OUTPUT,
    'VS0..15': ANALOG_OUTPUT,
  },
  options: {
    capacitor: {
      kind: 'quantity',
      unit: 'F',
      min: 1e-12,
      max: 1e-7,
      default: 1e-9,
      help: 'Sets the oscillator, unless CLK is wired.',
    },
  },
  supply: [4.5, 5.5],
  electrical: {
    ...CMOS_THRESHOLDS,
    inputRating: INPUT_RATING,
    supplyRating: [-0.3, 6],
    assumed: ['thresholds', 'inputRating'],
  },
  strobes: { WR: { active: LOW, select: { CS: LOW } } },
  timing: [{ rule: 'address-during-write', kind: 'stable', pins: 'AD0..3', pin: 'WR', level: LOW }],
  protocol: sa8806aHost,
  replay: {
    recognise,
    clocking: { edge: ['WR', 'rise'], data: 'D0..3', selects: [{ CS: LOW, RD: HIGH }] },
    glass: digitGlass(8, (digits) => ({ from: 'right', com: 'lcd.VR0..3', seg: `lcd.VS0..${2 * digits - 1}` })),
  },
  create(part) {
    const data = part.inputs('D0..3');
    const bus = part.outputs('D0..3');
    const address = part.inputs('AD0..3');
    const [write, read, select, reset] = part.inputs('WR RD CS RES');
    const memory = new Uint8Array(16);
    const written = new WriteTimes(memory.length, part.kernel);
    const scanner = scanGlass(part, memory, written, levelSource(part), FARAD_HERTZ / part.number('capacitor'));
    let access: { kind: 'write' | 'read'; start: number } | undefined;

    const followBus = (): void => {
      const [isWriting, isReading] = [write, read].map((strobe) => strobe.level === LOW && select.level === LOW);
      if (isWriting && isReading && (write.changed || read.changed || select.changed || !part.kernel.hasStarted)) {
        part.report({
          rule: 'read-and-write',
          severity: 'error',
          nets: [write, read],
          message: 'RD and WR are both low.',
          hint: 'Lower only one at a time.',
        });
      }
      const kind = isWriting ? 'write' : isReading ? 'read' : undefined;
      if (access && access.kind !== kind) {
        const location = part.sample(address);
        if (access.kind === 'write') {
          memory[location] = part.sample(data);
          written.note(location);
        }
        part.transfer(
          access.start,
          `${access.kind === 'write' ? 'Write' : 'Read'} [${location}] = ${hex(memory[location], 1)}`,
        );
      }
      if (access?.kind !== kind) access = kind && { kind, start: part.kernel.now };
      const location = busValue(address);
      if (kind === 'write' && location >= 0 && busValue(data) >= 0) memory[location] = busValue(data);
      bus.forEach((pin, bit) => pin.set(kind !== 'read' ? Z : location < 0 ? X : (memory[location] >> bit) & 1));
    };

    return {
      update() {
        followBus();
        if (reset.level === LOW) memory.fill(0);
        if (reset.fell) {
          part.transfer(part.kernel.now, 'Reset');
          written.noteAll();
        }
        scanner.update();
      },
      runOn: scanner.runOn,
    };
  },
};
