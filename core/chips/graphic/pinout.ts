import { HIGH, LOW } from '../../sim/logic.ts';
import { ANALOG_OUTPUT, input } from '../../sim/part-type.ts';
import type { Options, PartType, Pins, PinSpec } from '../../sim/part-type.ts';
import { nanosecondsAt, type ByteBus, type Nanoseconds } from './bus.ts';

/** A controller's pins, from which its part, its host and its start detection are all made. */
export interface Pinout {
  /** By the option `bus`. A chip with only one needs no such option. */
  buses: Readonly<Record<string, ByteBus>>;
  reset: {
    /** Active low. */
    pin: string;
    width: Nanoseconds;
    /** The chip resets itself at power-up, so a host need not. */
    isAutomatic?: boolean;
    electrical?: PinSpec['electrical'];
  };
  /** How many segment lines and commons it has, from SEG0 and COM0. */
  size: (options: Options) => { columns: number; rows: number };
  /** The common of one more row, for icons. */
  iconCommon?: string;
}

/** What data sheets, modules and libraries call each pin. */
export const USUAL_NAMES = {
  clock: ['SCK', 'SCL', 'SCLK', 'CLK'],
  data: ['SI', 'SDA', 'MOSI', 'SID', 'SDIN', 'DIN', 'DN'],
  select: ['CS', 'CS1', 'SCE', 'CE', 'NCS', 'XCS', 'SS', 'CSB'],
  dc: ['A0', 'DC', 'RS', 'CD'],
  // On a serial bus, DI is the data.
  parallelDc: ['A0', 'DC', 'RS', 'CD', 'DI'],
  enable: ['E', 'EN', 'ENABLE'],
  reset: ['RES', 'RST', 'RESET', 'NRES', 'NRST', 'RSTB', 'XRES', 'XRESET'],
};

/** A clock or a strobe, without which the chip takes nothing in. */
export const clockPin = (rest: number): PinSpec => ({ ...input(rest), isEssential: true });

/** A line that is read at a clock's edge, and may float at other times. */
export const CLOCKED_PIN: PinSpec = { ...clockPin(LOW), mayFloat: true };

export function busOf({ buses }: Pinout, { bus }: Options): ByteBus {
  return buses[String(bus)] ?? Object.values(buses)[0];
}

export function outputsOf({ size }: Pinout, options: Options): { commons: string; segments: string } {
  const { rows, columns } = size(options);
  return { commons: `COM0..${rows - 1}`, segments: `SEG0..${columns - 1}` };
}

function pinsFor(pinout: Pinout, options: Options): Pins {
  const { reset, iconCommon } = pinout;
  const inputs: Pins = {
    ...busOf(pinout, options).pins,
    [reset.pin]: { ...input(HIGH), aliases: USUAL_NAMES.reset, electrical: reset.electrical },
  };
  for (const [pin, spec] of Object.entries(inputs))
    inputs[pin] = { ...spec, aliases: spec.aliases?.filter((name) => name !== pin) };
  const { commons, segments } = outputsOf(pinout, options);
  return { ...inputs, [[commons, iconCommon, segments].filter(Boolean).join(' ')]: ANALOG_OUTPUT };
}

/** The fields of a chip that follow from its pinout. */
export function pinsAndTiming(pinout: Pinout): Pick<PartType, 'pins' | 'timing' | 'strobes'> {
  const { pin, width } = pinout.reset;
  return {
    pins: (options) => pinsFor(pinout, options),
    strobes: (options) => busOf(pinout, options).strobes ?? {},
    timing: (supply, options) => [
      ...busOf(pinout, options).timing(supply, options),
      { rule: 'reset-width', kind: 'width', pin, level: LOW, min: nanosecondsAt(width, supply) },
    ],
  };
}
