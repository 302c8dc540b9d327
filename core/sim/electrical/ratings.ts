import { formatSI } from '../../base/units.ts';
import { Reader, type Net } from '../net.ts';
import type { Part, PartObservation } from '../part.ts';
import { assumptionNote, ROUNDING_VOLTS, type Electrical } from './limits.ts';

/** `subject` is followed by the voltage, as in "X1 is at". */
function pastRating(subject: string, volts: number, min: number, max: number): PartObservation | undefined {
  if (!(volts < min - ROUNDING_VOLTS || volts > max + ROUNDING_VOLTS)) return undefined;
  const [limit, side] = volts < min ? [min, 'minimum'] : [max, 'maximum'];
  return {
    rule: 'absolute-maximum',
    severity: 'error',
    message: `${subject} ${formatSI(volts, 'V')}; the absolute ${side} is ${formatSI(limit, 'V')}.`,
    hint: 'Bring it within the rating, or the chip may be damaged.',
    measured: volts,
    limit,
    unit: 'V',
  };
}

export function pastInputRating(part: Part, pin: string, subject: string, volts: number): PartObservation | undefined {
  const { net, limits } = part.connection(pin);
  const [min, max] = limits.inputRating;
  const fault = pastRating(subject, volts, part.rails.volts(min), part.rails.volts(max));
  return fault && { ...fault, nets: [net], message: fault.message + assumptionNote(limits, 'inputRating') };
}

/** Holds the voltage on a wired pin to its rating. */
export function watchPinVoltage(part: Part, pin: string, analog: Net, mayFloat: boolean): void {
  const subject = `${pin} is at`;
  const fault = (): PartObservation | undefined => {
    if (mayFloat || !Number.isNaN(analog.volts)) return pastInputRating(part, pin, subject, analog.volts);
    const hint = 'Connect it to a voltage.';
    return { rule: 'undefined-input', severity: 'error', nets: [analog], message: `${pin} is floating.`, hint };
  };
  const review = part.whenSettled(() => {
    const observation = fault();
    if (observation) part.report(observation);
  });
  const reader = new Reader(() => fault() && review());
  for (const net of [analog, ...part.rails.nets]) net.watch(reader);
}

/** Holds the supply to its rating and its operating range. Returns what to call when the run is over. */
export function watchSupply(part: Part, { supplyRating }: Electrical): () => void {
  const { rails } = part;
  const [min, max] = part.type.supply ?? [0, Infinity];
  let hasComeUp = false;
  const review = part.whenSettled(() => {
    const fault = supplyRating && pastRating('the supply is', rails.span, ...supplyRating);
    if (fault) part.report({ ...fault, nets: rails.nets });
    hasComeUp ||= rails.span >= min;
    // The voltage on a VDD pin may still be on its way up.
    part.checkRange('supply-range', 'the supply', rails.span, [rails.high ? -Infinity : min, max], 'V');
  });
  for (const net of rails.nets) net.watch(new Reader(review));
  return () => {
    const isSwitchedOff = hasComeUp && rails.span === 0;
    if (rails.high && !isSwitchedOff) part.checkRange('supply-range', 'the supply', rails.span, [min, Infinity], 'V');
  };
}
