// Traffic that is for no display, or for one that Nematic does not know.
import { range } from '../library-traffic.ts';
import { bitsOf, bytesOf } from './board.ts';
import { drawPages, fourWire, wakeFourBits, writeLines } from './displays.ts';

const DIGITS = bytesOf('3f 06 5b 4f 66 6d 7d 07 7f 6f');
const SSD1306_SET_UP = 'ae d5 80 a8 3f d3 00 40 8d 14 20 00 a1 c8 da 12 81 cf d9 f1 db 40 a4 a6 2e af';
const FOUR_WIRES = ['SCK', 'SI', 'DC', 'CS'];

/** Does the same several times, with a pause after each. */
const repeated =
  (count, act, idle = {}) =>
  (board) => {
    board.set(idle, 1e5);
    for (const index of range(count)) {
      act(board, index);
      board.wait(300);
    }
  };
const onSpi = (count, act) => repeated(count, act, { SCK: 0, SI: 0, CS: 1 });

function controlBytes(board, address) {
  const sender = (control) => (bytes) =>
    range(Math.ceil(bytes.length / 31)).forEach((part) =>
      board.i2c(address, [control, ...bytes.slice(31 * part, 31 * part + 31)]),
    );
  return { command: sender(0), data: sender(0x40) };
}

const oledPages = (board, port) => drawPages(board, port, SSD1306_SET_UP, (page) => [0x10, 0x00, 0xb0 + page]);
const oledScreens = (board, port) =>
  drawPages(board, port, SSD1306_SET_UP, () => bytesOf('22 00 ff 21 00 7f'), { pages: 1, columns: 1024 });

function colourDisplay(board, { command, data }) {
  const send = (code, ...operands) => [command([code]), data(operands)];
  for (const entry of 'cf00c130 ed64031281 c023 c110 c53e28 c786 3648 3a55 b10018 b6088227 11 29'.split(' '))
    send(...bytesOf(entry));
  for (const box of range(40)) {
    for (const code of [0x2a, 0x2b]) send(code, 0, 4 * box, 0, 4 * box + 3);
    send(0x2c, ...range(16).flatMap(() => (board.draw(3) ? [0, 0] : [0xf8, 0x1f])));
  }
}

function parallelPort(board, strobe, active) {
  board.set({ [strobe]: 1 - active, DC: 0 }, 1e5);
  const sender = (level) => (bytes) =>
    bytes.forEach((byte) => {
      board.set({ DC: level });
      board.port('D', byte);
      board.pulse(strobe, active);
      board.wait(4);
    });
  return { command: sender(0), data: sender(1) };
}

function latched(board, bytes) {
  board.shift('SCK', 'SI', bytes);
  board.pulse('LATCH');
}

