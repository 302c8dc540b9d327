import { HIGH, LOW } from '../../sim/logic.ts';
import type { Edge, TimingRule } from '../../sim/timing/rules.ts';

/** In nanoseconds. All are minima, but for the edges' times. */
export interface I2cLimits {
  period: number;
  low: number;
  high: number;
  rise: number;
  fall: number;
  dataSetup: number;
  busFree: number;
  startHold: number;
  startSetup: number;
  stopSetup: number;
}

/** The I²C specification's limits for 100 kHz. */
export const STANDARD_MODE: I2cLimits = {
  period: 10_000,
  low: 4700,
  high: 4000,
  rise: 1000,
  fall: 300,
  dataSetup: 250,
  busFree: 4700,
  startHold: 4000,
  startSetup: 4700,
  stopSetup: 4000,
};

/** Its limits for 400 kHz. */
export const FAST_MODE: I2cLimits = {
  period: 2500,
  low: 1300,
  high: 600,
  rise: 300,
  fall: 300,
  dataSetup: 100,
  busFree: 1300,
  startHold: 600,
  startSetup: 600,
  stopSetup: 600,
};

export function i2cTiming(limits: I2cLimits): TimingRule[] {
  const gap = (rule: string, name: string, from: Edge, to: Edge, min: number): TimingRule => ({
    rule,
    name,
    kind: 'gap',
    from,
    to,
    min,
    throughout: { SCL: HIGH },
  });
  return [
    { rule: 'clock-rate', kind: 'period', edge: ['SCL', 'rise'], min: limits.period },
    { rule: 'clock-width-low', kind: 'width', pin: 'SCL', level: LOW, min: limits.low },
    { rule: 'clock-width-high', kind: 'width', pin: 'SCL', level: HIGH, min: limits.high },
    { rule: 'clock-edge', kind: 'transition', pin: 'SCL', to: HIGH, max: limits.rise },
    { rule: 'clock-edge', kind: 'transition', pin: 'SCL', to: LOW, max: limits.fall },
    { rule: 'data-edge', kind: 'transition', pin: 'SDA', to: HIGH, max: limits.rise },
    { rule: 'data-edge', kind: 'transition', pin: 'SDA', to: LOW, max: limits.fall },
    { rule: 'data-setup', kind: 'setup', pins: 'SDA', edge: ['SCL', 'rise'], min: limits.dataSetup },
    gap('bus-free', 'bus free time', ['SDA', 'rise'], ['SDA', 'fall'], limits.busFree),
    gap('start-hold', 'START hold time', ['SDA', 'fall'], ['SCL', 'fall'], limits.startHold),
    gap('start-setup', 'START set-up time', ['SCL', 'rise'], ['SDA', 'fall'], limits.startSetup),
    gap('stop-setup', 'STOP set-up time', ['SCL', 'rise'], ['SDA', 'rise'], limits.stopSetup),
  ];
}
