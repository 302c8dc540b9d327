import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../core/base/random.ts';
import { isLitAt } from '../../../core/panel/thresholds.ts';
import { probe } from '../../../core/probe/probe.ts';
import { rounds } from '../../support/rounds.ts';
import { captureOf, named, scope, showing, theoryVrms } from '../../support/scope.ts';

const QUARTER = { duty: 4, bias: 3, waveform: 'A', lit: showing('42.'), start: 0.3 };
const ROUGH = { noise: 0.02, lsb: 0.02, tau: 0.04, offset: 0.02 };

function resultOf(columns, period, settings = {}, window = {}) {
  const { capture, panel, range, findings, ...rest } = probe(captureOf(columns, period), settings, window);
  const [com, seg] = [capture.glass.com, capture.glass.seg].map((lines) =>
    lines.map((at) => capture.channels[at].name),
  );
  const at = (values) => (common, line) => values[com.indexOf(common) * seg.length + seg.indexOf(line)];
  const lit = com.map((_, row) => seg.map((__, col) => isLitAt(range, panel.vrms[row * seg.length + col])));
  const rules = findings.map(({ rule }) => rule);
  return { ...rest, com, seg, lit, vrms: at(panel.vrms), dc: at(panel.dc), findings, rules };
}

/** The channels are c0, c1… and s0, s1…, which tell the probe nothing. */
function probed(setup, change = (columns) => columns, settings = {}, window = {}) {
  const { com, seg, period } = scope(setup);
  return resultOf(change({ ...named('c', com), ...named('s', seg) }), period, settings, window);
}

/** The picture in the generator's order of rows, whichever row the probe began with. */
function byName({ com, lit }) {
  return com.toSorted((a, b) => a.slice(1) - b.slice(1)).map((name) => lit[com.indexOf(name)]);
}

const drives = fc
  .record({
    scheme: fc.constantFrom([2, 2], [2, 3], [3, 2], [3, 3], [4, 2], [4, 3], [8, 3], [8, 4], [11, 4], [16, 5], [32, 7]),
    waveform: fc.constantFrom('A', 'B'),
    seed: fc.nat(),
    start: fc.nat(99).map((percent) => percent / 100),
    supply: fc.constantFrom(3, 3.3, 5),
    base: fc.constantFrom(0, -2),
    perStep: fc.constantFrom(12.7, 20, 31.4),
    tau: fc.constantFrom(0, 0.02, 0.06),
    noise: fc.constantFrom(0, 0.01, 0.04),
    lsb: fc.constantFrom(0, 0.02, 0.04),
    offset: fc.constantFrom(0, 0.05),
    drift: fc.constantFrom(0, 0.02),
  })
  .map(({ scheme: [duty, bias], ...setup }) => {
    const random = randomStream(setup.seed, 1);
    // One line is blank and one is all on.
    const lit = Array.from({ length: duty }, () => [false, true, random() < 0.5, random() < 0.5]);
    return { duty, bias, lit, ...setup };
  });

function shuffled(seed) {
  const random = randomStream(seed, 2);
  return (columns) =>
    Object.fromEntries(
      Object.entries(columns)
        .map((entry) => [random(), entry])
        .toSorted(([a], [b]) => a - b)
        .map(([, entry]) => entry),
    );
}

function expectDrive(result, { duty, bias, waveform, drift, supply, perStep }) {
  expect(result.drive).toMatchObject({ duty, bias, waveform });
  const frameHz = (waveform === 'B' ? 100 : 50) * (1 + drift / 2);
  expect(Math.abs(result.drive.frameHz / frameHz - 1)).toBeLessThan(0.015 + 1 / (2 * duty * perStep));
  expect(Math.abs(result.drive.supply - supply)).toBeLessThan(0.06);
}

describe('any drive', () => {
  test('is found from unnamed channels in any order, from a little over one cycle up', async () => {
    const property = fc.property(
      drives,
      fc.constantFrom(1.2, 1.7, 3.4),
      fc.constantFrom(0, 0, 1),
      (setup, cycles, dead) => {
        const result = probed({ ...setup, cycles, dead }, shuffled(setup.seed));
        expectDrive(result, setup);
        const rules = result.rules.filter((rule) => !(setup.offset > 0 && rule === 'dc-offset'));
        expect(rules).toEqual(setup.duty === 4 && setup.bias === 2 ? ['half-bias'] : []);
        const order = ['s0', 's1', 's2', 's3'].map((name) => result.seg.indexOf(name));
        expect(byName(result).map((row) => order.map((col) => row[col]))).toEqual(setup.lit);
      },
    );
    await fc.assert(property, { numRuns: rounds(10, 80) });
  });

  test('is found from one common, and the inferred ones give the voltages that the real ones do', async () => {
    const property = fc.property(drives, (setup) => {
      const long = { ...setup, cycles: 3.3 };
      const result = probed(long, ({ c0, s0, s2, s3 }) => ({ c0, s0, s2, s3 }), { com: ['c0'] });
      expectDrive(result, setup);
      expect(result.rules).toContain('commons-inferred');
      expect(result.lit).toEqual(setup.lit.map((row) => row.toSpliced(1, 1)));
      const whole = probed(long);
      result.com.forEach((name, row) =>
        expect(Math.abs(result.vrms(name, 's2') / whole.vrms(`c${row}`, 's2') - 1)).toBeLessThan(0.6 / setup.perStep),
      );
    });
    await fc.assert(property, { numRuns: rounds(6, 40) });
  });
});

