import { HIGH, LOW } from '../../sim/logic.ts';
import type { TimingRule } from '../../sim/timing/rules.ts';
import type { UartFormat } from './decoder.ts';

/** A receiver reads the stop bit at its middle, so a whole frame may be short by half a bit and no more. */
export function uartTiming(pin: string, { bitTicks, dataBits, parity }: UartFormat): TimingRule[] {
  const frameBits = dataBits + (parity === 'none' ? 2 : 3);
  const min = Math.floor(bitTicks * (1 - 0.5 / frameBits));
  return [HIGH, LOW].map((level) => ({ rule: 'bit-width', kind: 'width', pin, level, min }));
}
