import { sum } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { hex } from '../../sim/logic.ts';
import { i2cDevices, type I2cTransfer } from '../recognition/i2c.ts';
import type { Recogniser } from '../recognition/recogniser.ts';
import { ADDRESS, CONTINUES, Controller, isModeSet } from './controller.ts';

const BITS = { address: 6, command: 2, modeSet: 3, data: 4 };
const MIN_VALID_SHARE = 0.9;
const TRANSFERS_SCORED = 4;

/** Undefined unless it is a chain of different commands, the last of which says so, and then perhaps data. */
function bitsFor({ isRead, bytes }: I2cTransfer): number | undefined {
  const count = bytes.findIndex(({ value }) => !(value & CONTINUES)) + 1;
  const commands = bytes.slice(0, count).map(({ value }) => value);
  let isValid = !isRead && count > 0 && count <= 6 && commands.filter(isModeSet).length <= 1;
  const controller = new Controller(
    () => 0,
    () => void (isValid = false),
  );
  for (const command of commands) controller.execute(command);
  if (!isValid) return undefined;
  // One byte alone is what a plain expander at this address gets.
  if (bytes.length === 1) return 0;
  return (
    BITS.command * (count - 1) +
    (commands.some(isModeSet) ? BITS.modeSet : 0) +
    (bytes.length > count + 2 ? BITS.data : 0)
  );
}

export const recognise: Recogniser = (traffic) =>
  i2cDevices(traffic, (address) => address >> 1 === ADDRESS >> 1).flatMap(({ wiring, address, transfers }) => {
    const scores = transfers.filter(({ isRead, bytes }) => isRead || bytes.length > 0).map(bitsFor);
    const valid = scores.filter((bits) => bits !== undefined).toSorted((a, b) => b - a);
    if (valid.length < MIN_VALID_SHARE * scores.length) return [];
    const evidence = `${valid.length} of ${plural(scores.length, 'transfer')} to ${hex(address)} begin with a chain of its commands.`;
    return { wiring, bits: BITS.address + sum(valid.slice(0, TRANSFERS_SCORED)), evidence: [evidence] };
  });
