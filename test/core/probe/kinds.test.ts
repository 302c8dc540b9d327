import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { orInputError } from '../../../core/base/errors.ts';
import { isLitAt } from '../../../core/panel/thresholds.ts';
import { probe } from '../../../core/probe/probe.ts';
import { rounds } from '../../support/rounds.ts';
import { KINDS, randomCapture } from '../../support/scope-captures.ts';
import { captureOf, named, scope, showing, theoryVrms } from '../../support/scope.ts';

const QUARTER = { duty: 4, bias: 3, waveform: 'A', lit: showing('42'), start: 0.3, noise: 0.02, lsb: 0.04 };

const rulesOf = (findings, isWanted = () => true) => findings.filter(isWanted).map(({ rule }) => rule);
const faultsOf = (findings) => [...new Set(rulesOf(findings, ({ severity }) => severity !== 'info'))];

function litOf({ capture, panel, range }, line) {
  const col = capture.glass.seg.findIndex((channel) => capture.channels[channel].name === line);
  return Array.from({ length: panel.rows }, (_, row) => isLitAt(range, panel.vrms[row * panel.cols + col]));
}

function checkCapture(kind, seed) {
  const { setup, capture, seg } = randomCapture(kind, seed);
  if (kind.refusal) {
    expect(() => probe(capture)).toThrow(/no common|is a common/);
    return;
  }
  const probed = probe(capture);
  const { drive, findings, panel, range } = probed;
  expect(faultsOf(findings)).toEqual(kind.fault ? [kind.fault] : []);
  expect(rulesOf(findings)).toEqual(expect.arrayContaining(kind.note ? [kind.note] : []));
  if (kind.fault) expect(findings[0].rule).toBe(kind.fault);
  expect([drive.supply, ...drive.levels, ...panel.vrms, ...panel.dc].every(Number.isFinite)).toBe(true);
  // What the probe says that it assumed may be wrong.
  if (rulesOf(findings).some((rule) => /drive-assumed|commons-assumed/.test(rule))) return;
  expect(drive).toMatchObject({ duty: setup.duty, bias: setup.bias, waveform: setup.waveform });
  expect(drive.cycleHz / setup.cycleHz).toBeCloseTo(1, 1.4);
  if (kind.state !== undefined) expect(isLitAt(range, panel.vrms[0])).toBe(kind.state);
  if (!kind.hasDoubtfulStates && !findings[0]?.message.includes('overlap in Vrms'))
    seg.forEach((line, col) => expect(litOf(probed, line)).toEqual(setup.lit.map((row) => row[col])));
}

describe('at any duty, bias, type, rate, noise and order of channels', () => {
  test.for(Object.entries(KINDS))('a capture with %s gets its own first finding, or none', async ([, kind]) => {
    const property = fc.property(fc.noShrink(fc.nat()), (seed) => checkCapture(kind, seed));
    await fc.assert(property, { numRuns: kind.fault === 'slow-edges' ? rounds(2, 4) : rounds(3, 8) });
  });
});

function probeOf(setup, channelsOf, settings) {
  const pins = scope(setup);
  return probe(captureOf(channelsOf(pins), pins.period), settings);
}

test('a divider that is off gives the DC that its idle level predicts', () => {
  const setup = { ...QUARTER, bias: 2, supply: 5, skew: -0.08 };
  const { findings, panel } = probeOf(setup, ({ com, seg }) => named('CH', [com[0], ...seg]));
  expect(findings[0]).toMatchObject({
    rule: 'bias-level-off',
    measured: expect.closeTo(2.1, 1.5),
    limit: expect.closeTo(2.5, 1.5),
  });
  // 0.4 V low for three slots in four.
  expect(panel.dc[0]).toBeCloseTo(-0.3, 1.5);
});

test('slow edges are timed', () => {
  const { findings } = probeOf({ ...QUARTER, tau: 0.3 }, ({ com, seg }) => named('CH', [com[0], ...seg]));
  // A step is an eighth of 20 ms.
  expect(findings[0].measured / (0.3 * 2.5e-3)).toBeCloseTo(1, 0.8);
});

test('edges with a time constant of half a step still give the picture', () => {
  const setup = { ...QUARTER, bias: 2, tau: 0.5, perStep: 40, noise: 0.01, lsb: 0.02 };
  const probed = probeOf(setup, ({ com, seg }) => named('CH', [com[0], seg[0], seg[1]]));
  expect([probed.drive.duty, probed.findings[0].rule]).toEqual([4, 'slow-edges']);
  expect(litOf(probed, 'CH1')).toEqual(setup.lit.map(([isLit]) => isLit));
});

