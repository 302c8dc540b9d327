import { commonest, type Extent } from '../../base/numbers.ts';
import { I2cDecoder, type I2cByte } from '../../protocols/i2c/decoder.ts';
import { I2C_HOST_TIMING, I2cHost } from '../../protocols/i2c/host.ts';
import { i2cPins, I2cTarget } from '../../protocols/i2c/target.ts';
import { FAST_MODE, i2cTiming, type I2cLimits } from '../../protocols/i2c/timing.ts';
import { hex } from '../../sim/logic.ts';
import { followPins, type PinTraces } from '../initial-state.ts';
import type { ByteBus, Traffic } from './bus.ts';
import type { BusByte } from './traffic.ts';

/** The bits of a control byte. */
const [ONE_BYTE, DATA] = [0x80, 0x40];

/** A control byte marks the one byte that follows it as data or a command, or with bit 7 clear all the rest. */
export class ControlBytes {
  readonly #write: (isData: boolean, byte: number, start: number) => void;
  #control: number | undefined;

  constructor(write: (isData: boolean, byte: number, start: number) => void) {
    this.#write = write;
  }

  begin(): void {
    this.#control = undefined;
  }

  take(byte: number, start: number): void {
    const control = this.#control;
    this.#control = control === undefined ? byte : control & ONE_BYTE ? undefined : control;
    if (control !== undefined) this.#write((control & DATA) !== 0, byte, start);
  }
}

/** Other chips may share the bus, so the display is the busiest of those at an address that it can have. */
function readTraffic({ SCL, SDA }: PinTraces, { min, max }: Extent): Traffic {
  const sent: I2cByte[] = [];
  followPins([SCL, SDA], new I2cDecoder({ onByte: (byte) => byte.isRead || sent.push({ ...byte }) }));
  const own = commonest(sent.map(({ address }) => address).filter((address) => address >= min && address <= max));
  const bytes: BusByte[] = [];
  const sorter = new ControlBytes((isData, byte, start) => bytes.push({ isData, byte, start }));
  for (const { index, value, start } of sent.filter(({ address }) => address === own))
    if (index === 0) sorter.begin();
    else sorter.take(value, start);
  return { bytes, options: own === undefined ? {} : { address: hex(own) } };
}

/** I²C with control bytes. The chip has the option `address`, and `limits` are those that are not fast mode's. */
export function i2cBus(addresses: Extent, limits: Partial<I2cLimits>): ByteBus {
  return {
    pins: i2cPins(),
    timing: () => i2cTiming({ ...FAST_MODE, ...limits }),
    attach(part, device) {
      const sorter = new ControlBytes((isData, byte, start) => device.take({ isRead: false, isData, byte, start }));
      return new I2cTarget(part, {
        address: () => part.number('address'),
        addressHint: `The option "address" chooses from ${hex(addresses.min)} to ${hex(addresses.max)}.`,
        onAddressed: () => sorter.begin(),
        write: (byte, start) => sorter.take(byte, start),
      });
    },
    readTraffic: (traces) => readTraffic(traces, addresses),
    hostTiming: I2C_HOST_TIMING,
    send: (port, timing, isData, bytes, at) =>
      new I2cHost(port, timing, at).write(Number(port.part.options.address), [isData ? DATA : 0, ...bytes]),
  };
}
