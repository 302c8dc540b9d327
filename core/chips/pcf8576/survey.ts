import { valueAt } from '../../capture/measure.ts';
import { sortedUnique } from '../../numbers.ts';
import type { Surveyor } from '../../replay/survey.ts';
import { LOW } from '../../sim/logic.ts';
import { ADDRESS, CONTINUES, isModeSet } from './controller.ts';
import { I2cReceiver } from './i2c.ts';

/** A capture that writes to the chip and never sets its mode began after it was set up. */
export const surveyPcf8576: Surveyor = ({ SCL, SDA }) => {
  const seen = { address: false, modeSet: false };
  let expectsCommand = false;
  const receiver = new I2cReceiver({
    onByte(byte, index) {
      if (index > 0 && expectsCommand && isModeSet(byte)) seen.modeSet = true;
      expectsCommand = index === 0 ? byte >> 2 === ADDRESS >> 1 : expectsCommand && (byte & CONTINUES) !== 0;
      seen.address ||= expectsCommand;
      return false;
    },
  });
  for (const tick of sortedUnique([...SCL.times, ...SDA.times]))
    receiver.follow(valueAt(SCL, tick) !== LOW, valueAt(SDA, tick) !== LOW);
  return { options: { start: seen.address && !seen.modeSet ? 'running' : 'reset' } };
};