test('spikes of crosstalk that reach past the rails are not taken for steps', () => {
  // Each line gets a third of its neighbour's edges, for one sample.
  const coupled = (line, other) => line.map((volts, at) => volts + (other[at] - (other[at - 1] ?? other[at])) / 3);
  const setup = { ...QUARTER, bias: 2, perStep: 50, noise: 0.005, lsb: 0 };
  const probed = probeOf(setup, ({ com, seg }) => ({ CH1: coupled(com[0], seg[2]), CH2: coupled(seg[0], com[1]) }));
  expect([faultsOf(probed.findings), litOf(probed, 'CH2')]).toEqual([[], setup.lit.map(([isLit]) => isLit)]);
});

test('slow edges with few samples or much noise are read rightly, or said to be too unclear', async () => {
  const kind = {
    ...KINDS['slow edges'],
    setup: ({ between, pick, setup }) => ({
      tau: between(0.25, 0.5),
      ...pick({ perStep: between(5, 7.5) }, { noise: 0.04 * setup.supply }),
    }),
  };
  const property = fc.property(fc.noShrink(fc.nat()), (seed) => {
    const { setup, capture } = randomCapture(kind, seed);
    const probed = orInputError(() => probe(capture));
    if (probed instanceof Error) expect(probed.rule).toBe('capture-unclear');
    else if (!rulesOf(probed.findings).includes('reading-uncertain'))
      expect(probed.drive).toMatchObject({ duty: setup.duty, bias: setup.bias });
  });
  await fc.assert(property, { numRuns: rounds(5, 40) });
});

test.for([
  ['completes the commons', 3, (com, dead) => [com[0], com[1], dead]],
  ['lies between two of them', 8, (com, dead) => [com[0], dead, com[2]]],
])('a channel that stays at the supply is a stuck line if it %s', ([, duty, wire]) => {
  const setup = { ...QUARTER, duty, lit: Array.from({ length: duty }, () => [true]) };
  const { findings } = probeOf(setup, ({ com }) =>
    named(
      'CH',
      wire(
        com,
        com[0].map(() => 3),
      ),
    ),
  );
  expect(faultsOf(findings)).toEqual(['line-stuck']);
});

test('two segment lines that would make a whole scan of 1/2 duty leave the commons in doubt', () => {
  const lit = [
    [true, false],
    [false, true],
  ];
  const { findings } = probeOf({ ...QUARTER, duty: 2, lit }, ({ com, seg }) => named('CH', [com[0], ...seg]));
  expect(rulesOf(findings)).toContain('commons-assumed');
});

test('two opposite segment lines at 1/2 bias are not taken for a static drive', () => {
  const lit = [true, false, true].map((isLit) => [isLit, !isLit]);
  expect(() => probeOf({ ...QUARTER, duty: 3, bias: 2, lit, cycles: 6 }, ({ seg }) => named('CH', seg))).toThrow(
    'is a common',
  );
});

test('segment lines at 1/4 bias with two segments lit are not taken for commons at 1/2 bias', () => {
  const lit = Array.from('10001000', (bit, row) => [bit === '1', '00110010'[row] === '1']);
  const setup = { ...QUARTER, duty: 8, bias: 4, waveform: 'B', lit, cycles: 4 };
  expect(() => probeOf(setup, ({ seg }) => named('CH', seg))).toThrow('is a common');
});

test("a blank segment line that flickers by one of the scope's steps is still a segment line", () => {
  // Its levels, 1 V and 2 V, lie halfway between two steps.
  const setup = { ...QUARTER, lit: [[false], [false], [false], [false]], noise: 0.008, lsb: 0.1, base: 0.05 };
  expect(probeOf(setup, ({ com, seg }) => ({ COM: com[0], CH2: seg[0] })).capture.glass.seg).toEqual([1]);
});

test('at 1/2 bias, a pause halfway on the only two lines is dead time with a doubt', () => {
  const setup = { ...QUARTER, bias: 2, dead: 2, deadLevel: 0.5, cycles: 4 };
  const { drive, findings } = probeOf(setup, ({ com, seg }) => named('CH', [com[0], seg[0]]));
  expect([drive.duty, rulesOf(findings)]).toEqual([4, expect.arrayContaining(['drive-assumed'])]);
});

