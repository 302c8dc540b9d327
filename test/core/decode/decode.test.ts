import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { shorterLabels } from '../../../core/decode/labels.ts';
import { i2cTraffic, spiTraffic, uartTraffic } from '../../support/bus-traffic.ts';
import { nematic, nematicJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/files.ts';
import { vcdOf } from '../../support/vcd.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const saved = (steps) => scratch.write('bus.vcd', vcdOf(...steps));
const decode = (steps, protocol, ...flags) => nematicJson('decode', saved(steps), '--protocol', protocol, ...flags);
const inRow = ({ annotations }, name, field = 'value') =>
  annotations.filter(({ row }) => row === name).map((each) => each[field]);
const renamed = (steps, names) =>
  steps.map((step) =>
    typeof step === 'number'
      ? step
      : Object.fromEntries(Object.entries(step).map(([name, level]) => [names[name] ?? name, level])),
  );
const HELLO = [...Buffer.from('Hello, world\r\n')];

describe('what is guessed', () => {
  test.for([
    [9600, 1.015, 9600],
    [115_200, 0.99, 115_200],
    [100_000, 1, 100_000],
  ])('a UART at %i baud times %f is taken for %i', ([baud, error, guessed]) => {
    const result = decode(uartTraffic(HELLO, { bitTime: 1e9 / (baud * error), gap: 1 }), 'uart');
    expect([result.settings.baud, inRow(result, 'rx'), result.findings]).toEqual([String(guessed), HELLO, []]);
    expect(result.guesses).toEqual([expect.stringContaining(`${guessed} baud is guessed`)]);
  });

  test('a spike does not pass for a bit', () => {
    const steps = uartTraffic(HELLO, { bitTime: 1e9 / 9600 });
    expect(inRow(decode([{ RX: 1 }, 1e6, { RX: 0 }, 900, ...steps], 'uart'), 'rx')).toEqual(HELLO);
  });

  test('a break is a warning, and does not turn the line over', () => {
    const steps = uartTraffic(HELLO, { bitTime: 1e4, gap: 1 });
    const result = decode([...steps, { RX: 0 }, 5e6, ...steps], 'uart');
    expect(inRow(result, 'rx')).toEqual([...HELLO, 0, ...HELLO]);
    expect(inRow(result, 'warnings', 'text')).toEqual(['RX: Break']);
  });

  test('without CS, pauses end the frames of SPI', () => {
    const result = decode(spiTraffic([[1, 2], [0x80], [3]], { mode: 3 }), 'spi', '--map', 'CS=none');
    expect([inRow(result, 'mosi'), inRow(result, 'control', 'text')]).toEqual([
      [1, 2, 0x80, 3],
      ['Pause', 'Pause', 'Pause'],
    ]);
  });

  test('the only two channels with traffic are taken for SCL and SDA, and that is said', () => {
    const result = decode(
      [{ D0: 0 }, ...renamed(i2cTraffic([{ address: 0x3c, bytes: [1, 2] }]), { SCL: 'D5', SDA: 'D2' })],
      'i2c',
    );
    expect([result.map, inRow(result, 'address'), result.guesses.length]).toEqual([
      { SCL: 'tb.D5', SDA: 'tb.D2' },
      [0x3c],
      1,
    ]);
  });
});

describe('the command', () => {
  const traffic = spiTraffic([[0x48, 0x69], [0x0a]]);

  test.for([
    ['decimal', ['72', '105', '10']],
    ['ascii', ["'H'", "'i'", String.raw`'\x0A'`]],
  ])('writes words in %s', ([radix, texts]) => {
    expect(inRow(decode(traffic, 'spi', '--radix', radix), 'mosi', 'text')).toEqual(texts);
  });

  test('a span that begins within a word keeps the later words in step', () => {
    // The first word is clocked from 610 to 666 ns, and the third from 1,350 ns.
    const result = decode(traffic, 'spi', '--from', '640n', '--to', '1u', '--rows', 'mosi,mosi-bits');
    expect(inRow(result, 'mosi')).toEqual([0x69]);
    expect(inRow(result, 'mosi-bits').join('')).toBe('100001101001');
  });

  test('saves what it finds as CSV', () => {
    nematic('decode', saved(traffic), '--protocol', 'spi', '--find', 'mosi 0x69', '--csv', scratch.at('a.csv'));
    expect(readFileSync(scratch.at('a.csv'), 'utf8')).toBe(
      '\uFEFFStart (s),End (s),Row,Value,Text\r\n6.74e-7,7.3e-7,mosi,105,0x69\r\n',
    );
  });

  test('writes a word of nine bits as its flag and a character', () => {
    const result = decode(spiTraffic([[0x0ae], [0x141]], { bits: 9 }), 'spi', '--radix', 'ascii');
    expect(inRow(result, 'mosi', 'text')).toEqual(["0 '\\xAE'", "1 'A'"]);
  });

  test("a bench's chip adds its commands", () => {
    const result = nematicJson('decode', 'bus-i2c-registers', '--protocol', 'i2c');
    expect(inRow(result, 'commands', 'text').at(0)).toBe('Write [0x10] = 0x4C');
    expect(inRow(result, 'data')).toEqual([0x10, 0x4c, 0x43, 0x44, 0x10, 0x4c, 0x43, 0x44]);
  });

  test.for([
    ['--set', 'cpal=1', 'no setting "cpal". Did you mean "cpol"?'],
    ['--set', 'mode=4', 'The SPI mode is 0, 1, 2 or 3'],
    ['--set', 'wordsize=40', '"wordsize" must be a whole number from 1 to 32'],
    ['--map', 'MOSSI=MOSI', 'no line "MOSSI". Did you mean "MOSI"?'],
    ['--map', 'CLK=CLK,MOSI=CLK', 'CLK and MOSI are both on "tb.CLK"'],
    ['--map', 'CLK=none', 'needs a channel for CLK'],
  ])('refuses %s %s', ([flag, value, message]) => {
    expect(nematic('decode', saved(traffic), '--protocol', 'spi', flag, value)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

test.for([
  ['Address read: 0x3C', ['R 0x3C', 'R 3C', '3C']],
  ["Data write: ':'", ["':'", ':']],
  ["1 'A'", ['A']],
  ['Repeated start', ['Sr']],
])('"%s" gets shorter as the view widens', ([text, labels]) => {
  expect(shorterLabels(text)).toEqual(labels);
});
