import type { BenchNode } from '../../base/yaml-node.ts';
import { hex, HIGH, LOW } from '../../sim/logic.ts';
import { bytesStep, readExpectation } from '../host-steps.ts';
import type { HostStep, Port, Script, Timing } from '../host.ts';

/** 100 kHz. */
export const I2C_HOST_TIMING = { low: 5000, high: 5000 };
/** SMBus's limit on clock stretching, in nanoseconds. */
const MAX_STRETCH = 25e6;

/** An I²C controller on a part's SCL and SDA. It only ever pulls them low. */
export class I2cHost {
  readonly #port: Port;
  readonly #timing: Timing;
  readonly #at: BenchNode;

  constructor(port: Port, timing: Timing, at: BenchNode) {
    this.#port = port;
    this.#timing = timing;
    this.#at = at;
  }

  *write(address: number, bytes: readonly number[]): Script {
    yield* this.#start();
    yield* this.#send([address << 1, ...bytes]);
    yield* this.#stop();
  }

  /** Sends `first`, if there is any, and then reads after a repeated START. Returns each byte's levels, bit 0 first. */
  *read(address: number, count: number, first: readonly number[] = []): Script<number[][]> {
    yield* this.#start();
    if (first.length > 0) {
      yield* this.#send([address << 1, ...first]);
      yield* this.#clock(HIGH);
      yield* this.#start();
    }
    yield* this.#send([(address << 1) | 1]);
    const bytes: number[][] = [];
    while (bytes.length < count) {
      const levels: number[] = [];
      while (levels.length < 8) levels.unshift(yield* this.#clock(HIGH));
      bytes.push(levels);
      yield* this.#clock(bytes.length < count ? LOW : HIGH);
    }
    yield* this.#stop();
    return bytes;
  }

  #drive(pin: string, level: number): void {
    if (level === LOW) this.#port.set(pin, LOW);
    else this.#port.release(pin);
  }

  *#start(): Script {
    this.#port.release('SCL SDA');
    yield this.#timing.low;
    this.#drive('SDA', LOW);
    yield this.#timing.high;
  }

  *#stop(): Script {
    yield* this.#clock(LOW);
    this.#drive('SDA', HIGH);
  }

  *#send(bytes: readonly number[]): Script {
    for (const byte of bytes) {
      for (let bit = 7; bit >= 0; bit--) yield* this.#clock((byte >> bit) & 1);
      if ((yield* this.#clock(HIGH)) === LOW) continue;
      const message = `no chip acknowledged ${hex(byte)}.`;
      const hint = 'Check the address, and that the chip has room for the byte.';
      this.#port.complain('no-acknowledge', this.#at, 'SDA', message, hint);
    }
  }

  /** From a fall of SCL up to the next, which is left to the caller. Returns the level on SDA. */
  *#clock(bit: number): Script<number> {
    const port = this.#port;
    const { low, high } = this.#timing;
    this.#drive('SCL', LOW);
    yield Math.floor(low / 2);
    this.#drive('SDA', bit);
    yield Math.ceil(low / 2);
    this.#drive('SCL', HIGH);
    yield 0;
    const deadline = port.now + MAX_STRETCH;
    while (port.wireLevel('SCL') === LOW && port.now < deadline) yield Math.ceil(high / 4) || 1;
    if (port.now >= deadline)
      port.complain(
        'clock-held',
        this.#at,
        'SCL',
        'SCL was held low for 25 ms.',
        'Find the chip that does not release it.',
      );
    yield high;
    return port.levels('SDA')[0];
  }
}

/** The steps of any I²C part, at the address that it answers to. */
export function i2cSteps(addressOf: (port: Port) => number): Record<'write' | 'read', HostStep> {
  return {
    write: bytesStep('Send one transfer: the address, then these bytes.', ([port], timing, bytes, at) =>
      new I2cHost(port, timing, at).write(addressOf(port), bytes),
    ),
    read: {
      help: 'Read { count, after, expect, mask }: `after` is written first, and `expect` checks the last byte.',
      read(node, { timing }) {
        const fields = node.fields(['count', 'after', 'expect', 'mask']);
        const [count, first] = [fields.count?.integer(1, 65_536) ?? 1, fields.after?.integers(0, 255)];
        const check = readExpectation(fields, 'SDA', 8);
        return function* ([port]) {
          check(port, (yield* new I2cHost(port, timing, node).read(addressOf(port), count, first))[count - 1]);
        };
      },
    },
  };
}