// The ratios of the PCF8576 data sheet, and the level table's for the higher duties.
test.for([
  [2, 2, 0.791, 0.354],
  [3, 3, 0.638, 0.333],
  [4, 3, 0.577, 0.333],
  [8, 4, 0.424, 0.293],
  [16, 5, 0.316, 0.245],
  [64, 9, 0.167, 0.147],
])(
  '1/%i duty at 1/%i bias gives %f and %f of the supply, in exactly one cycle of either type',
  ([duty, bias, on, off]) => {
    const lit = Array.from({ length: duty }, () => [true, false]);
    for (const waveform of ['A', 'B']) {
      for (const start of [0, 0.4]) {
        const { drive, vrms, dc } = probed({ duty, bias, waveform, lit, start, cycles: 1 });
        expect([drive.duty, drive.bias, drive.waveform]).toEqual([duty, bias, waveform]);
        expect([drive.theory.on / 3, drive.theory.off / 3]).toEqual([expect.closeTo(on, 3), expect.closeTo(off, 3)]);
        expect(vrms('c1', 's0')).toBeCloseTo(theoryVrms({ duty, bias }, true), 9);
        expect(vrms('c1', 's1')).toBeCloseTo(theoryVrms({ duty, bias }, false), 9);
        expect(dc('c1', 's0')).toBeCloseTo(0, 9);
      }
    }
  },
);

test('Vrms and DC are sums over the samples, and theory stands apart from them', () => {
  const { com, seg, period } = scope({ ...QUARTER, ...ROUGH, tau: 0.12 });
  const { span, vrms, dc, drive } = resultOf({ ...named('c', com), ...named('s', seg) }, period);
  const volts = [...com[1].map((value, index) => value - seg[0][index]).subarray(span.start, span.end)];
  expect(volts).toHaveLength(160);
  expect(vrms('c1', 's0')).toBeCloseTo(Math.hypot(...volts) / Math.sqrt(160), 9);
  expect(dc('c1', 's0')).toBeCloseTo(volts.reduce((a, b) => a + b) / 160, 9);
  expect(drive.theory.on - vrms('c1', 's0')).toBeGreaterThan(0.1);
});

test('the six levels of 1/5 bias are measured', () => {
  const lit = Array.from({ length: 16 }, (_, row) => [row % 3 === 0, row < 5]);
  const { drive } = probed({ duty: 16, bias: 5, waveform: 'B', supply: 5, lit, noise: 0.02 });
  expect(drive.levels).toEqual([0, 1, 2, 3, 4, 5].map((volts) => expect.closeTo(volts, 1.7)));
  expect(drive.noise).toBeCloseTo(0.02, 2);
});

test.for([0, 0.5])('dead time at %f of the supply lowers Vrms and theory alike', (deadLevel) => {
  const { drive, vrms, lit } = probed({ ...QUARTER, dead: 2, deadLevel });
  const expected = theoryVrms(QUARTER, true) * Math.sqrt(8 / 10);
  expect([drive.duty, lit]).toEqual([4, QUARTER.lit]);
  expect([drive.deadShare, drive.theory.on, vrms('c0', 's0')]).toEqual(
    [0.2, expected, expected].map((value) => expect.closeTo(value, 6)),
  );
});

test('a change of content in the last cycle of type B is not taken for DC', () => {
  const lit = (cycle) => showing(cycle < 3 ? '17' : '42');
  const result = probed({ ...QUARTER, waveform: 'B', lit, start: 0, cycles: 3.6 });
  expect(result.lit).toEqual(showing('17'));
  expect(result.dc('c0', 's0')).toBeCloseTo(0, 9);
  expect(probed({ ...QUARTER, lit, cycles: 5 }).lit).toEqual(showing('42'));
  expect(probed({ ...QUARTER, lit, cycles: 5 }, undefined, {}, { from: 0, to: 0.02 }).lit).toEqual(showing('17'));
});

