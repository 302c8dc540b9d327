import { describe, expect, test } from 'vitest';
import { replay } from '../../support/benches.ts';
import { i2cTraffic } from '../../support/bus-traffic.ts';
import { faults, rowsOf } from '../../support/graphic.ts';
import { captureOf, pageOf, pictureOf, pulseE, range, resetPulse, shiftOut } from '../../support/library-traffic.ts';

// The order and the values of the commands are those of each library's source.

function expectPicture(chip, steps, picture, cut) {
  const shown = replay(captureOf([steps, 1e6], cut), { chip });
  expect([faults(shown), rowsOf(shown)]).toEqual([[], picture]);
}

/** A serial port with a data/command line, selected for each call. */
function serialPort([clock, line, dc, select], idle) {
  const send = (level, bytes) => [
    [{ [dc]: level }, 1000, { [select]: 0 }, 1000],
    shiftOut(clock, line, bytes, { idle }),
    [1000, { [select]: 1 }, 1000],
  ];
  const wake = [{ [clock]: 0, [line]: 0, [dc]: 0, [select]: 1, RES: 1 }, resetPulse('RES')];
  return { wake, command: (...bytes) => send(0, bytes.flat()), data: (bytes) => send(1, bytes) };
}

describe('PCD8544', () => {
  const { wake, command, data } = serialPort(['SCLK', 'SDIN', 'DC', 'SCE'], 1);
  const banks = (picture) =>
    range(Math.ceil(picture.length / 8)).map((bank) => [command(0x40 | bank, 0x80), data(pageOf(picture, bank))]);

  test.for([
    ["Adafruit's library", [0x21, 0x14, 0xa8, 0x20, 0x0c]],
    ['the Arduino Playground sketch, which sends 0x0C in both sets', [0x21, 0xb1, 0x04, 0x14, 0x0c, 0x20, 0x0c]],
  ])('%s', ([, init]) => {
    const picture = pictureOf(84, 48);
    expectPicture('pcd8544', [wake, command(init), banks(picture), command(0x40)], picture);
  });

  test('a capture that begins in the extended set', () => {
    const picture = pictureOf(84, 48);
    const idle = { SCLK: 0, SDIN: 0, DC: 0, SCE: 1, RES: 1 };
    expectPicture('pcd8544', [idle, 1000, command(0x04, 0x14, 0xa8, 0x20, 0x0c), banks(picture)], picture);
  });

  test('U8g2 on a PCF8812, with a picture that would fit the smaller chip', () => {
    const picture = pictureOf(96, 65, 16);
    const init = command(0x20, 0x08, 0x21, 0x06, 0x13, 0x9f, 0x24, 0x20, 0x0c);
    expectPicture('pcd8544', [wake, init, banks(picture)], picture);
  });
});

describe('the ST7565 family', () => {
  const { wake, command, data } = serialPort(['SCK', 'SI', 'A0', 'CS'], 0);
  const POWER = [0x2c, 0x2e, 0x2f];

  test.for([
    ['64128N', 'st7565', [0xa2, 0xa1, 0xc0, 0x40, ...POWER, 0x10, 0xa6, 0x81, 0x1e], 128, 64, 4],
    ['LM6059', 'st7565', [0x60, 0xa0, 0xc8, 0xa6, 0xa3, 0x2f, 0xf8, 0, 0x27, 0x81, 0x18], 128, 64, 1],
    ['DOGS102, turned over', 'uc1701', [0x40, 0xa2, 0x2f, 0x27, 0x81, 14, 0xfa, 0x90, 0xa0, 0xc8], 102, 64, 30],
    ['122X32', 'st7567', [0x60, 0xa1, 0xc0, 0xa6, 0xa2, ...POWER, 0x23, 0x81, 10], 128, 32, 4],
    ['HEM6432', 'st7567', [0x40, 0xa1, 0xc0, 0xa6, 0xa2, ...POWER, 0x24, 0x81, 56], 64, 32, 36],
    ['ERC13232, turned over', 'st7567', [0x40, 0xa3, ...POWER, 0x26, 0xa0, 0xc8], 132, 32, 0],
  ])('U8g2 on the %s', ([, chip, init, columns, rows, left]) => {
    const picture = pictureOf(columns, rows);
    const pages = range(rows / 8).map((page) => [
      command(0x10 | (left >> 4), left & 15, 0xb0 | page),
      data(pageOf(picture, page)),
    ]);
    expectPicture(chip, [wake, command(0xe2, 0xae, init, 0xae, 0xa5, 0xa4, 0xaf), pages], picture);
  });

  test("Adafruit's library, which never ends its read-modify-write", () => {
    const picture = pictureOf(128, 64);
    const upsideDown = picture.toReversed();
    const pages = [3, 2, 1, 0, 7, 6, 5, 4].map((page, index) => [
      command(0xb0 | page, 0x01, 0x10, 0xe0),
      data(pageOf(upsideDown, 7 - index)),
    ]);
    const init = command(0xa3, 0xa0, 0xc0, 0x40, ...POWER, 0x26, 0xaf, 0xa4, 0x81, 0x18);
    expectPicture('st7565', [wake, init, pages], picture);
  });
});

