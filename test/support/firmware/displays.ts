// What common libraries send to the chips that Nematic knows. Each entry is the chip, the pins that matter, and a program.
import { range } from '../library-traffic.ts';
import { bitsOf, bytesOf } from './board.ts';

const EIGHT = 'D0 D1 D2 D3 D4 D5 D6 D7';
const SEVEN_SEGMENTS = bytesOf('7d 60 3e 7a 63 5b 5f 70 7f 7b');

export function reset(board, pin, idle) {
  board.set({ ...idle, [pin]: 1 }, 1e5);
  for (const level of [0, 1]) board.set({ [pin]: level }, 1e6);
}

/** A four-wire port, as `command` and `data`. Some hosts raise the select after every byte. */
export function fourWire(board, [clock, data, dc, select], { idle = 0, isBytewise = false } = {}) {
  reset(board, 'RES', { [clock]: idle, [data]: 0, [dc]: 0, ...(select && { [select]: 1 }) });
  const sender = (level) => (bytes) => {
    board.set({ [dc]: level });
    for (const words of isBytewise ? bytes.map((byte) => [byte]) : [bytes]) {
      board.set(select ? { [select]: 0 } : {});
      board.shift(clock, data, words, { idle });
      board.set(select ? { [select]: 1 } : {});
    }
  };
  return { command: sender(0), data: sender(1) };
}

/** Sends the set-up, and then two screens page by page. */
export function drawPages(board, { command, data }, setUp, addressOf, { pages = 8, columns = 128, between } = {}) {
  command(bytesOf(setUp));
  for (const index of range(2 * pages)) {
    command(addressOf(index % pages));
    data(board.page(columns));
    between?.();
  }
}

/** Two lines of text, several times over. */
export function writeLines(board, write, setUp, starts = [0x80, 0xc0]) {
  for (const byte of bytesOf(setUp)) write(0, byte);
  for (const line of range(8)) {
    write(0, starts[line % starts.length]);
    for (const code of board.text(16)) write(1, code);
    board.wait(2000);
  }
}

/** `nibble(rs, value)` makes one pulse of E. Returns what writes a byte, after the start-up for four bits. */
export function wakeFourBits(board, nibble) {
  for (const value of [3, 3, 3, 2]) {
    board.wait(4500);
    nibble(0, value);
  }
  return (rs, byte) => [byte >> 4, byte & 15].forEach((half) => nibble(rs, half));
}

/** One pin after another, as with digitalWrite. */
function slowStrobe(board, count) {
  board.set({ E: 0, RS: 0 });
  board.port('D', 0, count, 8 - count);
  return (rs, value) => {
    board.set({ RS: rs });
    for (const bit of range(count)) board.set({ [`D${8 - count + bit}`]: (value >> bit) & 1 });
    board.pulse('E');
    board.wait(100);
  };
}

/** A read, in which the chip drives the data lines while E is high. */
function readCycle(board, controls, drive) {
  board.set({ ...controls, RW: 1 });
  board.set({ E: 1 }, 250);
  drive();
  board.set({ E: 0 });
}

function ks0108(board, { isPolled = false, chips = 2 } = {}) {
  const selecting = (chip) =>
    Object.fromEntries(range(chips).map((other) => [`CS${other + 1}`, Number(other === chip)]));
  reset(board, 'RST', { E: 0, DI: 0, ...selecting(), ...(isPolled && { RW: 0 }) });
  const write = (chip, di, byte) => {
    board.set(selecting(chip));
    if (isPolled) readCycle(board, { DI: 0 }, () => board.port('D', 0));
    board.set({ DI: di, ...(isPolled && { RW: 0 }) });
    board.port('D', byte);
    board.pulse('E');
    board.wait(5);
  };
  for (const chip of range(chips)) for (const byte of [0x3f, 0xc0]) write(chip, 0, byte);
  for (const index of range(16))
    board.page(64 * chips).forEach((byte, column) => {
      if (column % 64 === 0) for (const code of [0xb8 + (index % 8), 0x40]) write(column >> 6, 0, code);
      write(column >> 6, 1, byte);
    });
}

function drawSt7920(board, command, data) {
  for (const byte of bytesOf('30 0c 06 01 3e')) command(byte);
  board.rows(128, 64).forEach((bytes, row) => {
    for (const byte of [0x80 + (row % 32), row < 32 ? 0x80 : 0x88]) command(byte);
    data(bytes);
  });
}

function st7920Serial(board) {
  board.set({ SCLK: 0, SID: 0, CS: 0 }, 1e6);
  return (rs, bytes) => {
    board.set({ CS: 1 });
    board.shift('SCLK', 'SID', [0xf8 + 2 * rs, ...bytes.flatMap((byte) => [byte & 0xf0, (byte << 4) & 0xf0])]);
    board.set({ CS: 0 }, 72_000);
  };
}

