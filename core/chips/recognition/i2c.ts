import { I2cDecoder } from '../../protocols/i2c/decoder.ts';
import { followPins } from '../initial-state.ts';
import { changesOf, shared, type Line, type TrafficSample } from './recogniser.ts';
import { serialPairs } from './serial.ts';

/** Of the transfers, on a bus that is I²C. */
const MAX_ABORTED_SHARE = 0.2;
const CHANGES_PER_BYTE = 18;

export interface I2cTransfer {
  address: number;
  isRead: boolean;
  bytes: { value: number; start: number }[];
}

export interface I2cBus {
  wiring: { SCL: Line; SDA: Line };
  byAddress: Map<number, I2cTransfer[]>;
}

/** Undefined unless STARTs and STOPs enclose whole bytes. */
function readTransfers(clock: Line, data: Line): I2cTransfer[] | undefined {
  const transfers: I2cTransfer[] = [];
  let [bytes, acknowledged, aborted, stops] = [0, 0, 0, 0];
  const decoder = new I2cDecoder({
    onAbort: () => aborted++,
    onStop: () => stops++,
    onAcknowledge({ address, isRead, index, value, start }, isAcknowledged) {
      bytes++;
      if (isAcknowledged) acknowledged++;
      if (index === 0) transfers.push({ address, isRead, bytes: [] });
      else transfers.at(-1)?.bytes.push({ value, start });
    },
  });
  followPins([clock, data], decoder);
  const isFramed = aborted <= MAX_ABORTED_SHARE * transfers.length && CHANGES_PER_BYTE * bytes >= changesOf(clock) / 2;
  // Any slow line makes one START, and then nothing but zeros.
  const hasContent = transfers.some(({ address }) => address > 0);
  // Each STOP takes one more pulse.
  const isExact = changesOf(clock) === CHANGES_PER_BYTE * bytes + 2 * stops;
  const isNoChance = transfers.length > 2 || acknowledged > 0.8 * bytes || (stops > 0 && isExact);
  return isFramed && hasContent && isNoChance ? transfers : undefined;
}

export const i2cBuses = shared((traffic: TrafficSample): I2cBus[] =>
  serialPairs(traffic).flatMap(({ clock, data }) => {
    const first = readTransfers(clock, data);
    if (!first) return [];
    // Other devices may have the bus for a while, so the whole sample is read.
    const [SCL, SDA] = [clock, data].map((part) => traffic.lines.find(({ index }) => index === part.index) ?? part);
    const transfers = (changesOf(SCL) > changesOf(clock) ? readTransfers(SCL, SDA) : undefined) ?? first;
    return { wiring: { SCL, SDA }, byAddress: Map.groupBy(transfers, ({ address }) => address) };
  }),
);

/** Each device whose address passes a test. */
export function i2cDevices(
  traffic: TrafficSample,
  isAddress: (address: number) => unknown,
): { wiring: I2cBus['wiring']; address: number; transfers: I2cTransfer[] }[] {
  return i2cBuses(traffic).flatMap(({ wiring, byAddress }) =>
    [...byAddress]
      .filter(([address]) => isAddress(address))
      .map(([address, transfers]) => ({ wiring, address, transfers })),
  );
}
