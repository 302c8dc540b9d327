import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readerOf } from '../../../core/capture/memory-run.ts';
import { planReplay } from '../../../core/replay/identify/plan.ts';
import { example, pins, replay, run, sampled } from '../../support/benches.ts';
import { ROOT, scratchFolder } from '../../support/files.ts';
import { loadCapture } from '../../support/load-capture.ts';

const FOLDER = path.join(ROOT, 'test/fixtures/captures/buses');
const I2C = { map: { SCL: 'D0', SDA: 'D1' } };

/** Each file is named after its chip. */
async function replayFile(name, request = {}) {
  const { capture } = await loadCapture(path.join(FOLDER, `${name}.vcd`));
  return replay(capture, { chip: name.split('-')[0], ...request });
}
const faults = ({ findings }) => findings.filter(({ severity }) => severity !== 'info').map(({ rule }) => rule);
const lines = ({ text }) => text.map((line) => line.trimEnd());
const messageOf = ({ findings }, wanted) => findings.find(({ rule }) => rule === wanted).message;

test.for([
  ['hd44780-at-24mhz', { map: { RS: 'D0', RW: 'D1', E: 'D2' } }, ['ok', '']],
  ['hd44780-stock-arduino', {}, ['hello, world!', '42']],
  ['hd44780-default-names', { map: { RS: 'D4', E: 'D5', 'D4..7': 'D0..3' } }, ['hello, world!', 't=2']],
  ['hd44780-default-names', { map: { RS: 'D4', E: 'D5' } }, ['hello, world!', 't=2']],
  ['hd44780-degree-sign', { map: { RW: 'low' } }, ['T=21.5°C', '']],
  ['hd44780-20x4', {}, ['one', 'two', 'three', 'four']],
  ['hd44780-data-reversed', { map: { 'D4..7': 'D7..4' } }, ['hello, world!', '']],
  ['m8438a-three-wires', { to: 0.1 }, ['5']],
  ['m8438a-three-wires', { to: 0.3, map: { MS: 'low' } }, ['2']],
  ['h0550-polled-1ms', { glass: '16x1' }, ['HELLO WORLD']],
])('%s is healthy, and shows its text (%#)', async ([name, request, text]) => {
  const result = await replayFile(name, request);
  expect([lines(result), faults(result)]).toEqual([text, []]);
});

test('a wait that misses the slowest module by under a tenth is only a note', async () => {
  expect((await replayFile('hd44780-stock-arduino')).rules).toContain('busy-on-slow-module');
  const severityOf = (wait) =>
    run({ ...example('hd44780-hello'), stimulus: ['init', { timing: { wait } }, { type: 'ab' }] }).findings[0].severity;
  expect(['47 us', '45 us'].map(severityOf)).toEqual(['info', 'warning']);
});

test('reversed data lines are the one fault, with the order that mends it', async () => {
  const { findings } = await replayFile('hd44780-data-reversed');
  expect(faults({ findings })).toEqual(['miswired']);
  expect(findings[0].hint.flag).toBe('--map D4=D7,D5=D6,D6=D5,D7=D4');
  expect(findings[0].folded.map(({ rule }) => rule)).toContain('write-while-busy');
});

test('with no chip named, reversed data lines give the text that was meant, and are still called miswired', async () => {
  const { capture } = await loadCapture(path.join(FOLDER, 'hd44780-data-reversed.vcd'));
  const { text } = planReplay(readerOf(capture), 'capture', {});
  const result = run(text, { captures: new Map([['capture', capture]]) });
  expect([lines(result)[0], faults(result)]).toEqual(['hello, world!', ['miswired']]);
  expect(result.findings[0].message).toContain('D4=D7, D5=D6, D6=D5, D7=D4');
});

test('a start-up that is sent as whole bytes is still a start-up', async () => {
  const result = await replayFile('hd44780-malformed-init');
  expect([faults(result), lines(result)[0]]).toEqual([['malformed-init'], '   Pico says']);
  expect(result.rules).not.toContain('started-mid-traffic');
});

test('an HT1621 whose CS was never driven high gets a note', async () => {
  const result = await replayFile('ht1621-cs-low-from-start', { map: { CS: 'D0', WR: 'D1', DATA: 'D2' } });
  expect([faults(result), result.rules.includes('select-never-high')]).toEqual([[], true]);
});

test('a pin that is tied so as to deselect the chip is named', async () => {
  const result = await replayFile('m8438a-three-wires', { map: { MS: 'high', EL: 'low' } });
  expect(result.findings[0]).toMatchObject({ rule: 'never-selected', pins: ['EL'] });
});

test('a select line that was not captured is no fault on a chip that can do without it', () => {
  const glass = { com: 'lcd.COM0..7', seg: 'lcd.SEG0..15' };
  const source = run({
    parts: { lcd: { type: 'st7565', supply: 3.3 } },
    glass,
    stimulus: ['init', { data: [1, 2, 3] }],
  });
  expect(faults(replay(sampled(source, ['SCK', 'SI', 'A0']), { chip: 'st7565' }))).toEqual([]);
});

