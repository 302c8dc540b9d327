import { hex } from '../../sim/logic.ts';
import { judgeStrobes } from '../hd44780/recognise.ts';
import { i2cDevices } from '../recognition/i2c.ts';
import type { Recogniser } from '../recognition/recogniser.ts';
import { strobedValues, variantAt } from './address.ts';
import { likeliestStrobes } from './wiring.ts';

/** For one pin of an expander that is pulsed with the others steady, over this many different values. */
const [STROBE_BITS, MIN_STROBED_VALUES] = [6, 4];

/** An expander is a backpack only if what it strobes makes sense to an HD44780. */
export const recognise: Recogniser = (traffic) =>
  i2cDevices(traffic, variantAt).flatMap(({ wiring, address, transfers }) => {
    const writes = transfers.flatMap(({ isRead, bytes }) => (isRead ? [] : bytes));
    if (strobedValues(writes.map(({ value }) => value)) < MIN_STROBED_VALUES) return [];
    const states = writes.map(({ value, start }) => ({ tick: start, port: value }));
    const { bits, evidence } = judgeStrobes(likeliestStrobes(states), '4');
    const backpack = `One pin of the ${variantAt(address)} at ${hex(address)} strobes the others, as on a backpack.`;
    return { wiring, bits: bits + STROBE_BITS, evidence: [backpack, ...evidence] };
  });
