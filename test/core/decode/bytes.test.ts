import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { seededIntegers } from '../../../core/base/random.ts';
import { shapeBitmap } from '../../../core/decode/bytes/bitmap.ts';
import { i2cTraffic, spiTraffic } from '../../support/bus-traffic.ts';
import { nematic, nematicJson } from '../../support/cli.ts';
import { ROOT, scratchFolder } from '../../support/files.ts';
import { Board } from '../../support/firmware/board.ts';
import { vcdOf } from '../../support/vcd.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const saved = (steps) => scratch.write('bus.vcd', vcdOf(...steps));
const ofSpi = (frames, ...flags) => nematicJson('bytes', saved(spiTraffic(frames)), '--protocol', 'spi', ...flags);
const codes = (text) => [...Buffer.from(text)];
const textsOf = ({ frames }) => frames.map(({ text }) => text);

describe('the choice of bytes', () => {
  const frames = [[0x80, ...codes('Hello')], [0x0c], [0x80, ...codes('Hello')], [0xc0, ...codes('world')]];

  test.for([
    [['--prefix', '80'], ['Hello']],
    [
      ['--skip', '1', '--take', '4', '--reverse'],
      ['lleH', 'lrow'],
    ],
    [
      ['--skip', '1', '--frame', 'length=10'],
      ['HelloHello', 'world'],
    ],
    [
      ['--frame', 'after=?? 6C 6F'],
      ['··He', '·world'],
    ],
  ])('%j gives %j', ([flags, texts]) => {
    expect(textsOf(ofSpi(frames, ...flags))).toEqual(texts);
  });

  test('an address keeps its writes, and says that they are no glass', () => {
    const transfers = [
      { address: 0x50, bytes: codes('other') },
      { address: 0x3e, bytes: codes('ours') },
      { address: 0x3e, isRead: true, bytes: codes('back') },
    ];
    const { stdout } = nematic('bytes', saved(i2cTraffic(transfers)), '--protocol', 'i2c', '--address', '0x3E');
    expect(stdout.match(/\[.*\]/g)).toEqual(['[ours]']);
    expect(stdout).toContain('not a simulated glass');
  });
});

describe('a bitmap', () => {
  const [WIDTH, HEIGHT] = [56, 32];
  const picture = Array.from({ length: HEIGHT }, (_, y) =>
    Array.from({ length: WIDTH }, (__, x) => Number(Math.hypot(x - 20, y - 15) < 12 || Math.abs(x - 32 - y / 2) < 2)),
  );
  const byteOf = (dotAt) => [0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, bit) => byte | (dotAt(bit) << bit), 0);
  const bytes = (dotAt) =>
    Array.from({ length: (WIDTH * HEIGHT) / 8 }, (_, index) => byteOf((bit) => dotAt(index, bit)));
  const inPages = (flip) => bytes((index, bit) => picture[8 * Math.floor(index / WIDTH) + (bit ^ flip)][index % WIDTH]);
  const inRows = (flip) => bytes((index, bit) => picture.flat()[8 * index + (bit ^ flip)]);

  test.for([
    { order: 'pages', sent: inPages(0), flags: [] },
    { order: 'pages', sent: inPages(7), flags: ['--first-bit', 'msb'] },
    { order: 'rows', sent: inRows(7), flags: [] },
    { order: 'rows', sent: inRows(0), flags: ['--first-bit', 'lsb'] },
  ])('in $order is found from one unbroken transfer, given $flags', ({ order, sent, flags }) => {
    expect(ofSpi([sent], '--as', 'bitmap', ...flags).bitmap).toMatchObject({ order, width: WIDTH, dots: picture });
  });
});

test('frames of bits are solved as segments', () => {
  // The usual seven-segment codes, with a in bit 0.
  const DIGITS = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];
  const shown = ['12', '34', '56', '78', '90', '21', '43', '65', '07'];
  const frames = shown.map((text) => [0xa5, DIGITS[text[1]], DIGITS[text[0]]]);
  const { frames: found } = ofSpi(frames, '--as', 'bits', '--frame', 'transfer');
  const reads = shown.slice(0, -1).flatMap((text, index) => ['--read', `${found[index].end}=${text}`]);
  const { readings, map } = ofSpi(frames, '--frame', 'transfer', ...reads);
  expect(readings.map(({ text }) => text)).toEqual(shown);
  expect(map.digits[0].g).toEqual({ com: 'bit6', seg: 'byte2' });
});

const REAL = path.join(ROOT, '../shared/captures/real');
if (!existsSync(REAL)) console.warn(`SKIPPED: there are no real captures in ${REAL}.`);

describe.skipIf(!existsSync(REAL))('real displays with no model', () => {
  const bytesOf = (file, ...flags) => nematicJson('bytes', path.join(REAL, file), '--protocol', ...flags);

  test('the handset says CONNECTING...', () => {
    const result = bytesOf(
      'saleae/handset.sal',
      'i2c',
      '--map',
      'SCL=Channel 1,SDA=Channel 2',
      '--address',
      '0x3E',
      '--skip',
      '3',
    );
    expect(textsOf(result)).toContain(' CONNECTING... ');
  });

  test('the car radio says TAPE PLAY A, backwards and with an A of its own', () => {
    const result = bytesOf('logic1/tape-play-a.csv.gz', 'spi', '--map', 'CS=STB', '--prefix', '82', '--reverse');
    expect(textsOf(result)).toEqual(['T·PE PL·Y ·']);
  });

  test('the LC75853 gets 912 writes of 56 bits, three to a frame', () => {
    const { frames, states } = bytesOf('saleae/lc75853.sal', 'ccb', '--address', '0x42', '--as', 'bits');
    expect(new Set(frames.map(({ bytes }) => bytes.length))).toEqual(new Set([21]));
    expect(frames.reduce((total, { count }) => total + count, 0)).toBe(912 / 3);
    expect(states.length).toBeGreaterThan(1);
  });

  test("the Nokia's last frame holds as many dots as its picture", () => {
    const { bitmap } = bytesOf('sr/nokia1200/r0ket_nokia_1200_short.sr', 'spi', '--at', '3');
    const pbm = readFileSync(path.join(REAL, 'sr/nokia1200/last-frame.pbm'), 'utf8').replace(
      /^P1\s+(?:#.*\s+)*\d+\s+\d+/,
      '',
    );
    expect([bitmap.width, bitmap.dots.flat().filter(Boolean).length]).toEqual([96, pbm.match(/1/g).length]);
  });
});

test('pages of small lettering are not taken for rows', () => {
  const board = new Board(seededIntegers(1));
  const bytes = Uint8Array.from(Array.from({ length: 8 }, () => board.page(128)).flat());
  const { shape } = shapeBitmap({ frames: [{ bytes }], runLength: 128 }, {});
  expect(shape).toEqual({ order: 'pages', firstBit: 'lsb', width: 128 });
});