describe('a PCF8576', () => {
  const bits = (byte, answer) => `${byte.toString(2).padStart(8, '0')}${answer}`.split('').map(Number);
  const clocked = (bit) => [{ SCL: 0 }, 2500, { SDA: bit }, 2500, { SCL: 1 }, 5000];
  const transfer = (answer, ...bytes) => [
    { SDA: 0 },
    5000,
    ...[...bytes.flatMap((byte) => bits(byte, answer)), 0].flatMap(clocked),
    { SDA: 1 },
    9000,
  ];

  test('that does not acknowledge shows nothing', async () => {
    const result = await replayFile('pcf8576-no-ack', I2C);
    expect([faults(result), Math.max(...result.panel.vrms)]).toEqual([['not-acknowledged'], 0]);
  });

  test('that answers only when the host tries again gets a note', () => {
    const steps = pins({ SCL: 1, SDA: 1 }, 9000, ...transfer(1, 0x70), ...transfer(0, 0x70, 0x48));
    const source = run({ parts: { host: { type: 'pcf8576', sa0: 1 } }, stimulus: steps });
    const result = replay(sampled(source, ['SCL', 'SDA']), { chip: 'pcf8576' });
    expect([faults(result), result.rules]).toEqual([[], expect.arrayContaining(['not-acknowledged'])]);
  });

  test('that does not answer at its second address is not said to have the first', () => {
    const source = run({ parts: { host: 'pcf8576' }, stimulus: pins({ SCL: 1, SDA: 1 }, 9000, ...transfer(1, 0x72)) });
    expect(faults(replay(sampled(source, ['SCL', 'SDA']), { chip: 'pcf8576' }))).toEqual(['not-acknowledged']);
  });

  test('that is given its 8-bit address is told so', async () => {
    const result = await replayFile('pcf8576-8-bit-address', I2C);
    expect(faults(result)).toEqual(['never-addressed', 'never-selected']);
    expect(messageOf(result, 'never-addressed')).toContain('0x70 is 0x38 shifted');
  });

  test('whose 7-bit address went to a library that takes 8 bits is told so', () => {
    const steps = pins({ SCL: 1, SDA: 1 }, 9000, ...transfer(1, 0x38));
    const source = run({ parts: { host: 'pcf8576' }, stimulus: steps });
    const result = replay(sampled(source, ['SCL', 'SDA']), { chip: 'pcf8576' });
    expect(messageOf(result, 'never-addressed')).toMatch(/0x1C is 0x38 shifted right.*Give it 0x70/);
  });

  test('is clean at 98 kHz, and at 400 kHz has one warning unless it is a later variant', async () => {
    expect(faults(await replayFile('pcf8576-98khz-at-2mhz', I2C))).toEqual([]);
    const { findings } = await replayFile('pcf8576-400khz', I2C);
    expect(findings).toMatchObject([
      { rule: 'clock-rate', severity: 'warning', message: expect.stringContaining('PCF85176') },
    ]);
    expect(faults(await replayFile('pcf8576-400khz', { ...I2C, options: { variant: 'pcf85176' } }))).toEqual([]);
  });

  test('is found at the address and subaddress at which it answered', () => {
    const bench = {
      ...example('pcf8576-digits'),
      parts: { lcd: { type: 'pcf8576', sa0: 1 } },
      wires: { VDD: 'lcd.A1' },
    };
    const source = run(bench);
    const result = replay(sampled(source, ['SCL', 'SDA']), { chip: 'pcf8576' });
    expect([result.said, faults(result)]).toEqual([source.said, []]);
    expect(result.said).toContain('Device select 2 (0xE2)');
  });
});

test('an HD44780 whose captured flag is still high loses the next write, however late the model thinks it', () => {
  const parts = { lcd: { type: 'hd44780', oscillator: '190k', bus: 8 } };
  const steps = [{ timing: { wait: '40 us' } }, { type: 'a' }, { read: { get: 'status' } }, { type: 'b' }];
  const source = run({ ...example('hd44780-hello'), parts, stimulus: ['init', ...steps] });
  const names = ['RS', 'RW', 'E', 'D0', 'D1', 'D2', 'D3', 'D4', 'D5', 'D6', 'D7'];
  const result = replay(sampled(source, names), { chip: 'hd44780' });
  expect([lines(source)[0], lines(result)[0], result.rules[0]]).toEqual(['a', 'a', 'write-while-busy']);
});

test("a simulator's times are exact, though they lie on its clock's grid", async () => {
  const scratch = scratchFolder();
  onTestFinished(scratch.remove);
  // E is high for 200 ns, where the data sheet asks for 230 ns. An analyzer at 5 MHz could not tell.
  const pulses = Array.from({ length: 8 }, (_, index) => 5e7 + index * 5e6 + index ** 2 * 200);
  const changes = pulses.map((time) => `#${time} 1e #${time + 200} 0e`).join('\n');
  const faultsOf = async (version, type = 'wire') => {
    const wires = `$var ${type} 1 e E $end $var wire 1 r RS $end $var wire 8 d D [7:0] $end`;
    const vcd = `$version ${version} $end $timescale 1ns $end ${wires} $enddefinitions $end\n#0 0e 0r b110000 d\n${changes}\n`;
    return faults(replay((await loadCapture(scratch.write('bus.vcd', vcd))).capture, { chip: 'hd44780' }));
  };
  expect(await faultsOf('Icarus Verilog')).toContain('enable-width');
  expect(await faultsOf('Some simulator', 'reg')).toContain('enable-width');
  expect(await faultsOf('Some analyzer')).not.toContain('enable-width');
});
