import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { aroundLimit, pins, replay, run, sampled } from '../../support/benches.ts';
import { rounds } from '../../support/rounds.ts';
import { multiplexed } from '../../support/theory.ts';

const BUS = ['D0', 'D1', 'D2', 'D3', 'XSCL', 'LP', 'DI'];
const module = (cols, rows, stimulus) => ({
  params: { supply: 18 },
  parts: { lcd: { type: 'stn', cols, rows } },
  glass: { com: `lcd.COM0..${rows - 1}`, seg: `lcd.SEG0..${cols - 1}` },
  stimulus,
});
const pattern = (cols, rows, salt) =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: cols }, (__, col) => ((row * 7 + col * col + salt) % 5 < 2 ? '#' : '.')).join(''),
  );
const errorOf = ({ panel }, rows, { on, off }) =>
  Math.max(...[...rows.join('')].map((dot, index) => Math.abs(panel.vrms[index] - (dot === '#' ? on : off))));

test('a module of any size gives each pixel the voltage of the formula, and no DC', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 150 }), fc.integer({ min: 9, max: 140 }), fc.nat(), (cols, count, salt) => {
      const rows = pattern(cols, count, salt);
      const result = run(module(cols, count, [{ show: { rows, frames: 3 } }]));
      expect(errorOf(result, rows, multiplexed(18, count, Math.sqrt(count) + 1))).toBeLessThan(1e-6);
      expect([result.rules, result.said[0]]).toEqual([[], `Frame 1: ${count} lines`]);
    }),
    { numRuns: rounds(3, 8) },
  );
});

test('a replay finds the size, begins in mid-frame, and makes FR only if it is missing', () => {
  const rows = pattern(72, 20, 1);
  const source = run(module(72, 20, [{ show: { rows, frames: 4 } }]));
  for (const [names, rules] of [
    [BUS, ['polarity-generated']],
    [[...BUS, 'FR'], []],
  ]) {
    const result = replay(sampled(source, names, { from: 5e6 }), { chip: 'stn' });
    expect([result.panel.rows, result.panel.cols, result.rules]).toEqual([20, 72, rules]);
    expect(errorOf(result, rows, multiplexed(20, 20, Math.sqrt(20) + 1))).toBeLessThan(1e-6);
  }
  const stuck = (channel) =>
    channel.name === 'FR' ? { ...channel, times: Float64Array.of(0), values: Float64Array.of(0) } : channel;
  expect(replay(sampled(source, [...BUS, 'FR'], { edit: stuck }), { chip: 'stn' }).rules).toEqual(['dc-on-glass']);
  expect(() => replay(sampled(source, BUS, { from: 50e6 }), { chip: 'stn' })).toThrow(/no whole frame.*give the size/);
});

test('a host that is set for another size is told so', () => {
  const capture = sampled(run(module(16, 16, [{ show: 'A' }])), [...BUS, 'FR']);
  expect(replay(capture, { chip: 'stn', glass: '20x16' }).rules).toContain('line-length');
  expect(replay(capture, { chip: 'stn', glass: '16x20' }).rules).toContain('frame-length');
});

test.for([
  ['XSCL', 'clock-rate', 167],
  ['LP', 'line-rate', 400],
])('%s has a highest rate', ([pin, rule, period]) => {
  const bench = (time) => ({
    ...module(
      16,
      16,
      pins({ FR: 0 }, 50, { [pin]: 1 }, 50, { [pin]: 0 }, time - 50, { [pin]: 1 }, 50, { [pin]: 0 }, 50),
    ),
    glass: undefined,
  });
  expect(aroundLimit(bench, period)).toEqual([[], [rule]]);
});