export const OTHER_DEVICES = {
  BME280: repeated(30, (board) => [board.i2c(0x76, [0xf4, 0x25]), board.i2c(0x76, [0xf7], board.noise(8))]),
  'AHT20 at 0x38': repeated(20, (board) => [board.i2c(0x38, [0xac, 0x33, 0]), board.i2c(0x38, [], board.noise(7))]),
  'FT6206 at 0x38': repeated(30, (board) => board.i2c(0x38, [0], board.noise(16))),
  'APDS-9960 at 0x39': repeated(30, (board, index) => board.i2c(0x39, [0x80 + (index % 16), board.draw(256)])),
  DS3231: repeated(20, (board, second) => board.i2c(0x68, [0], [second, ...bytesOf('41 09 02 14 03 26')])),
  'EEPROM of text': repeated(16, (board, page) => board.i2c(0x50, [0, 16 * page, ...board.text(16)])),
  'PCF8574 on a keypad': repeated(60, (board, row) => board.i2c(0x20, [255 - (1 << (row % 4))], board.noise(1))),
  'PCF8574 that counts': repeated(256, (board, count) => board.i2c(0x27, [count])),
  'PCF8574A on relays': repeated(80, (board) => board.i2c(0x38, board.noise(1))),
  MCP23017: repeated(60, (board, index) => board.i2c(0x20, [0x12 + (index & 1), board.draw(256)])),
  HT16K33: repeated(20, (board) => board.i2c(0x70, [0, ...range(5).flatMap(() => [DIGITS[board.draw(10)], 0])])),
  ST7032: (board) => writeLines(board, (rs, byte) => board.i2c(0x3e, [0x40 * rs, byte]), '38 39 14 70 56 6c 38 0c 01'),
  'SSD1306 on I²C, by screens': (board) => oledScreens(board, controlBytes(board, 0x3c)),
  'SSD1306 on I²C, by pages': (board) => oledPages(board, controlBytes(board, 0x3c)),
  'SSD1306 on SPI, by screens': (board) => oledScreens(board, fourWire(board, FOUR_WIRES)),
  'SSD1306 on SPI, by pages': (board) => oledPages(board, fourWire(board, FOUR_WIRES)),
  SH1106: (board) =>
    drawPages(board, fourWire(board, FOUR_WIRES), 'ae a8 3f ad 8b a1 c8 81 80 af', (page) => [0xb0 + page, 2, 0x10]),
  'ILI9341 on SPI': (board) => colourDisplay(board, fourWire(board, FOUR_WIRES)),
  'ILI9341 on an 8080 bus': (board) => colourDisplay(board, parallelPort(board, 'WR', 0)),
  'e-paper': (board) =>
    drawPages(board, fourWire(board, FOUR_WIRES), '12 01 11 44 45 3c 18', () => [0x24], { pages: 1, columns: 1000 }),
  T6963C: (board) => {
    const { command: data, data: command } = parallelPort(board, 'WR', 0);
    for (const line of range(8)) {
      data([30 * line, 0]);
      command([0x24]);
      for (const code of board.text(20)) {
        data([code - 32]);
        command([0xc0]);
      }
    }
  },
  'HD44780 behind a 74HC595': (board) => {
    board.set({ SCK: 0, SI: 0, LATCH: 0 });
    const nibble = (rs, value) => [0, 4, 0].forEach((enable) => latched(board, [8 * value + enable + 2 * rs]));
    writeLines(board, wakeFourBits(board, nibble), '28 0c 01 06');
  },
  'SPI flash': onSpi(12, (board, page) => {
    for (const words of [[6], [2, 0, page, 0, ...board.text(64)], [5, 0]])
      board.spi('CS', words, { answers: [255, 3] });
  }),
  'SD card': onSpi(4, (board, block) =>
    board.spi('CS', [0x51, 0, 0, block, 0, 1, ...range(516).map(() => 255)], { answers: board.text(522) }),
  ),
  'RFM69 being read': onSpi(60, (board, register) =>
    board.spi('CS', [0x80 + (register % 6), 0], { answers: board.noise(2) }),
  ),
  nRF24L01: onSpi(30, (board) => [[0xa0, ...board.noise(8)], [0x27, 0x70], [255]].map((all) => board.spi('CS', all))),
  MAX7219: onSpi(64, (board, row) => board.spi('CS', [1 + (row % 8), board.draw(256)])),
  'two MAX7219': onSpi(64, (board, row) =>
    board.spi(
      'CS',
      [0, 1].flatMap(() => [1 + (row % 8), board.draw(256)]),
    ),
  ),
  'MCP3008, bit by bit': onSpi(40, (board, input) =>
    board.spi('CS', [(0x18 + (input % 8)) << 12], { bits: 17, answers: [board.draw(1024)] }),
  ),
  '93C46 EEPROM': onSpi(30, (board, address) => {
    for (const CS of [0, 1]) board.set({ CS });
    board.shift('SCK', 'SI', [((0x140 + address) << 16) + board.draw(65_536)], { bits: 25 });
    board.set({ CS: 0 });
  }),
  'ST7036 on SPI': (board) => {
    const { command, data } = fourWire(board, FOUR_WIRES);
    writeLines(board, (rs, byte) => (rs ? data : command)([byte]), '39 1d 50 6c 7c 38 0c 01 06', [0x80, 0x90, 0xa0]);
  },
  TM1638: onSpi(20, (board) =>
    [[0x40], [0xc0, ...board.noise(16)], [0x8f]].map((bytes) => board.spi('CS', bytes, { isLsbFirst: true, idle: 1 })),
  ),
  TM1637: repeated(
    20,
    (board) => {
      for (const bytes of [[0x40], [0xc0, ...range(4).map(() => DIGITS[board.draw(10)])], [0x8f]]) {
        board.set({ DIO: 0 });
        board.shift('CLK', 'DIO', bytes, { bits: 9, isLsbFirst: true });
        for (const levels of [{ DIO: 0 }, { CLK: 1 }, { DIO: 1 }]) board.set(levels);
      }
    },
    { CLK: 1, DIO: 1 },
  ),
  '74HC595': repeated(100, (board, count) => latched(board, [count]), { SCK: 0, LATCH: 0 }),
  'four 74HC595': repeated(40, (board) => latched(board, board.noise(4)), { SCK: 0, LATCH: 0 }),
  APA102: repeated(10, (board) =>
    board.shift('SCK', 'SI', [0, 0, 0, 0, ...range(16).flatMap(() => [255, ...board.noise(3)])]),
  ),
  WS2812: repeated(10, (board) => {
    for (const bit of board.noise(48).flatMap((byte) => bitsOf(byte))) {
      board.set({ DIN: 1 }, 400 + 400 * bit);
      board.set({ DIN: 0 }, 850 - 400 * bit);
    }
  }),
  UART: repeated(10, (board) => ['TX', 'RX'].map((pin) => board.uart(pin, board.text(30)))),
  PWM: repeated(300, (board) => range(6).map((pin) => board.pulse(`PWM${pin}`))),
  I2S: (board) =>
    range(600).forEach((word) => {
      board.set({ WS: word & 1 }, 0);
      board.shift('SCK', 'SD', [board.draw(65_536)], { bits: 16 });
    }),
  'a counter': (board) => range(2000).forEach((count) => board.port('Q', count, 10)),
  'a printer port': (board) =>
    parallelPort(board, 'STROBE', 0).data(range(12).flatMap(() => [...board.text(40), 13, 10])),
  'an EPROM being read': repeated(
    400,
    (board, address) => [board.port('A', address, 7), board.port('D', board.draw(256)), board.pulse('OE', 0)],
    { OE: 1 },
  ),
  'multiplexed LED digits': repeated(400, (board, digit) => [
    board.port('K', 0, 4),
    board.port('S', DIGITS[(digit % 4) * 2 + (Math.floor(digit / 100) & 1)]),
    board.port('K', 1 << (digit % 4), 4),
  ]),
  'a HUB75 LED panel': repeated(
    64,
    (board, row) => {
      for (const colours of board.noise(64)) {
        board.port('RGB', colours, 6);
        board.pulse('CLK');
      }
      board.set({ OE: 1 });
      board.port('A', row, 4);
      board.pulse('LAT');
      board.set({ OE: 0 });
    },
    { CLK: 0, LAT: 0, OE: 0 },
  ),
  'a camera': repeated(
    120,
    (board, line) => {
      if (line % 30 === 0) board.pulse('VSYNC');
      board.set({ HREF: 1 });
      for (const byte of board.noise(40)) {
        board.port('D', byte);
        board.pulse('PCLK');
      }
      board.set({ HREF: 0 });
    },
    { PCLK: 0, VSYNC: 0, HREF: 0 },
  ),
};