test('a supply, a clock, mains hum and a button are left out, each with a note', () => {
  const extras = (columns) => ({
    vdd: columns.c0.map(() => 3.3),
    clock: columns.c0.map((_, index) => (index % 7 < 3 ? 3.3 : 0)),
    ...columns,
    hum: columns.c0.map((_, index) => 1.5 + Math.sin(index / 21)),
    button: columns.c0.map((_, index) => (index > 200 ? 3 : 0)),
  });
  const { lit, findings } = probed({ ...QUARTER, ...ROUGH }, extras);
  expect(lit).toEqual(QUARTER.lit);
  expect(findings.map(({ rule, pins }) => [rule, ...pins].join())).toEqual(
    ['vdd', 'clock', 'hum', 'button'].map((name) => `channel-left-out,${name}`),
  );
});

describe('a static drive', () => {
  const STATIC = { duty: 1, bias: 1, waveform: 'A', lit: [[true, false, true]], start: 0.2, ...ROUGH };

  test('says that its common is a guess, unless a name or the content gives it away', () => {
    expect(probed(STATIC).rules).toEqual(['commons-assumed']);
    const byItsName = probed(STATIC, ({ c0, ...rest }) => ({ ...rest, BP: c0 }));
    expect(byItsName).toMatchObject({ com: ['BP'], lit: STATIC.lit, rules: [], drive: { duty: 1, bias: 1 } });
    const changing = { ...STATIC, cycles: 12, lit: (cycle) => [[cycle > 4, cycle < 7]] };
    expect(probed(changing, ({ c0, ...rest }) => ({ ...rest, c0 }))).toMatchObject({
      com: ['c0'],
      lit: [[true, false]],
    });
  });
});

describe.for(['A', 'B'])('a faulty drive of type %s is still probed', (waveform) => {
  const setup = { ...QUARTER, ...ROUGH, offset: 0, waveform };
  const average = (a, b) => a.map((volts, index) => (volts + b[index]) / 2);

  test('with DC on a common and on a segment line', () => {
    const shift = (columns) => ({ ...columns, c2: columns.c2.map((v) => v + 0.4), s1: columns.s1.map((v) => v - 0.3) });
    const { dc, drive, seg, findings } = probed(setup, shift);
    expect(findings).toMatchObject([{ rule: 'dc-on-glass', pins: ['c2', 's1'], measured: expect.closeTo(0.7, 2) }]);
    expect([drive.duty, drive.bias, seg.length]).toEqual([4, 3, 4]);
    expect([dc('c2', 's0'), dc('c0', 's1')]).toEqual([expect.closeTo(0.4, 2), expect.closeTo(0.3, 2)]);
  });

  test('with a stuck line', () => {
    const stick = (columns) => ({ ...columns, c2: columns.c2.map(() => 0) });
    expect(probed(setup, stick)).toMatchObject({ lit: setup.lit, rules: ['commons-inferred', 'channel-left-out'] });
    const { rules, dc } = probed(setup, stick, { com: ['c0..3'] });
    expect([rules, dc('c2', 's0')]).toEqual([['line-stuck', 'dc-on-glass'], expect.closeTo(-1.5, 2)]);
  });

  test('with bridged lines', () => {
    const bridges = [
      ({ c1, c2 }) => ({ c1: average(c1, c2), c2: average(c1, c2) }),
      ({ c1 }) => ({ c2: c1 }),
      ({ s0, s1 }) => ({ s0: average(s0, s1), s1: average(s0, s1) }),
    ];
    for (const bridge of bridges) {
      const { com, seg, findings } = probed(setup, (columns) => ({ ...columns, ...bridge(columns) }));
      expect(findings.find(({ rule }) => rule === 'lines-bridged').pins.toSorted()).toEqual(
        bridge === bridges[2] ? ['s0', 's1'] : ['c1', 'c2'],
      );
      expect([com.toSorted(), seg].join()).toBe('c0,c1,c2,c3,s0,s1,s2,s3');
    }
  });

  test('with uneven line times', () => {
    const { drive, vrms, com, findings } = probed({ ...setup, tau: 0, widths: [1.6, 1, 0.7, 0.7] });
    expect(findings).toMatchObject([{ rule: 'uneven-lines', measured: expect.closeTo(1.6 / 0.7, 0) }]);
    expect([drive.duty, com]).toEqual([4, ['c0', 'c1', 'c2', 'c3']]);
    // 3 V for 1.6 parts in 4, and 1 V for the rest.
    expect(vrms('c0', 's0')).toBeCloseTo(Math.sqrt((9 * 1.6 + 2.4) / 4), 1.7);
  });

  test('with too low a bias or frame rate, which a healthy one is not accused of', () => {
    const rules = [{}, { bias: 2 }, { bias: 9 }, { cycleHz: 12 }].map(
      (change) => probed({ ...setup, ...change }).rules,
    );
    expect(rules).toEqual([[], ['half-bias'], ['wrong-bias'], ['flicker']]);
  });

  test.for([2.5, 3.5, 6])('with a bias of 1/%f', (bias) => {
    expect(probed({ ...setup, bias })).toMatchObject({ drive: { duty: 4, bias }, lit: setup.lit });
  });
});

