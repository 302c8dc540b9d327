// The bytes that common libraries send to graphic modules, and the pins' levels that carry them.
// The sequences of U8g2, Marlin, luma.lcd and Adafruit's ST7565 follow their source. The others are from memory.
import { pageOf, pulseE, range, resetPulse, shiftOut } from './library-traffic.ts';

const bytesOf = (text) => (text.match(/\w\w/g) ?? []).map((byte) => Number.parseInt(byte, 16));
const commands = (bytes, chip = 0) => ({ isData: 0, bytes: typeof bytes === 'string' ? bytesOf(bytes) : bytes, chip });
const data = (bytes, chip = 0) => ({ isData: 1, bytes, chip });
const pagesIn = (picture) => range(Math.ceil(picture.length / 8));
const padded = (bytes, length) => range(length).map((index) => bytes[index] ?? 0);

/** Each has the levels at rest, the lines that a user may leave out, and the steps of a run of bytes. */
const fourWire = (clock, line, select, dc) => ({
  rest: [{ [clock]: 0, [line]: 0, [select]: 1, [dc]: 0, RES: 1 }, 3e7, resetPulse('RES')],
  optional: [select, 'RES'],
  send: ({ isData, bytes }) => [
    [{ [dc]: isData }, 1000, { [select]: 0 }, 1000],
    [shiftOut(clock, line, bytes), 1000, { [select]: 1 }, 5000],
  ],
});
const [SITRONIX, PHILIPS] = [fourWire('SCK', 'SI', 'CS', 'A0'), fourWire('SCLK', 'SDIN', 'SCE', 'DC')];
const NINE_BITS = {
  rest: [{ SCLK: 0, SDA: 0, CS: 1, RES: 1 }, resetPulse('RES')],
  optional: ['CS', 'RES'],
  send: ({ isData, bytes }) =>
    bytes.map((byte) => [
      { CS: 0 },
      500,
      shiftOut('SCLK', 'SDA', [256 * isData + byte], { bits: 9 }),
      500,
      { CS: 1 },
      4000,
    ]),
};
/** One header serves a whole run of bytes. */
const synchronised = (idle) => ({
  rest: [{ SCLK: idle, SID: 0, CS: 0 }, 4e7],
  optional: ['CS'],
  send: ({ isData, bytes }) => [
    [{ CS: 1 }, 1000, shiftOut('SCLK', 'SID', [0xf8 + 2 * isData], { idle })],
    bytes.map((byte) => [
      shiftOut('SCLK', 'SID', [byte & 0xf0, (byte << 4) & 0xf0], { idle }),
      !isData && byte === 1 ? 2e6 : 1e4,
    ]),
    [{ CS: 0 }, 1000],
  ],
});
const lowSelects = (chip) => ({ CS1: Number(chip !== 0), CS2: Number(chip !== 1), CS3: Number(chip !== 2) });
const THREE_CHIPS = {
  rest: [
    { E: 0, DI: 0, ...lowSelects(-1), RST: 1 },
    Object.fromEntries(range(8).map((bit) => [`D${bit}`, 0])),
    resetPulse('RST'),
  ],
  optional: ['RST'],
  send: ({ isData, bytes, chip }) => [
    lowSelects(chip),
    bytes.map((byte) => [pulseE({ DI: isData }, byte), 3000]),
    [lowSelects(-1), 2000],
  ],
};

/** A page and a column, and then a row of `width` bytes. */
const paged =
  ({ offset = 0, width = 0, before = '' } = {}) =>
  (picture) =>
    pagesIn(picture).flatMap((page) => [
      commands([...bytesOf(before), 0x10 | (offset >> 4), offset & 15, 0xb0 | page]),
      data(padded(pageOf(picture, page), width || picture[0].length)),
    ]);
const banked = (before) => (picture) =>
  pagesIn(picture).flatMap((page) => [commands([...bytesOf(before), 0x80, 0x40 | page]), data(pageOf(picture, page))]);
const streamed = (address) => (picture) => [
  commands(address),
  data(pagesIn(picture).flatMap((page) => pageOf(picture, page))),
];
const byColumns = (picture) => {
  const pages = pagesIn(picture).map((page) => pageOf(picture, page));
  return [commands('22 80 40'), data(pages[0].flatMap((_, column) => pages.map((page) => page[column])))];
};
const rowBytes = (row) =>
  row.match(/.{8}/g).map((dots) =>
    Number.parseInt(
      dots.replace(/./g, (dot) => +(dot === '#')),
      2,
    ),
  );
const byRows = (before) => (picture) =>
  picture.flatMap((row, line) => [
    commands([...bytesOf(before), 0x80 | (line % 32), line < 32 ? 0x80 : 0x88]),
    data(rowBytes(row)),
  ]);
const byChips = (picture) =>
  pagesIn(picture).flatMap((page) =>
    range(3).flatMap((chip) => [
      commands([0x40, 0xb8 | page], chip),
      data(pageOf(picture, page).slice(64 * chip, 64 * chip + 64), chip),
    ]),
  );

