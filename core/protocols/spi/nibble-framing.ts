// Sitronix's serial framing, which needs no D/C line and no select. A header is five ones, then RW, RS and a zero.
// Each byte after that is two nibbles, each padded with four zeros.
import type { SpiListener } from './decoder.ts';

const SYNC_BITS = 5;
const HEADERS = { command: 0xf8, data: 0xfa };

/** Words of eight bits. */
export function frameNibbles(isData: boolean, bytes: readonly number[]): number[] {
  return [isData ? HEADERS.data : HEADERS.command, ...bytes.flatMap((byte) => [byte & 0xf0, (byte << 4) & 0xf0])];
}

/** It finds its own place in the stream, so it takes a bit at a time. */
export function nibbleListener(onByte: (write: { isData: boolean; byte: number; start: number }) => void): SpiListener {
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
        onByte({ isData, byte: ((bits >> 8) & 0xf0) | ((bits >> 4) & 0x0f), start });
      }
    },
  };
}