test('a drive whose polarity never turns is probed over one frame, with its DC', () => {
  const { drive, lit, dc, rules } = probed({ ...QUARTER, ...ROUGH, offset: 0, waveform: 'B', isUnturned: true });
  expect([drive.duty, drive.bias, lit, rules]).toEqual([4, 3, QUARTER.lit, ['one-polarity', 'dc-on-glass']]);
  // The common's mean is (0 + 2 + 2 + 2)/4 V, and that of a line with two segments lit is (3 + 3 + 1 + 1)/4 V.
  expect(dc('c0', 's0')).toBeCloseTo(-0.5, 2);
});

describe('too short a capture', () => {
  test.for([
    ['A', 0.6],
    ['A', 0.9],
    ['B', 0.7],
    ['B', 0.9],
  ])('of type %s and %f cycles says that 20 ms are needed', ([waveform, cycles]) => {
    expect(() => probed({ ...QUARTER, waveform, cycles })).toThrow(/whole AC cycle.* Capture at least 20 ms/);
  });

  test.for([
    ['the idle commons of a high duty', { duty: 32, bias: 7, waveform: 'A', start: 0.26, cycles: 0.21 }],
    ['two commons in one polarity', { duty: 4, bias: 3, waveform: 'B', start: 0.49, cycles: 0.36, tau: 0.06 }],
    ['segment lines at 1/2 bias', { duty: 4, bias: 2, waveform: 'A', start: 0.23, cycles: 0.31 }],
  ])('of %s is not taken for a static drive', ([, setup]) => {
    const lit = Array.from({ length: setup.duty }, (_, row) =>
      setup.duty > 4 ? [false, true, row % 2 === 0, row < 2] : [true, false, false, true],
    );
    expect(() => probed({ ...setup, lit }, ({ s1, ...rest }) => ({ s1, ...rest }))).toThrow(
      'does not show one whole AC cycle',
    );
  });

  test('is refused as such at least 98 times in 100', async () => {
    const parts = fc.tuple(drives, fc.integer({ min: 10, max: 95 }), fc.constantFrom(0, 0, 1));
    const samples = await fc.sample(parts, { numRuns: rounds(150, 1000), seed: 1, unbiased: true });
    const missed = samples.filter(([setup, percent, dead]) => {
      try {
        return probed({ ...setup, cycles: percent / 100, dead }, shuffled(setup.seed));
      } catch (error) {
        return error.rule !== 'capture-too-short';
      }
    });
    expect(missed.length).toBeLessThanOrEqual(rounds(3, 16));
  });

  test('of one common cannot show the duty, which may then be given', () => {
    const one = ({ c0, s0, s1 }) => ({ c0, s0, s1 });
    const setup = { ...QUARTER, cycles: 1.4 };
    expect(() => probed(setup, one)).toThrow(/duty is unknown\. Capture at least 40 ms/);
    expect(probed(setup, one, { duty: 4 }).lit).toEqual(showing('4'));
  });
});

test('mistakes in the settings are named', () => {
  const refusal = (settings) => () => probed(QUARTER, undefined, settings);
  expect(refusal({ com: ['c9'] })).toThrow('There is no channel "c9". Did you mean "c0"?');
  expect(refusal({ com: ['c0'], seg: ['C0'] })).toThrow('"c0" is named twice');
  expect(refusal({ duty: 3 })).toThrow('given as 1/3, but the commons are selected once in 4 slots');
  expect(refusal({ com: ['c0..3', 's0'] })).toThrow('5 commons were named, but the scan has 4 rows');
});

test('named lines keep their order, and a window of part of a cycle is warned of', () => {
  const settings = { com: ['c3', 'c2', 'c1', 'c0'], seg: ['s1', 's0'] };
  const { lit, findings } = probed(QUARTER, undefined, settings, { from: 0, to: 0.04 });
  expect([lit, findings]).toEqual([
    showing('4')
      .toReversed()
      .map((row) => row.toReversed()),
    [],
  ]);
  expect(probed(QUARTER, undefined, {}, { to: 0.005 }).findings).toMatchObject([{ severity: 'warning', limit: 0.02 }]);
});
