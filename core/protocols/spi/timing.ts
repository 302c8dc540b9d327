import { HIGH, LOW } from '../../sim/logic.ts';
import type { Edge, TimingRule } from '../../sim/timing/rules.ts';
import { selectingLevel } from '../decoder.ts';
import { samplesOnRise, type SpiFormat } from './decoder.ts';
import type { SpiPins } from './pins.ts';

/** Minima in nanoseconds. One that a data sheet does not give is left out. */
export type SpiLimits = Partial<
  Record<
    | 'period'
    | 'high'
    | 'low'
    | 'dataSetup'
    | 'dataHold'
    | 'dcSetup'
    | 'dcHold'
    | 'selectSetup'
    | 'selectHold'
    | 'deselected',
    number
  >
>;

export function spiTiming(pins: SpiPins, format: Pick<SpiFormat, 'mode' | 'select'>, limits: SpiLimits): TimingRule[] {
  const { clock, data, dc } = pins;
  const select = format.select === 'none' ? undefined : pins.select;
  const edge: Edge = [clock, samplesOnRise(format.mode) ? 'rise' : 'fall'];
  const active = selectingLevel(format.select);
  const [opens, closes] = active === HIGH ? (['rise', 'fall'] as const) : (['fall', 'rise'] as const);
  const when = select ? { [select]: active } : {};
  const { period = 0, high = 0, low = 0, dataSetup = 0, dataHold = 0, dcSetup = 0, dcHold = 0 } = limits;
  const { selectSetup = 0, selectHold = 0, deselected = 0 } = limits;
  const rules: (TimingRule & { min: number })[] = [
    { rule: 'clock-rate', kind: 'period', edge, min: period, when },
    { rule: 'clock-width-high', kind: 'width', pin: clock, level: HIGH, min: high, when },
    { rule: 'clock-width-low', kind: 'width', pin: clock, level: LOW, min: low, when },
    { rule: 'data-setup', kind: 'setup', pins: data, edge, min: dataSetup, when },
    { rule: 'data-hold', kind: 'hold', pins: data, edge, min: dataHold, when },
  ];
  if (dc)
    rules.push(
      { rule: 'address-setup', kind: 'setup', pins: dc, edge, min: dcSetup, when },
      { rule: 'address-hold', kind: 'hold', pins: dc, edge, min: dcHold, when },
    );
  if (select)
    rules.push(
      {
        rule: 'select-setup',
        name: `${select} set-up time`,
        kind: 'gap',
        from: [select, opens],
        to: edge,
        min: selectSetup,
        when,
      },
      {
        rule: 'select-hold',
        name: `${select} hold time`,
        kind: 'gap',
        from: edge,
        to: [select, closes],
        min: selectHold,
      },
      { rule: 'select-width', kind: 'width', pin: select, level: 1 - active, min: deselected },
    );
  return rules.filter(({ min }) => min > 0);
}
