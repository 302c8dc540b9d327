import { SpiDecoder, type SpiFormat, type SpiListener } from '../../protocols/spi/decoder.ts';
import { SpiHost } from '../../protocols/spi/host.ts';
import { SpiTarget } from '../../protocols/spi/target.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import type { Access, ByteBus } from '../graphic/bus.ts';
import { followPins } from '../initial-state.ts';

export const SERIAL_PINS = { clock: 'SCLK', data: 'SID', select: 'CS' };
/** The chip finds its own place in the stream, so it takes a bit at a time. */
export const SERIAL_FORMAT: SpiFormat = { mode: 0, wordBits: 1, select: 'high' };
const SYNC_BITS = 5;

/** Five ones, then RW, RS and a zero. Each byte after that is two nibbles, each padded with four zeros. */
function byteListener(onByte: (write: Access) => void): SpiListener {
  let [ones, bits, start] = [0, 0, 0];
  /** The bits so far of a byte. It is negative in a header, and undefined before the first. */
  let count: number | undefined;
  let isData = false;
  return {
    onFrameEnd() {
      [ones, count] = [0, undefined];
    },
    onBit(time, bit) {
      ones = bit ? ones + 1 : 0;
      // Nothing can be read in this mode, so RW is the first zero, and a stray pulse before a header does no harm.
      if (ones >= SYNC_BITS) count = -3;
      else if (count !== undefined) {
        if (count === -2) isData = bit === 1;
        if (count === 0) start = time;
        bits = (bits << 1) | bit;
        if (++count < 16) return;
        count = 0;
        onByte({ isRead: false, isData, byte: ((bits >> 8) & 0xf0) | ((bits >> 4) & 0x0f), start });
      }
    },
  };
}

/** What sets its serial bus apart from the usual one. */
export const SERIAL_FRAMING: Pick<ByteBus, 'attach' | 'readTraffic' | 'send'> = {
  attach(part, device) {
    const listener = byteListener((write) => device.take(write));
    const target = new SpiTarget(part, SERIAL_PINS, SERIAL_FORMAT, listener);
    return { update: () => target.update(), reset: () => listener.onFrameEnd?.(part.kernel.now, 0) };
  },
  readTraffic({ SCLK, SID, CS }) {
    const bytes: Access[] = [];
    const listener = byteListener((write) => bytes.push(write));
    followPins([SCLK, SID, LOW, CS ?? HIGH], new SpiDecoder(SERIAL_FORMAT, listener));
    return { bytes, options: {} };
  },
  *send(port, timing, isData, bytes) {
    const words = [isData ? 0xfa : 0xf8, ...bytes.flatMap((byte) => [byte & 0xf0, (byte << 4) & 0xf0])];
    yield* new SpiHost([port], SERIAL_PINS, { ...SERIAL_FORMAT, wordBits: 8 }, timing).send(words);
  },
};