describe('COM − SEG', () => {
  const difference =
    (row) =>
    ({ com, seg }) =>
      com[row].map((volts, index) => volts - seg[0][index]);

  test('on a plain channel is told from a common, and gives the Vrms of theory', () => {
    const { panel, drive, findings } = probeOf({ ...QUARTER, noise: 0, lsb: 0 }, (pins) => ({
      CH1: difference(0)(pins),
    }));
    expect([drive.duty, drive.supply, findings]).toEqual([4, expect.closeTo(3, 6), []]);
    expect(panel.vrms[0]).toBeCloseTo(theoryVrms(QUARTER, true), 6);
  });

  test('with slow edges is still lit, though its Vrms is nearer to that of an unlit crossing', () => {
    const { panel, range, findings } = probeOf({ ...QUARTER, tau: 0.45 }, (pins) => ({ MATH: difference(0)(pins) }));
    expect([isLitAt(range, panel.vrms[0]), rulesOf(findings)]).toEqual([true, ['slow-edges']]);
  });

  test('beside the pins is left alone, unless it is named', () => {
    const channels = (pins) => ({ CH1: pins.com[0], CH2: pins.seg[0], MATH: difference(0)(pins) });
    expect(probeOf(QUARTER, channels).capture.glass).toMatchObject({ seg: [1] });
    expect(probeOf(QUARTER, channels, { difference: 'math' }).capture.glass).toMatchObject({ com: [2] });
  });
});

test('a wrong probe ratio is a crossing far from theory', () => {
  const weaken = (line) => line.map((volts) => 1.5 + (volts - 1.5) * 0.5);
  const { findings } = probeOf(QUARTER, ({ com, seg }) => ({ COM0: com[0], SEG0: weaken(seg[0]), SEG1: seg[1] }));
  expect(findings[0]).toMatchObject({ rule: 'off-theory', pins: [expect.anything(), 'SEG0'] });
});

test("a driver's spare common, a supply and an unused channel beside the commons raise no warning", () => {
  const setup = { ...QUARTER, duty: 3, lit: [[true], [true], [false]] };
  const spare = probeOf(setup, ({ com }) => named('CH', [...com, com[1]]));
  const idle = probeOf(QUARTER, ({ com }) => ({ CH1: com[0], CH2: com[0].map(() => 3), CH3: com[0].map(() => 0) }));
  expect([spare, idle].map(({ findings }) => faultsOf(findings))).toEqual([[], []]);
});

describe('logic channels', () => {
  const logicOf = (setup, channelsOf) => {
    const pins = scope({ ...setup, supply: 1 });
    const levels = Object.entries(channelsOf(pins)).map(([name, line]) => [
      name,
      line.map((volts) => Number(volts > 0.45)),
    ]);
    const capture = captureOf(Object.fromEntries(levels), pins.period);
    return { ...capture, channels: capture.channels.map((channel) => ({ ...channel, kind: 'logic' })) };
  };
  const STATIC = { duty: 1, bias: 1, waveform: 'A', lit: [[true, false, true]], cycles: 8 };

  test('of a static glass are read, at a level that is assumed until it is given', () => {
    const capture = logicOf(STATIC, ({ com, seg }) => ({ ...named('SEG', seg), COM: com[0] }));
    expect(rulesOf(probe(capture).findings)).toEqual(['logic-level-assumed']);
    expect(probe(capture, { logicLevel: 5 })).toMatchObject({
      findings: [],
      panel: { vrms: Float64Array.of(5, 0, 5) },
    });
  });

  test.for([
    ['a multiplexed glass', { ...QUARTER, noise: 0, lsb: 0, cycles: 8 }],
    ['clocks', { ...STATIC, cycleHz: 1e5 }],
  ])('of %s are refused', ([, setup]) => {
    const capture = logicOf(setup, ({ com, seg }) => named('D', [...com, ...seg]));
    expect(() => probe(capture)).toThrow('not those of a static glass');
  });
});

test.for([
  ['1100', '0101'],
  ['1000', '1110'],
])('segment lines %s and %s, bridged, have one pulse and the idle levels of a common, but are not one', (rows) => {
  const lit = [0, 1, 2, 3].map((row) => [...rows, '0110'].map((line) => line[row] === '1'));
  const { com, seg, period } = scope({ ...QUARTER, waveform: 'B', lit });
  const bridged = seg[0].map((volts, index) => (volts + seg[1][index]) / 2);
  const probed = probe(captureOf({ CH1: bridged, CH2: com[0], CH3: seg[2] }, period));
  expect(litOf(probed, 'CH3')).toEqual([false, true, true, false]);
  expect(probed.findings[0].message).toMatch(/CH1 sits between its on and off levels/);
});
