import { spawnSync } from 'node:child_process';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_DRIVE, withScheme } from '../../../core/addressing/drive.ts';
import { generate } from '../../../core/addressing/generate.ts';
import { SCHEMES } from '../../../core/addressing/registry.ts';
import { seededIntegers } from '../../../core/base/random.ts';
import { readerOf } from '../../../core/capture/memory-run.ts';
import { drawImage } from '../../../core/image/shade-image.ts';
import { integratePanel } from '../../../core/panel/integrate.ts';
import { waveformMetrics } from '../../../core/panel/waveform-metrics.ts';
import { networkOf } from '../../../core/physics/network.ts';
import { pixelWaveform } from '../../../core/physics/pixel-waveform.ts';
import { solveRc } from '../../../core/physics/rc-panel.ts';
import { spiceNetlist } from '../../../core/physics/spice.ts';
import { excitationOf } from '../../../core/physics/steps.ts';
import { runNgspice, worstShare } from '../../support/ngspice.ts';
import { REFERENCE } from '../../support/rc-reference.ts';
import { rounds } from '../../support/rounds.ts';

const hasNgspice = !spawnSync('ngspice', ['--version']).error || Boolean(process.env.CI);
if (!hasNgspice) console.warn('SKIPPED: ngspice is not installed, so the RC panel is not checked against it.');

const excite = (capture) => excitationOf(readerOf(capture), capture);

function randomPanel(scheme, rows, cols, seed) {
  const drive = { ...withScheme(DEFAULT_DRIVE, scheme), rows, cols };
  const draw = seededIntegers(seed);
  return generate(
    drive,
    drawImage(drive, () => 1 + draw(drive.shades)),
  );
}

/** One pixel between a row and a column, each step being [seconds, row volts, column volts]. */
function onePixel(...levels) {
  let seconds = 0;
  const steps = levels.map(([length, row, column]) => ({
    start: (seconds += length) - length,
    seconds: length,
    rowVolts: Float64Array.of(row),
    columnVolts: Float64Array.of(column),
  }));
  return { rows: 1, cols: 1, seconds, steps };
}

test('all 256 pixels of the reference panel match, to the five decimals that it gives', () => {
  const { vrms } = solveRc(excite(generate(REFERENCE.drive, REFERENCE.image)), REFERENCE.network);
  expect(worstShare(vrms, REFERENCE.vrms)).toBeLessThan(5e-6);
});

test.for([1e-6, 1e-3, 1])('a square wave through a lag of %f s has the textbook RMS, heat and supply power', (tau) => {
  const [half, volts, farads] = [0.005, 3, 1e-9];
  const network = networkOf({ driverOhms: tau / farads / 2, pixelFarads: farads });
  const solution = solveRc(onePixel([half, volts, 0], [half, 0, volts]), network);
  const reached = Math.tanh(half / (2 * tau));
  expect(solution.vrms[0] / (volts * Math.sqrt(1 - ((2 * tau) / half) * reached))).toBeCloseTo(1, 5);
  const watts = (2 * farads * volts ** 2 * reached) / half;
  expect([solution.heat / watts, solution.supplyPower / watts]).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
});

test('a pixel far too slow for its drive settles at the DC of it', () => {
  const { vrms } = solveRc(onePixel([0.001, 5, 0], [0.003, 0, 1]), networkOf({ driverOhms: 1e9, pixelFarads: 1e-7 }));
  expect(vrms[0]).toBeCloseTo((5 - 3) / 4, 6);
});

test.for(Object.keys(SCHEMES))('with no resistance %s gives the voltages and the heat of ideal glass', (scheme) => {
  const capture = randomPanel(scheme, 4, 5, 1);
  const { vrms, heat } = solveRc(excite(capture), networkOf({ pixelFarads: 1e-10 }));
  expect(worstShare(vrms, integratePanel(capture).vrms)).toBeLessThan(1e-9);
  expect(heat / waveformMetrics(capture, 1e-10).power).toBeCloseTo(1, 9);
});

