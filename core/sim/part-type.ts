import { expandNames } from '../base/names.ts';
import { GENERIC_CMOS, type Electrical } from './electrical/limits.ts';
import { HIGH, LOW } from './logic.ts';
import type { Part } from './part.ts';
import type { Levels, TimingRule } from './timing/rules.ts';

export interface PinSpec {
  /** `shared` pins can let go of their net, so several may be wired together; an `out` pin cannot. */
  direction: 'in' | 'out' | 'shared';
  isAnalog?: boolean;
  /** The level of an input that nothing is wired to. */
  rest?: number;
  /** It rests through a resistor, and so also while it is wired. */
  isPulled?: boolean;
  /** Read at another pin's edge, so its own changes need not wake the part. */
  isSampled?: boolean;
  /** Only its falling edge does anything, so the rising one need not wake the part. */
  actsOnFall?: boolean;
  /** It changes the chip's mode when wired, so a replay drives it only if it is mapped by name. */
  isOptional?: boolean;
  /** The chip takes nothing in without it, so a replay must drive it. */
  isEssential?: boolean;
  /** The chip does not see a level that lasts this many nanoseconds or fewer. */
  longestSpike?: number;
  /** Other names under which a capture may have it. */
  aliases?: readonly string[];
  /** Where its levels or its rating differ from the part's. An analog pin is checked only if it has its own. */
  electrical?: Partial<Electrical>;
  /** Wired, it is that side of the part's supply. */
  rail?: 'high' | 'low';
  /** It may float while the chip does not read it. Unless given, that is so of sampled and two-way logic pins. */
  mayFloat?: boolean;
  /** An output of a port expander, with the pin of its bus. A capture of that bus stands for a capture of this pin. */
  expands?: string;
  /** A shared pin that the part never reads. */
  isDriveOnly?: boolean;
}

export type Pins = Record<string, PinSpec>;

export type OptionSpec = { help: string } & (
  | { kind: 'quantity'; unit: string; min: number; max: number; default?: number }
  | { kind: 'integer'; min: number; max: number; default: number }
  | { kind: 'quantities'; unit: string; min: number; max: number }
  | { kind: 'choice'; choices: readonly string[]; default: string }
  | { kind: 'file' }
);

export type OptionValue = number | number[] | string | undefined;

export type Options = Readonly<Record<string, OptionValue>>;

export type Strobes = Readonly<Record<string, { active: number; select: Levels } | undefined>>;

export interface Behaviour {
  /** Called once at the start, and then whenever inputs have changed. */
  update: () => void;
  /** For a part that refreshes the glass by itself: whether work that it has accepted is yet to reach its outputs. */
  isWorking?: () => boolean;
  /** Called once, when the host has finished. */
  runOn?: () => void;
  /** Called once, when the run is over. */
  finish?: () => void;
}

/** A chip or other component. All but `create` is data. */
export interface PartType {
  title: string;
  /** What findings call it, where that is not the type number with which its title begins. */
  shortName?: string;
  /** Keys may be ranges, such as `D0..3`. */
  pins: Pins | ((options: Options) => Pins);
  options?: Record<string, OptionSpec>;
  /** The data sheet's operating range, in volts. */
  supply?: readonly [number, number];
  /** Its logic levels and absolute maximum ratings. A passive part has none. */
  electrical?: Electrical | ((supply: number, options: Options) => Electrical);
  timing?: readonly TimingRule[] | ((supply: number, options: Options) => TimingRule[]);
  /** Pins that are active only with a chip select. Timing rules see the pair as one, so either can be the strobe. */
  strobes?: Strobes | ((options: Options) => Strobes);
  /** Its outputs follow its inputs after its `delay` option, with no state. */
  isCombinational?: boolean;
  /** What to do about DC on a glass that this part drives. */
  dcRemedy?: string;
  create: (part: Part) => Behaviour;
}

export function shortNameOf({ shortName, title }: PartType): string {
  return shortName ?? /^[A-Z]+\d\w*/.exec(title)?.[0] ?? title;
}

export function pinsOf({ pins }: PartType, options: Options): [string, PinSpec][] {
  return Object.entries(typeof pins === 'function' ? pins(options) : pins).flatMap(([names, spec]) =>
    expandNames(names).map((name): [string, PinSpec] => [name, spec]),
  );
}

export function strobesOf({ strobes = {} }: PartType, options: Options): Strobes {
  return typeof strobes === 'function' ? strobes(options) : strobes;
}

export function electricalOf({ electrical = GENERIC_CMOS }: PartType, supply: number, options: Options): Electrical {
  return typeof electrical === 'function' ? electrical(supply, options) : electrical;
}

export function defaultOptions({ options = {} }: PartType): Record<string, OptionValue> {
  return Object.fromEntries(
    Object.entries(options).map(([key, spec]) => [key, 'default' in spec ? spec.default : undefined]),
  );
}

export const input = (rest: number): PinSpec => ({ direction: 'in', rest });
export const pulledUp = (more: Partial<PinSpec> = {}): PinSpec => ({
  direction: 'in',
  rest: HIGH,
  isPulled: true,
  ...more,
});
export const sampled = (rest: number): PinSpec => ({ direction: 'in', rest, isSampled: true });
export const FALLING_CLOCK: PinSpec = { direction: 'in', rest: LOW, actsOnFall: true };
export const OUTPUT: PinSpec = { direction: 'out' };
export const BIDIRECTIONAL: PinSpec = { direction: 'shared' };
export const ANALOG_INPUT: PinSpec = { direction: 'in', isAnalog: true };
export const ANALOG_OUTPUT: PinSpec = { direction: 'out', isAnalog: true };
export const ANALOG_SHARED: PinSpec = { direction: 'shared', isAnalog: true };
export const THREE_STATE: PinSpec = { direction: 'shared', isSampled: true, isDriveOnly: true };
export const ratedInput = (inputRating: Electrical['inputRating']): PinSpec => ({
  ...ANALOG_INPUT,
  electrical: { inputRating },
});
/** The part's `supplyRating` covers it. */
export const supplyPin = (rail: 'high' | 'low'): PinSpec => ({ ...ratedInput([-Infinity, Infinity]), rail });