const ST7565_PINS = ['SCK', 'SI', 'A0', 'CS'];
const PCD8544_PINS = ['SCLK', 'SDIN', 'DC', 'SCE'];

export const DISPLAYS = {
  "Adafruit's ST7565, with no select": [
    'st7565',
    'SCK SI A0',
    (board) =>
      drawPages(
        board,
        fourWire(board, ST7565_PINS.slice(0, 3), { idle: 1 }),
        'a3 a0 c0 40 2c 2e 2f 26 af a4 81 18',
        (page) => [0xb0 + (page ^ 3), 0x01, 0x10, 0xe0],
      ),
  ],
  "Adafruit's ST7565, a column at a time": [
    'st7565',
    'SCK SI A0 CS',
    (board) => {
      const { command, data } = fourWire(board, ST7565_PINS, { isBytewise: true });
      command(bytesOf('a3 a0 c0 40 2c 2e 2f 26 af a4 81 18'));
      for (const page of range(8)) {
        command([0xb0 + page]);
        board.page(128).forEach((byte, column) => {
          command([column & 15, 0x10 + (column >> 4)]);
          data([byte]);
        });
      }
    },
  ],
  "Marlin's UC1701, beside an SD card": [
    'uc1701',
    'SCK SI A0 CS',
    (board) => {
      board.set({ CARD: 1, MISO: 1 });
      const between = () =>
        board.spi('CARD', [0x51, ...board.noise(5), ...range(40).map(() => 255)], { answers: board.noise(46) });
      const setUp = 'e2 40 a0 c8 a6 a2 2f f8 00 23 81 27 ac 00 af a5 a4';
      drawPages(board, fourWire(board, ST7565_PINS), setUp, (page) => [0x10, 0x00, 0xb0 + page], { between });
    },
  ],
  'an ST7565 on an 8080 bus': [
    'st7565',
    `${EIGHT} WR A0`,
    (board) => {
      reset(board, 'RES', { WR: 1, A0: 0 });
      const sender = (level) => (bytes) =>
        bytes.forEach((byte) => {
          board.set({ A0: level });
          board.port('D', byte);
          board.pulse('WR', 0);
          board.wait(3);
        });
      const port = { command: sender(0), data: sender(1) };
      drawPages(board, port, 'a0 ae c8 a2 2f 26 81 11 af', (page) => [0xb0 + page, 0x10, 0x00]);
    },
  ],
  "Adafruit's PCD8544": [
    'pcd8544',
    'SCLK SDIN DC SCE',
    (board) =>
      drawPages(board, fourWire(board, PCD8544_PINS, { idle: 1 }), '21 14 a8 20 0c', (page) => [0x40 + page, 0x80], {
        pages: 6,
        columns: 84,
      }),
  ],
  'a PCD8544 that is sent whole screens': [
    'pcd8544',
    'SCLK SDIN DC SCE',
    (board) => {
      const port = fourWire(board, PCD8544_PINS, { isBytewise: true });
      drawPages(board, port, '21 b1 04 14 20 0c', () => [0x80, 0x40], { pages: 2, columns: 504 });
    },
  ],
  'a Nokia 1100 library': [
    'pcf8814',
    'SCLK SDA CS',
    (board) => {
      reset(board, 'RES', { SCLK: 0, SDA: 0, CS: 1 });
      const sender = (level) => (bytes) =>
        bytes.forEach((byte) => {
          board.set({ CS: 0 });
          board.shift('SCLK', 'SDA', [256 * level + byte], { bits: 9 });
          board.set({ CS: 1 });
        });
      const port = { command: sender(0), data: sender(1) };
      drawPages(board, port, '20 90 a4 2f 40 c8 a1 ac 07 af', (page) => [0xb0 + page, 0x00, 0x10], { columns: 96 });
    },
  ],
  'a KS0108 that is polled': ['ks0108', `${EIGHT} E RW DI CS1 CS2`, (board) => ks0108(board, { isPolled: true })],
  'a KS0108 that is only written': ['ks0108', `${EIGHT} E DI CS1 CS2`, ks0108],
  'three KS0108': ['ks0108', `${EIGHT} E DI CS1 CS2 CS3`, (board) => ks0108(board, { chips: 3 })],
  "Marlin's ST7920": [
    'st7920',
    'SCLK SID CS',
    (board) => {
      const send = st7920Serial(board);
      drawSt7920(
        board,
        (byte) => send(0, [byte]),
        (bytes) => send(1, bytes),
      );
    },
  ],
  'text on a serial ST7920': [
    'st7920',
    'SCLK SID CS',
    (board) => {
      const send = st7920Serial(board);
      writeLines(board, (rs, byte) => send(rs, [byte]), '30 0c 01 06', [0x80, 0x90, 0x88, 0x98]);
    },
  ],
  'text on a parallel ST7920': [
    'st7920',
    `${EIGHT} E RS`,
    (board) => writeLines(board, slowStrobe(board, 8), '30 30 0c 01 06', [0x80, 0x90, 0x88, 0x98]),
  ],
  'graphics on a parallel ST7920': [
    'st7920',
    `${EIGHT} E RS`,
    (board) => {
      const write = slowStrobe(board, 8);
      drawSt7920(
        board,
        (byte) => write(0, byte),
        (bytes) => bytes.forEach((byte) => write(1, byte)),
      );
    },
  ],
  'LiquidCrystal on four lines': [
    'hd44780',
    'D4 D5 D6 D7 E RS',
    (board) => writeLines(board, wakeFourBits(board, slowStrobe(board, 4)), '28 0c 01 06'),
  ],
  'LiquidCrystal on eight lines': [
    'hd44780',
    `${EIGHT} E RS`,
    (board) => writeLines(board, slowStrobe(board, 8), '38 38 38 38 0c 01 06'),
  ],
  'an HD44780 that is polled': [
    'hd44780',
    'D4 D5 D6 D7 E RS RW',
    (board) => {
      board.set({ E: 0, RS: 0, RW: 0, D4: 0, D5: 0, D6: 0, D7: 0 });
      const write = wakeFourBits(board, (rs, value) => {
        board.set({ RS: rs, RW: 0 });
        board.port('D', value, 4, 4);
        board.pulse('E');
      });
      let address = 0;
      const polled = (rs, byte) => {
        for (const status of [0x80 + address, 0x80 + address, address])
          for (const half of [status >> 4, status & 15]) readCycle(board, { RS: 0 }, () => board.port('D', half, 4, 4));
        write(rs, byte);
        address = rs ? address + 1 : byte >> 7 && byte & 0x7f;
      };
      writeLines(board, polled, '28 08 01 06 0c');
    },
  ],
  'a backpack beside a clock and a sensor': [
    'hd44780',
    'SCL SDA',
    (board) => {
      const write = wakeFourBits(board, (rs, value) =>
        [0, 4, 0].forEach((enable) => board.i2c(0x3f, [16 * value + 8 + enable + rs])),
      );
      const withOthers = (rs, byte) => {
        for (const address of rs ? [] : [0x68, 0x38]) board.i2c(address, [0], board.noise(7));
        write(rs, byte);
      };
      writeLines(board, withOthers, '28 0c 01 06');
    },
  ],
  'an HT1621 that is sent a digit at a time': [
    'ht1621',
    'CS WR DATA',
    (board) => {
      board.set({ CS: 1, WR: 1, DATA: 1 }, 1e6);
      const frame = (bits) => {
        board.set({ CS: 0 });
        board.shift('WR', 'DATA', bits, { bits: 1, idle: 1 });
        board.set({ CS: 1 }, 20_000);
      };
      for (const code of bytesOf('29 18 01 03')) frame([1, 0, 0, ...bitsOf(code), 0]);
      for (const digit of range(24))
        frame([1, 0, 1, ...bitsOf(2 * (digit % 6), 6), ...bitsOf(SEVEN_SEGMENTS[board.draw(10)])]);
    },
  ],
  'an HT1621 on hardware SPI': [
    'ht1621',
    'CS WR DATA',
    (board) => {
      board.set({ CS: 1, WR: 1, DATA: 1 }, 1e6);
      const setUp = bytesOf('29 18 01 03').map((code) => [0x80 + (code >> 3), (code << 5) & 255]);
      // The set-up is sent again with each reading, since nothing else in padded frames is the chip's own.
      for (const bytes of range(4).flatMap(() => [...setUp, [0xa0, board.draw(128), ...board.noise(6)]])) {
        board.set({ CS: 0 });
        board.shift('WR', 'DATA', bytes, { idle: 1 });
        board.set({ CS: 1 }, 20_000);
      }
    },
  ],
  "Olimex's PCF8576 module": [
    'pcf8576',
    'SCL SDA',
    (board) => range(18).forEach((digit) => board.i2c(0x38, [0xc8, 0xf0, 0xe0, 4 * (digit % 9), ...board.noise(2)])),
  ],
  "a microcontroller's STN port": [
    'stn',
    'D0 D1 D2 D3 XSCL LP DI FR',
    (board) => {
      const rows = board.rows(160, 80);
      board.set({ XSCL: 0, LP: 0, DI: 0, FR: 0 });
      for (const line of range(4 * rows.length)) {
        for (const nibble of rows[line % rows.length].flatMap((byte) => [byte >> 4, byte & 15])) {
          board.port('D', nibble, 4);
          board.pulse('XSCL');
        }
        board.set({ DI: Number(line % rows.length === 0), FR: Math.floor(line / rows.length) & 1 });
        board.pulse('LP');
        board.set({ DI: 0 });
      }
    },
  ],
};