const sitronix = (chip, size, init, draw) => ({ chip, size, bus: SITRONIX, init: [commands(init)], draw });
const philips = (size, init, draw) => ({ chip: 'pcd8544', size, bus: PHILIPS, init: [commands(init)], draw });
const nokia = (size, init, draw) => ({ chip: 'pcf8814', size, bus: NINE_BITS, init: [commands(init)], draw });
const st7920 = (size, idle, init, draw) => ({ chip: 'st7920', size, bus: synchronised(idle), init, draw });
const U8G2_ST7920 = [commands('38 08 06 02 01 38 0C')];
const MARLIN_CLEAR = range(32).flatMap((line) => [commands([0x80 | line, 0x80]), data(padded([], 32))]);
const MKS_AGAIN = '40 A0 C8 A6 A2 2F F8 00 23 AC 00 AF';

export const LIBRARIES = {
  'U8g2, 64128N': sitronix('st7565', [128, 64], 'E2 A2 A1 C0 40 2C 2E 2F 10 A6 81 1E AE A4 AF', paged({ offset: 4 })),
  'U8g2, NHD-C12864': sitronix(
    'st7565',
    [128, 64],
    'E2 AE 40 A1 C0 A6 A2 2F F8 00 25 81 AA AE A5 A4 AF',
    paged({ offset: 4 }),
  ),
  'U8g2, LM6059': sitronix(
    'st7565',
    [128, 64],
    'E2 AE 60 A0 C8 A6 A3 2F F8 00 27 81 18 AE A5 A4 AF',
    paged({ offset: 1 }),
  ),
  'U8g2, KS0713': sitronix('st7565', [128, 64], 'AE E2 A3 A0 C0 2F 26 A6 81 10 AF', paged({ offset: 1 })),
  'U8g2, DOGM132': sitronix('st7565', [132, 32], 'E2 AE 40 A1 C0 A6 A2 2F F8 00 23 81 1F AE A5 A4 AF', paged()),
  'U8g2, IST3020': sitronix('st7565', [192, 64], 'E2 AB AE 40 A0 C8 A6 A3 2C 2E 2F 20 81 19 A4 AF', paged()),
  'U8g2, JLX12864': sitronix(
    'st7567',
    [128, 64],
    'E2 AE 40 A1 C0 A6 A3 2C 2E 2F 23 81 0A AE A5 A4 AF',
    paged({ offset: 4 }),
  ),
  'U8g2, SDGG12232': sitronix(
    'st7567',
    [128, 32],
    'E2 AE 60 A1 C0 A6 A2 2C 2E 2F 23 81 0A AE A5 A4 AF',
    paged({ offset: 4 }),
  ),
  'U8g2, HEM6432': sitronix(
    'st7567',
    [64, 32],
    'E2 AE 40 A1 C0 A6 A2 2C 2E 2F 24 81 38 AE A5 A4 AF',
    paged({ offset: 36 }),
  ),
  'U8g2, DOGS102': sitronix('uc1701', [102, 64], 'E2 AE 40 A1 C0 A6 A2 2F 27 81 0E FA 90 A4 AF', paged({ width: 104 })),
  'U8g2, DOGS102 turned over': {
    ...sitronix('uc1701', [102, 64], '', paged({ offset: 30 })),
    init: [
      commands('E2 AE 40 A1 C0 A6 A2 2F 27 81 0E FA 90 A4'),
      ...paged({ width: 104 })(range(64).map(() => '.')),
      commands('AF A0 C8'),
    ],
  },
  'Adafruit, ST7565': sitronix('st7565', [128, 64], 'A3 A1 C0 40 2C 2E 2F 27 AF A4 81 00', paged()),
  'luma.lcd, UC1701X': sitronix(
    'uc1701',
    [128, 64],
    'E2 2C 2E 2F F8 00 23 A2 C0 A1 AC A6 A5 A4 81 2C AF',
    paged({ offset: 4 }),
  ),
  'Marlin, MKS Mini': sitronix(
    'uc1701',
    [128, 64],
    'E2 40 A0 C8 A6 A2 2F F8 00 23 81 27 AC 00 AF A5 A4',
    paged({ before: MKS_AGAIN }),
  ),
  'Adafruit, PCD8544': philips([84, 48], '21 14 A8 20 0C', banked('')),
  'SparkFun, Nokia 5110': philips([84, 48], '21 B0 04 14 20 0C', streamed('80 40')),
  'MicroPython, Nokia 5110': philips([84, 48], '21 06 14 BF 20 0C', byColumns),
  'U8g2, PCF8812': philips([96, 65], '20 08 21 06 13 9F 24 20 0C', banked('20')),
  'Nokia 1100': nokia([96, 65], '20 90 A4 2F 40 B0 10 00 C8 A1 AC 07 F9 EB AF A6', streamed('B0 10 00')),
  'Nokia 1202': nokia([96, 68], 'E2 3D 01 E1 16 90 A4 2F C0 A0 AF', paged()),
  'U8g2, ST7920 on hardware SPI': st7920([128, 64], 1, U8G2_ST7920, byRows('3E')),
  'U8g2, ST7920 144×32': st7920([144, 32], 0, U8G2_ST7920, byRows('3E')),
  'Marlin, ST7920': st7920([128, 64], 0, [commands('08 01 3E'), ...MARLIN_CLEAR, commands('0C')], byRows('')),
  'Klipper, ST7920': st7920([128, 64], 0, [commands('24 40 02 26 22 02 06 0C')], byRows('26')),
  'U8g2, ERM19264': {
    chip: 'ks0108',
    size: [192, 64],
    bus: THREE_CHIPS,
    init: ['3E C0', '3F'].flatMap((bytes) => [2, 1, 0].map((chip) => commands(bytes, chip))),
    draw: byChips,
  },
};
