import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { nematic, nematicJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/files.ts';
import { expectedVrms } from '../../support/theory.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

/** 100 ms of a 100 Hz square wave between 1 V and 3 V, sampled each millisecond. */
function scope(name, { delay = 0, spikeAt = -1 } = {}) {
  const rows = Array.from({ length: 100 }, (_, ms) => `${ms + delay},${ms === spikeAt ? 7 : ms % 10 < 5 ? 3 : 1}`);
  return scratch.write(name, ['Time (ms),CH1 (V)', ...rows].join('\n'));
}
const square = scope('square.csv');
const hello = 'projects/captures/hd44780-hello.vcd';

test('measure gives a wire its pulse widths in place of RMS, and keeps RMS in the JSON', () => {
  const wire = [square, 'threshold(CH1, 2, 0.5)'];
  const { stdout } = nematic('measure', ...wire);
  expect(stdout).toMatch(/Frequency +Duty +Shortest high.*\n.* 100 Hz +50\.00% +5 ms +5 ms +5 ms +5 ms +19\n/);
  expect(stdout).not.toContain('RMS');
  expect(nematicJson('measure', ...wire).lanes).toMatchObject([
    { rms: expect.closeTo(Math.SQRT1_2, 9), minHigh: 5e-3 },
  ]);
});

test("measure --shown takes a replay's moving wires and its bus, and not the glass's lines", () => {
  const { lanes } = nematicJson('measure', 'hd44780-replay', '--bench', 'HD44780 from a capture', '--shown');
  expect(lanes.map(({ name }) => name)).toEqual(['RS', 'E', 'D4–D7']);
});

test('measure gives the figures of channels and formulas', () => {
  const { lanes } = nematicJson('measure', square, 'CH1', 'threshold(CH1, 2, 0.5)', '--from', '10m', '--to', '60m');
  const near = (value) => expect.closeTo(value, 9);
  expect(lanes).toMatchObject([
    {
      rms: near(Math.sqrt(5)),
      acRms: near(1),
      mean: near(2),
      min: 1,
      max: 3,
      frequency: near(100),
      duty: near(0.5),
      changes: 9,
    },
    { kind: 'logic', mean: near(0.5), changes: 9 },
  ]);
});

test("measure simulates a bench file, and sees its pixels' lanes", () => {
  const physics = 'physics: { rc: { driverOhms: 1 }, lanes: [[0, 0]] }';
  const bench = scratch.write('lanes.yaml', `drive: { rows: 4, cols: 8, supply: 10 }\n${physics}`);
  // One ohm leaves the pixel all but ideal.
  expect(nematicJson('measure', bench, 'V(0,0)').lanes[0].rms).toBeCloseTo(expectedVrms(1, { rows: 4, supply: 10 }), 3);
});

test("spectrum gives a square wave's odd harmonics", () => {
  expect(nematicJson('spectrum', square, 'CH1', '--peaks', '3').peaks).toEqual(
    [1, 3, 5].map((order) => ({
      hertz: expect.closeTo(100 * order, 6),
      rms: expect.closeTo(4 / (Math.PI * order * Math.SQRT2), 9),
    })),
  );
});

test('search counts and lists its matches', () => {
  // Each of the twelve characters of "Hello" and "Nematic" takes two strobes.
  expect(nematicJson('search', hello, '--pattern', 'RS=1 E=1', '--most', '1')).toMatchObject({
    count: 24,
    matches: [{ value: '1' }],
  });
  expect(nematicJson('search', scope('spike.csv', { spikeAt: 42 }), 'CH1', '--narrower', '2m').matches).toEqual([
    { time: 0.042, width: 0.001, value: '7.000 V' },
  ]);
});

test("search finds a replay's transfers and a bench's findings, and saves them as CSV", () => {
  const csv = scratch.at('found.csv');
  const saved = () => Papa.parse(readFileSync(csv, 'utf8'), { header: true, skipEmptyLines: true }).data;
  const { count } = nematicJson('search', hello, '--chip', 'HD44780', '--transfers', 'WRITE lcd', '--csv', csv);
  expect(nematicJson('search', hello, '--transfers', 'WRITE lcd').count).toBe(count);
  expect([
    count,
    saved()
      .map(({ Transfer }) => Transfer.split('"')[1])
      .join(''),
  ]).toEqual([12, 'HelloNematic']);
  nematicJson('search', 'am-gray-shades', '--set', 'supply=10', '--findings', 'faint', '--csv', csv);
  expect(saved().map(({ Rule, Measured }) => [Rule, Number(Measured)])).toEqual([
    ['faint', expect.closeTo(expectedVrms(8, { supply: 10 }), 9)],
  ]);
});

test('diff aligns two captures and finds the first mismatch', () => {
  const late = scope('late.csv', { delay: 3, spikeAt: 42 });
  for (const align of ['edge', 'auto']) {
    expect(nematicJson('diff', square, late, '--align', align)).toMatchObject({
      offset: -0.003,
      lanes: [{ mismatches: 1, firstMismatch: 0.042, differenceRms: expect.closeTo(0.4, 9) }],
    });
  }
  expect(nematic('diff', square, late, '--offset', '-3m', '--slack', '1m', '--fail-on-mismatch').status).toBe(0);
  expect(nematic('diff', square, late, '--fail-on-mismatch').status).toBe(3);
  const weak = scratch.at('weak.nematic');
  nematicJson('run', 'am-gray-shades', '--set', 'supply=10', '--out', weak);
  const [rms, otherRms] = [10, 12.68].map((supply) => expect.closeTo(expectedVrms(3, { supply }), 9));
  expect(nematicJson('diff', weak, 'am-gray-shades', 'COM3 - SEG7').lanes).toMatchObject([{ rms, otherRms }]);
});

test.for([
  {
    args: ['measure', square, 'CH1 + CH2'],
    status: 1,
    message: 'square.csv: in "CH1 + CH2", column 7: there is no lane called "CH2"',
  },
  { args: ['measure', square, '--from', '5'], status: 1, message: 'runs from 0 s to 100 ms' },
  { args: ['search', square, '--transfers'], status: 1, message: 'Name its chip (--chip)' },
  { args: ['search', hello], status: 2, message: 'name a lane' },
  { args: ['diff', square, hello], status: 1, message: 'share no channel name' },
  { args: ['diff', square, square, '--offset', '1'], status: 1, message: 'do not overlap' },
])('a mistake is explained: $message', ({ args, status, message }) => {
  expect(nematic(...args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
});