test.for([1, 4, 8])('an HX1230 with no CS, caught from bit %d of a word', (bit) => {
  const picture = pictureOf(96, 68, 8);
  const page = [0x00, 0x10, 0xb0, ...pageOf(picture, 0).map((byte) => 0x100 | byte)];
  const frame = [shiftOut('SCLK', 'SDA', page, { bits: 9 }), 1e6];
  expectPicture('pcf8814', [frame, frame], picture, { from: 1000 * (4 * 9 + bit) });
});

describe('openGLCD on a KS0108, which reads a byte to set a dot in it', () => {
  const picture = pictureOf(128, 64, 2).with(5, `#.##${'.'.repeat(60)}#${'.'.repeat(63)}`);
  const access = (chip, DI, RW, byte) => [
    [{ CS1: 1 - chip, CS2: chip }, 3000, pulseE({ DI: 0, RW: 1 }, 0)],
    pulseE({ DI, RW }, byte),
  ];
  const memory = range(128).fill(0);
  const fetched = [0xff, 0xff];

  function setDot(row, column) {
    const chip = column >> 6;
    const goBack = access(chip, 0, 0, 0x40 | (column & 63));
    const reads = [access(chip, 1, 1, fetched[chip]), access(chip, 1, 1, memory[column])];
    fetched[chip] = memory[64 * chip + ((column + 1) & 63)];
    memory[column] |= 1 << row;
    return [goBack, reads, goBack, access(chip, 1, 0, memory[column])];
  }

  const idle = { RST: 1, E: 0, DI: 0, RW: 0, CS1: 0, CS2: 0 };
  const wake = [idle, Object.fromEntries(range(8).map((bit) => [`D${bit}`, 0])), 1e5];
  const toEach = (...bytes) => [0, 1].map((chip) => bytes.map((byte) => access(chip, 0, 0, byte)));
  const draw = picture.map((dots, row) =>
    range(128).flatMap((column) => (dots[column] === '#' ? [setDot(row, column)] : [])),
  );

  test.for([
    ['with RW', [resetPulse('RST'), toEach(0x3f, 0xc0)], []],
    ['without RW', [resetPulse('RST'), toEach(0x3f, 0xc0)], ['RW']],
    ['without RW, when already running', [], ['RW']],
  ])('%s', ([, init, without]) => expectPicture('ks0108', [wake, init, toEach(0xb8), draw], picture, { without }));

  test('without RW, when it copies a row to another page', () => {
    const row = [0x01, 0x03, 0x07, 0x0f];
    const write = (page) => [toEach(0xb8 | page, 0x40), row.map((byte) => access(0, 1, 0, byte))];
    const read = [toEach(0xb8, 0x40), [0xff, ...row].map((byte) => access(0, 1, 1, byte))];
    const steps = [wake, resetPulse('RST'), toEach(0x3f), write(0), read, write(1)];
    const shown = replay(captureOf([steps, 1e6], { without: ['RW'] }), { chip: 'ks0108' });
    expect([0, 1].map((page) => pageOf(rowsOf(shown), page).slice(0, 5))).toEqual([0, 1].map(() => [...row, 0]));
    expect([faults(shown), shown.rules.includes('reads-not-captured')]).toEqual([[], true]);
  });
});

