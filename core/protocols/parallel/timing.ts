import { HIGH, LOW } from '../../sim/logic.ts';
import type { Strobes } from '../../sim/part-type.ts';
import type { Edge, TimingRule } from '../../sim/timing/rules.ts';
import { selectingLevel } from '../decoder.ts';
import type { ParallelFormat } from './decoder.ts';
import type { ParallelPins } from './pins.ts';

/** Minima in nanoseconds. One that a data sheet does not give is left out. */
export type ParallelLimits = Partial<
  Record<'cycle' | 'pulse' | 'rest' | 'addressSetup' | 'addressHold' | 'dataSetup' | 'dataHold', number>
>;

function strobesOf({ strobe, read }: ParallelPins, { bus }: ParallelFormat): string[] {
  return bus === '8080' && read ? [strobe, read] : [strobe];
}

/** For a part's `strobes`, so that its rules hold only while it is selected, and also when CS is what the host pulses. */
export function parallelStrobes(pins: ParallelPins, format: ParallelFormat): Strobes {
  if (!pins.select || format.select === 'none') return {};
  const strobe = {
    active: format.bus === '6800' ? HIGH : LOW,
    select: { [pins.select]: selectingLevel(format.select) },
  };
  return Object.fromEntries(strobesOf(pins, format).map((pin) => [pin, strobe]));
}

/** `selects` are further pins that the limits for the address cover. */
export function parallelTiming(
  pins: ParallelPins,
  format: ParallelFormat,
  limits: ParallelLimits,
  selects?: string,
): TimingRule[] {
  const { cycle = 0, pulse = 0, rest = 0, addressSetup = 0, addressHold = 0, dataSetup = 0, dataHold = 0 } = limits;
  const is6800 = format.bus === '6800';
  const active = is6800 ? HIGH : LOW;
  const begins = (pin: string): Edge => [pin, is6800 ? 'rise' : 'fall'];
  const ends = (pin: string): Edge => [pin, is6800 ? 'fall' : 'rise'];
  const writing = is6800 && pins.read ? { [pins.read]: LOW } : {};
  const address = [pins.dc, is6800 && pins.read, selects].filter(Boolean).join(' ');
  const rules: (TimingRule & { min: number })[] = [
    { rule: 'data-setup', kind: 'setup', pins: pins.data, edge: ends(pins.strobe), min: dataSetup, when: writing },
    { rule: 'data-hold', kind: 'hold', pins: pins.data, edge: ends(pins.strobe), min: dataHold, when: writing },
  ];
  for (const pin of strobesOf(pins, format)) {
    rules.push(
      { rule: 'cycle-time', kind: 'period', edge: begins(pin), min: cycle },
      { rule: 'strobe-width', kind: 'width', pin, level: active, min: pulse },
      { rule: 'strobe-rest', kind: 'width', pin, level: 1 - active, min: rest },
    );
    if (address)
      rules.push(
        { rule: 'address-setup', kind: 'setup', pins: address, edge: begins(pin), min: addressSetup },
        { rule: 'address-hold', kind: 'hold', pins: address, edge: ends(pin), min: addressHold },
      );
  }
  return rules.filter(({ min }) => min > 0);
}
