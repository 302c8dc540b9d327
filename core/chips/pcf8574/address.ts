import { commonest, tabulate } from '../../base/numbers.ts';
import { I2cDecoder } from '../../protocols/i2c/decoder.ts';
import { hex } from '../../sim/logic.ts';
import { followPins, type InitialState, type StartDetector } from '../initial-state.ts';

/** By their address with A2 to A0 low. */
const VARIANTS = new Map([
  [0x20, 'PCF8574'],
  [0x38, 'PCF8574A'],
]);
export const ADDRESS_RANGES = '0x20 to 0x27 for a PCF8574, or 0x38 to 0x3F for a PCF8574A';
/** Libraries spend two or three writes on each pulse of E. */
const MIN_PULSE_SHARE = 0.15;

export function variantAt(address: number): string | undefined {
  return VARIANTS.get(address & ~7);
}

/** How many different values one pin clocks. A lamp or a relay clocks few, and another chip's data seldom pulses a pin. */
export function strobedValues(writes: readonly number[]): number {
  const counts = tabulate(8, (pin) => {
    const strobed = writes.filter((value, index) => index > 0 && writes[index - 1] - value === 1 << pin);
    return strobed.length >= MIN_PULSE_SHARE * writes.length ? new Set(strobed).size : 0;
  });
  return Math.max(...counts);
}

/** Of the devices that could be an expander, the one that is written to as a display is. */
export const detectStart: StartDetector = ({ SCL, SDA }): InitialState => {
  const called: number[] = [];
  const writesTo = new Map<number, number[]>();
  const decoder = new I2cDecoder({
    onAcknowledge({ address, index, isRead, value }, isAcknowledged) {
      if (!variantAt(address)) return;
      if (index === 0) called.push(address);
      else if (isAcknowledged && !isRead)
        (writesTo.get(address) ?? writesTo.set(address, []).get(address))?.push(value);
    },
  });
  followPins([SCL, SDA], decoder);
  const [best, rival] = [...writesTo]
    .map(([address, writes]) => ({ address, writes, score: strobedValues(writes) }))
    .filter(({ score }) => score > 0)
    .toSorted((a, b) => b.score - a.score);
  const address = best?.address ?? commonest(called);
  if (address === undefined) return { options: {} };
  // A strobe is low in one of any two writes, so the first pulse is not lost in one that never began.
  const port = best ? best.writes[0] & best.writes[1] : 0xff;
  const other =
    rival?.score > 4 ? ` There may be another display at ${hex(rival.address)}; set "address" to see it.` : '';
  return {
    options: { address: hex(address), port: hex(port) },
    assumed: [`The backpack is taken to be the ${variantAt(address)} at ${hex(address)}.${other}`],
  };
};
