import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { suggestMap } from '../../../core/replay/suggest.ts';
import { example, replay, run, sampled } from '../../support/benches.ts';
import { rounds } from '../../support/rounds.ts';

const NARROW = ['RS', 'E', 'D4', 'D5', 'D6', 'D7'];
const host = (stimulus, options = {}) => {
  const bench = example('hd44780-hello');
  return run({ ...bench, parts: { lcd: { ...bench.parts.lcd, ...options } }, stimulus });
};
const lines = ({ text }) => text.map((line) => line.trimEnd());
const faults = ({ findings }) => findings.filter(({ severity }) => severity !== 'info').map(({ rule }) => rule);
const SLOW = { timing: { setup: '4 us', pulse: '4 us', hold: '4 us' } };

describe('an HD44780 capture', () => {
  const source = host([SLOW, 'init', { show: 'first|page' }, { wait: '5 ms' }, { show: 'Second|screen' }]);

  test('may begin anywhere, even between nibbles', async () => {
    const [first, last] = [source.transfers[10].start, source.transfers[40].end];
    await fc.assert(
      fc.property(fc.integer({ min: first, max: last }), (from) => {
        const result = replay(sampled(source, NARROW, { from, period: 1000 }), { chip: 'hd44780' });
        expect([lines(result), faults(result)]).toEqual([['Second', 'screen'], []]);
        expect(result.rules).toContain('started-mid-traffic');
      }),
      { numRuns: rounds(8, 20), examples: [[source.transfers[12].start + 6000]] },
    );
  });

  test('may hold stray pulses, and start the chip twice', () => {
    const strays = [{ wait: '20 ms' }, { nibble: 12 }, { wait: '1 ms' }, { nibble: 9 }, { wait: '1 ms' }];
    const result = replay(sampled(host([...strays, 'init', 'init', { show: 'again' }]), NARROW), { chip: 'hd44780' });
    expect([lines(result), result.rules]).toEqual([['again', ''], []]);
  });

  test('a chip that the capture shows to be ready is not called busy', () => {
    const polled = host(
      ['init', { timing: { wait: 0 } }, ...'fast'.split('').flatMap((type) => [{ type }, 'waitReady'])],
      {
        oscillator: '350k',
        bus: 8,
      },
    );
    const result = replay(sampled(polled, [...NARROW, 'RW', 'D0', 'D1', 'D2', 'D3']), {
      chip: 'hd44780',
      glass: '8+8',
    });
    expect([lines(result), result.rules]).toEqual([['fast'], []]);
  });

  test('a limit finer than the sample period is not checkable, and one within a sample is not a violation', () => {
    const brief = (pulse) => host([{ timing: { setup: '2 us', pulse, hold: '2 us' } }, 'init']);
    const rulesAt = (pulse, period) => replay(sampled(brief(pulse), NARROW, { period }), { chip: 'hd44780' }).rules;
    expect(rulesAt('100 ns', 10)).toEqual(['enable-width']);
    expect(rulesAt('200 ns', 100)).toEqual(['not-checkable', 'too-close-to-call']);
    expect(rulesAt('200 ns', 250)).toEqual(expect.not.arrayContaining(['enable-width']));
    const coarse = replay(sampled(brief('200 ns'), NARROW), { chip: 'hd44780', resolution: 1e-6 });
    expect(coarse.findings).toMatchObject([
      {
        severity: 'info',
        message: expect.stringContaining(
          'not checkable with a sample every 1 µs: enable-cycle (500 ns), enable-width (230 ns)',
        ),
      },
    ]);
  });

  test('a data line that is stuck, or bridged to another, is named', () => {
    const rich = host(['init', { show: 'The quick brown|fox jumps over.' }]);
    const broken = (edit) =>
      replay(sampled(rich, NARROW, { edit }), { chip: 'hd44780' }).findings.filter(({ rule }) =>
        rule.startsWith('line'),
      );
    const flat = (name) => (channel) =>
      channel.name === name ? { ...channel, times: Float64Array.of(0), values: Float64Array.of(0) } : channel;
    expect(broken()).toEqual([]);
    expect(broken(flat('D6'))).toMatchObject([{ rule: 'line-stuck', pins: ['D6'] }]);
    expect(broken(flat('E'))).toMatchObject([{ rule: 'line-stuck', pins: ['E'] }]);
    expect(broken((channel, all) => (channel.name === 'D5' ? { ...all[4], name: 'D5' } : channel))).toMatchObject([
      { rule: 'lines-bridged', pins: ['D5', 'D6'] },
    ]);
  });

  test('is recognised by its names, and refused without E', () => {
    const renamed = sampled(source, NARROW, {
      edit: (channel) => ({ ...channel, name: `top.LCD_${channel.name.replace('D', 'DB').replace(/^E$/, 'EN')}` }),
    });
    expect(suggestMap(renamed, 'hd44780')).toMatchObject({ E: 'top.LCD_EN', D7: 'top.LCD_DB7', RW: 'none' });
    expect(lines(replay(renamed, { chip: 'hd44780' }))).toEqual(['Second', 'screen']);
    expect(() => replay(renamed, { chip: 'hd44780', map: { E: 'none' } })).toThrow(/hd44780 needs a channel for E\./);
  });
});

