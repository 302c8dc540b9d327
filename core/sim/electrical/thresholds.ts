import { formatSI } from '../../base/units.ts';
import { Driver } from '../driver.ts';
import { HIGH, LOW, X } from '../logic.ts';
import { Net, Reader } from '../net.ts';
import type { Part, PartObservation } from '../part.ts';
import { assumptionNote, ROUNDING_VOLTS, type Electrical } from './limits.ts';
import type { Rails } from './rails.ts';

export function levelAt(volts: number, { vil, vih }: Electrical, rails: Rails): number {
  if (volts <= rails.volts(vil) + ROUNDING_VOLTS) return LOW;
  return volts >= rails.volts(vih) - ROUNDING_VOLTS ? HIGH : X;
}

/** What a logic input makes of a voltage. `floating` is its level while nothing drives the wire. */
export function thresholded(
  analog: Net,
  limits: Electrical,
  rails: Rails,
  floating: number,
): { net: Net; reader: Reader } {
  const net = new Net(analog.kernel, analog.name, false);
  const driver = new Driver(net, true);
  const reader = new Reader(() =>
    driver.set(Number.isNaN(analog.volts) ? floating : levelAt(analog.volts, limits, rails)),
  );
  for (const source of [analog, ...rails.nets]) source.watch(reader);
  return { net, reader };
}

/** For a voltage between an input's thresholds, which was meant to reach the level `aim`. */
export function betweenThresholds(part: Part, pin: string, volts: number, aim: number): PartObservation {
  const { net, limits } = part.connection(pin);
  const [low, high] = [limits.vil, limits.vih].map((threshold) => part.rails.volts(threshold));
  const range = `low (${formatSI(low, 'V')} or less) nor high (${formatSI(high, 'V')} or more)`;
  return {
    rule: 'input-level',
    severity: 'error',
    nets: [net],
    message: `${pin} is at ${formatSI(volts, 'V')}, which is neither ${range}.${assumptionNote(limits, 'thresholds')}`,
    hint: 'Drive it closer to a rail.',
    measured: volts,
    limit: aim === LOW ? low : high,
    unit: 'V',
  };
}
