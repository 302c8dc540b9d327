import { vcdOf } from './vcd.ts';

const nibble = (rs, bits, wait) => [{ RS: rs, 'D:8': bits << 4 }, 2000, { E: 1 }, 2000, { E: 0 }, wait];
const byte = (rs, code) => [...nibble(rs, code >> 4, 2000), ...nibble(rs, code & 15, code === 1 ? 3e6 : 60e3)];

/** A four-bit host, written from the data sheet, that shows each text for the same number of seconds. */
export function hd44780Capture(texts, seconds) {
  const start = [
    ...[3, 3, 3, 2].flatMap((bits) => nibble(0, bits, 5e6)),
    ...[0x28, 0x0c].flatMap((code) => byte(0, code)),
  ];
  const pages = texts.flatMap((text) => [
    ...byte(0, 1),
    ...[...Buffer.from(text)].flatMap((code) => byte(1, code)),
    seconds * 1e9,
  ]);
  return vcdOf({ RS: 0, E: 0, 'D:8': 0 }, 50e6, ...start, ...pages);
}