test.for([
  ['ht1621', ['CS', 'WR', 'DATA'], '12x4'],
  ['pcf8576', ['SCL', 'SDA'], '16x4'],
])('a capture of %s gives the same glass, with or without its start', ([chip, names, glass]) => {
  const bench = example(`${String(chip)}-digits`);
  const source = run({ ...bench, stimulus: ['init', { wait: '1 ms' }, { show: '888888' }, { show: '$number' }] });
  for (const [from, rules] of [
    [0, []],
    [3e6, expect.arrayContaining(['started-mid-traffic'])],
  ]) {
    const result = replay(sampled(source, names, { from }), {
      chip,
      glass,
      supply: Number.parseFloat(bench.params.supply),
    });
    expect([[...result.panel.vrms], result.rules]).toEqual([
      [...source.panel.vrms].map((volts) => expect.closeTo(volts, 9)),
      rules,
    ]);
    expect(faults(result)).toEqual([]);
  }
});

test("a spike on a PCF8576's clock does not hide its set-up", () => {
  const source = run({ ...example('pcf8576-digits'), stimulus: ['init', { show: '8' }] });
  const from = source.transfers[0].end + 6000;
  const spiked = (channel) => {
    if (channel.name !== 'SCL') return channel;
    const at = channel.times.findIndex((time) => time > from);
    const insert = (array, ...added) => Float64Array.from([...array].toSpliced(at, 0, ...added));
    return { ...channel, times: insert(channel.times, from, from + 50), values: insert(channel.values, 1, 0) };
  };
  const result = replay(sampled(source, ['SCL', 'SDA'], { edit: spiked }), { chip: 'pcf8576' });
  expect([result.said, result.rules]).toEqual([source.said, []]);
});

test("a graphic chip's pins are found under the names that other modules give them", () => {
  const captureOf = (names) => ({ channels: names.split(' ').map((name) => ({ name, kind: 'logic' })) });
  expect(suggestMap(captureOf('SCL SI CD CSB XRES'), 'pcd8544')).toEqual({
    SCLK: 'SCL',
    SDIN: 'SI',
    DC: 'CD',
    SCE: 'CSB',
    RES: 'XRES',
  });
  // DI chooses between data and instructions on a parallel bus only.
  expect(suggestMap(captureOf('EN DI'), 'ks0108')).toMatchObject({ E: 'EN', DI: 'DI' });
  expect(suggestMap(captureOf('CLK DI'), 'pcd8544')).toMatchObject({ DC: 'none' });
});