test("a pixel's waveform has the reference's RMS and no DC", () => {
  const excitation = excite(generate(REFERENCE.drive, REFERENCE.image));
  const { times, volts } = pixelWaveform(excitation, REFERENCE.network, { row: 11, col: 6 }, true);
  const average = (power) =>
    volts
      .slice(1)
      .reduce((sum, next, at) => sum + ((volts[at] ** power + next ** power) / 2) * (times[at + 1] - times[at]), 0) /
    0.04;
  expect(Math.sqrt(average(2)) / REFERENCE.vrms[11 * 16 + 6]).toBeCloseTo(1, 3);
  expect(average(1)).toBeCloseTo(0, 6);
});

test('geometry gives squares of ITO and a parallel-plate capacitor, and a typed value wins', () => {
  const geometry = { sheetOhms: 100, pixelWidth: 2e-3, pixelHeight: 0.5e-3, cellGap: 5e-6, permittivity: 10 };
  const network = networkOf(geometry);
  expect([network.rowLineOhms, network.columnLineOhms]).toEqual([400, 25]);
  expect(network.pixelFarads * 1e12).toBeCloseTo(17.708, 3);
  expect(networkOf({ ...geometry, lineOhms: 7, rowLineOhms: 9 })).toMatchObject({ rowLineOhms: 9, columnLineOhms: 7 });
});

test('a panel too large to solve is refused at once', () => {
  expect(() => solveRc(excite(randomPanel('apt', 700, 2, 1)), REFERENCE.network)).toThrow(/700×2 .* too large/);
});

test("a bench's name cannot add lines to its netlist", () => {
  const netlist = spiceNetlist('A\n.include other', onePixel([1, 1, 0], [1, 0, 1]), REFERENCE.network);
  expect(netlist.split('\n')[0]).toBe('* A .include other: 1 rows, 1 columns');
});

describe.skipIf(!hasNgspice)('against ngspice', () => {
  const check = (excitation, rc) => {
    const network = networkOf(rc);
    const { vrms } = runNgspice(spiceNetlist('Test', excitation, network));
    expect(worstShare(solveRc(excitation, network).vrms, vrms)).toBeLessThan(0.001);
  };

  test('small random panels agree within 0.1%', { timeout: 60_000 }, async () => {
    const decades = (from, to) => fc.integer({ min: 10 * from, max: 10 * to }).map((tenths) => 10 ** (tenths / 10));
    const rc = fc.record({
      rowDriverOhms: decades(3, 5),
      columnDriverOhms: decades(3, 5),
      rowLineOhms: decades(1, 5),
      columnLineOhms: decades(1, 5),
      pixelFarads: decades(-10, -8),
    });
    const lines = fc.integer({ min: 2, max: 5 });
    const schemes = fc.constantFrom('apt', 'iapt', 'am', 'pwm', 'phm', 'sa', 'segment');
    await fc.assert(
      fc.property(schemes, lines, lines, fc.nat(), rc, (scheme, rows, cols, seed, values) =>
        check(excite(randomPanel(scheme, rows, cols, seed)), values),
      ),
      { numRuns: rounds(5, 20) },
    );
  });

  test.for([{ driverOhms: 1e5 }, { lineOhms: 1e5 }])('so does a panel with only %o', (rc) => {
    check(excite(randomPanel('am', 3, 4, 2)), { ...rc, pixelFarads: 1e-9 });
  });

  test('so does a drive that leaves DC and has no mirrored half', () => {
    const capture = randomPanel('iapt', 4, 3, 3);
    check(excitationOf(readerOf(capture), { start: 0, end: 5 }), { driverOhms: 5e4, lineOhms: 2e4, pixelFarads: 2e-9 });
  });
});

test('a span too long to keep is read step by step, and a square wave through one RC gives its closed form', () => {
  const edges = 140_000;
  const times = Float64Array.from({ length: edges }, (_, tick) => tick);
  const channels = [0, 1].map((line) => ({ times, values: times.map((tick) => 3 * ((tick + line) % 2)) }));
  const glass = { com: [0], seg: [1], cycleTicks: 2 };
  const excitation = excite({ tickSeconds: 1e-3, start: 0, end: edges, channels, glass });
  expect([Array.isArray(excitation.steps), excitation.steps.length]).toEqual([false, edges]);
  // With a time constant of half a step h, the mean square is V² (1 − (2τ / h) tanh(h / 2τ)).
  const { vrms } = solveRc(excitation, networkOf({ rowDriverOhms: 5e5, pixelFarads: 1e-9 }));
  expect(vrms[0]).toBeCloseTo(3 * Math.sqrt(1 - Math.tanh(1)), 9);
});
