import type { Trace } from '../../capture/capture.ts';
import { I2cDecoder } from '../../protocols/i2c/decoder.ts';
import { hex } from '../../sim/logic.ts';
import { nanoseconds } from '../../sim/time.ts';
import { followPins, type StartDetector } from '../initial-state.ts';
import { LONGEST_SPIKE } from './bus.ts';
import { ADDRESS, CODE, CONTINUES, isModeSet } from './controller.ts';

function withoutSpikes({ times, values }: Trace, tickSeconds: number): Trace {
  if (nanoseconds(tickSeconds) > LONGEST_SPIKE) return { times, values };
  const lasts = (_: number, index: number): boolean =>
    index === 0 ||
    index === times.length - 1 ||
    nanoseconds((times[index + 1] - times[index]) * tickSeconds) > LONGEST_SPIKE;
  return { times: times.filter(lasts), values: values.filter(lasts) };
}

/** What the real chip acknowledged gives its address pins. If it is written to and never set up, it was running. */
export const detectStart: StartDetector = (pins, tickSeconds) => {
  const [tried, addresses, subaddresses] = [new Set<number>(), new Set<number>(), new Set<number>()];
  let [expectsCommand, setsMode, subaddress] = [false, false, 0];
  const decoder = new I2cDecoder({
    onAcknowledge({ address, index, value }, isAcknowledged) {
      if (address >> 1 !== ADDRESS >> 1) return;
      tried.add(address);
      if (!isAcknowledged) return;
      if (index === 0) addresses.add(address);
      else if (!expectsCommand) subaddresses.add(subaddress);
      else if (isModeSet(value)) setsMode = true;
      else if ((value & 0x78) === CODE.deviceSelect) subaddress = value & 7;
      expectsCommand = index === 0 || (expectsCommand && (value & CONTINUES) !== 0);
    },
  });
  followPins(
    [pins.SCL, pins.SDA].map((line) => withoutSpikes(line, tickSeconds)),
    decoder,
  );
  const [used, reason] = addresses.size > 0 ? [addresses, 'the chip answered at'] : [tried, 'the host addresses'];
  const isSecond = used.size > 0 && !used.has(ADDRESS);
  const own = subaddresses.size > 0 ? Math.min(...subaddresses) : 0;
  return {
    options: { start: addresses.size > 0 && !setsMode ? 'running' : 'reset', ...(isSecond && { sa0: '1' }) },
    ties: Object.fromEntries([0, 1, 2].flatMap((bit) => ((own >> bit) & 1 ? [[`A${bit}`, 'high']] : []))),
    assumed: [
      ...(isSecond ? [`SA0 is taken to be high, since ${reason} ${hex(ADDRESS + 1)}.`] : []),
      ...(own > 0 ? [`A0 to A2 are taken to be wired as ${own}, since that device acknowledged the data.`] : []),
    ],
  };
};