describe('ST7920', () => {
  const send = (header, bytes) => [
    shiftOut('SCLK', 'SID', [header, ...bytes.flatMap((byte) => [byte & 0xf0, (byte << 4) & 0xf0])], { idle: 1 }),
    72_000,
  ];
  const command = (...bytes) => bytes.map((byte) => send(0xf8, [byte]));
  const wake = [{ SCLK: 0, SID: 0, CS: 0 }, 1e6, { CS: 1 }, 1e6];

  test('Klipper, which fills all the text and switches sets as it goes', () => {
    const lines = ['210/215 60/60', 'Fan 100%', '', 'X10 Y20 Z0.3'].map((line) => line.padEnd(16));
    const text = send(0xfa, [...Buffer.from(lines[0] + lines[2] + lines[1] + lines[3])]);
    const blankLine = [command(0x26, 0x80, 0x80), send(0xfa, range(32).fill(0))];
    const steps = [wake, command(0x24, 0x40, 0x02, 0x26, 0x22, 0x02, 0x06, 0x0c, 0x80), text, blankLine];
    const shown = replay(captureOf(steps), { chip: 'st7920' });
    expect([shown.text, faults(shown)]).toEqual([lines, []]);
  });

  test('U8g2, caught as it clears the graphics and before it switches the display on', () => {
    const clear = [send(0xfa, [0, 0]), command(0x9f, 0x80), send(0xfa, range(32).fill(0))];
    const dot = [command(0x3e, 0x81, 0x80), send(0xfa, [0x40, 0])];
    const shown = replay(captureOf([wake, clear, command(0x38, 0x0c), dot]), { chip: 'st7920' });
    expect([shown.text, faults(shown), rowsOf(shown)[1].slice(0, 3)]).toEqual([undefined, [], '.#.']);
  });

  test('U8g2 on a 192×32 module', () => {
    const picture = pictureOf(192, 32);
    const bytesOf = (dots) =>
      dots.match(/.{8}/g).map((byte) => Number(`0b${byte.replaceAll('.', '0').replaceAll('#', '1')}`));
    const lines = picture.map((dots, line) => [command(0x3e, 0x80 | line, 0x80), send(0xfa, bytesOf(dots))]);
    expectPicture('st7920', [wake, command(0x38, 0x0c, 0x06, 0x02), 2e6, command(0x38, 0x0c), lines], picture);
  });
});

test('LiquidCrystal_I2C, which writes the expander three times for each nibble', () => {
  const write = (byte) => ({ address: 0x27, bytes: [byte] });
  const slowed = (bytes) => i2cTraffic(bytes.map(write)).map((step) => (typeof step === 'number' ? 1000 * step : step));
  const nibble = (bits) => slowed([bits, bits | 4, bits]);
  const send = (byte, low) => [nibble((byte & 0xf0) | low), nibble(((byte << 4) & 0xf0) | low)];
  const print = (text) => [...Buffer.from(text)].map((code) => send(code, 9));
  const steps = [
    [slowed([0]), 5e7, nibble(0x30), 4.5e6, nibble(0x30), 4.5e6, nibble(0x30), 1.5e5, nibble(0x20)],
    [send(0x28, 0), send(0x0c, 0), send(0x01, 0), 2e6, send(0x06, 0), send(0x02, 0), 2e6, slowed([8])],
    [print('Hello'), send(0xc2, 8), print('world'), 1e6],
  ];
  const shown = replay(captureOf(steps), { chip: 'hd44780' });
  expect([shown.text.map((line) => line.trimEnd()), faults(shown)]).toEqual([['Hello', '  world'], []]);
});
