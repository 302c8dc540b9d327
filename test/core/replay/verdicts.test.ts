import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { expandNames } from '../../../core/base/names.ts';
import { REPLAY_CHIPS } from '../../../core/chips/registry.ts';
import { captureFile, FORMATS, signalsOf } from '../../support/analyzer.ts';
import { example, replay, run } from '../../support/benches.ts';
import { scratchFolder } from '../../support/files.ts';
import { loadCapture } from '../../support/load-capture.ts';
import { rounds } from '../../support/rounds.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);
const RUNS = rounds(1, 4);

const stuck = (pin, level) => (signals) => ({ ...signals, [pin]: [[0, level]] });
const inverted = (pin) => (signals) => ({ ...signals, [pin]: signals[pin].map(([time, level]) => [time, 1 - level]) });
const withoutPulse = (pin, index) => (signals) => ({ ...signals, [pin]: signals[pin].toSpliced(2 * index + 1, 2) });
const reversed = (pins) => (signals) => {
  const names = expandNames(pins);
  return { ...signals, ...Object.fromEntries(names.map((name, index) => [name, signals[names.at(-1 - index)]])) };
};
/** SDA is left high around the ninth clock of the first byte. */
const unanswered = ({ SCL, SDA }) => {
  const [from, to] = [SCL[17][0] + 2000, SCL[19][0] + 1000];
  const next = SDA.findLast(([time]) => time <= to)[1];
  return {
    SCL,
    SDA: [...SDA.filter(([time]) => time < from), [from, 1], [to, next], ...SDA.filter(([time]) => time > to)],
  };
};
const faster = (times) => (signals) =>
  Object.fromEntries(
    Object.entries(signals).map(([pin, line]) => [pin, line.map(([time, level]) => [time / times, level])]),
  );

const DOTS = { size: '16x8', glass: { com: 'lcd.COM0..7', seg: 'lcd.SEG0..15' }, steps: ['init', { show: 'Hi' }] };
const serialGraphic = (clock, data, select, others) => ({
  ...DOTS,
  supply: 3.3,
  pins: `${clock} ${data} ${select} ${others}`,
  pulse: 500,
  faults: [
    ['never-selected', { edit: stuck(select, 1) }],
    ['miswired', { edit: reversed(`${clock} ${data}`) }],
    ['undersampled', { samples: [0.55, 0.85] }],
  ],
});

/**
 * For each chip, a host whose shortest pulse is `pulse` ns, and faults to plant: as steps that replace or precede the
 * host's, or as an edit of its signals. `pulse` and `samples` (for each pulse) set a fault's own sample rates.
 */
const CHIPS = {
  hd44780: {
    pins: 'RS E D4..7',
    pulse: 2000,
    size: '16x2',
    glass: { type: 'characters', lines: 2, com: 'lcd.COM1..16', seg: 'lcd.SEG1..80' },
    steps: [{ timing: { setup: '2.1 us', pulse: '2 us', hold: '2.3 us' } }, 'init', { show: 'Quick fox|jumps 42' }],
    faults: [
      ['miswired', { edit: reversed('D4..7') }],
      ['miswired', { edit: reversed('D6 D7') }],
      ['miswired', { edit: reversed('RS E') }],
      ['line-stuck', { edit: stuck('D6', 0) }],
      ['line-stuck', { edit: stuck('D4', 1) }],
      ['nibble-slip', { edit: withoutPulse('E', 21) }],
      ['write-while-busy', { after: [{ timing: { wait: '10 us' } }, { type: 'late' }] }],
      ['display-off', { after: [{ command: 8 }] }],
      ['undersampled', { samples: [0.4, 0.7] }],
    ],
  },
  ht1621: {
    pins: 'CS WR DATA',
    pulse: 4000,
    size: '12x4',
    glass: { type: 'digits', com: 'lcd.COM0..3', seg: 'lcd.SEG0..11' },
    steps: ['init', { show: '120594' }],
    faults: [
      ['never-selected', { edit: stuck('CS', 1) }],
      ['never-selected', { edit: inverted('CS') }],
      ['miswired', { edit: reversed('WR DATA') }],
      ['write-rate', { before: [{ timing: { half: '1 us' } }], pulse: 1000 }],
      ['display-off', { after: [{ command: 2 }] }],
      ['undersampled', { samples: [0.55, 0.85] }],
    ],
  },
  pcf8576: {
    pins: 'SCL SDA',
    pulse: 5000,
    size: '16x4',
    glass: { type: 'digits', com: 'lcd.BP0..3', seg: 'lcd.S0..15' },
    steps: ['init', { show: '12059473' }],
    faults: [
      ['miswired', { edit: reversed('SCL SDA') }],
      ['clock-rate', { edit: faster(8), pulse: 625 }],
      ['not-acknowledged', { edit: unanswered }],
      // About one sample a period, which leaves the clock nearly still.
      ['undersampled', { samples: [0.495, 0.5] }],
      ['undersampled', { samples: [0.55, 0.85] }],
    ],
  },
  st7565: serialGraphic('SCK', 'SI', 'CS', 'A0 RES'),
  st7567: { ...serialGraphic('SCK', 'SI', 'CS', 'A0 RES'), faults: [['never-selected', { edit: stuck('CS', 1) }]] },
  uc1701: { ...serialGraphic('SCK', 'SI', 'CS', 'A0 RES'), faults: [['never-selected', { edit: stuck('CS', 1) }]] },
  pcd8544: serialGraphic('SCLK', 'SDIN', 'SCE', 'DC RES'),
  pcf8814: serialGraphic('SCLK', 'SDA', 'CS', 'RES'),
  ks0108: {
    ...DOTS,
    size: '128x64',
    glass: { com: 'lcd.COM0..63', seg: 'lcd.SEG0..127' },
    pins: 'D0..7 E DI CS1 CS2 RST',
    pulse: 1000,
    faults: [['line-stuck', { edit: stuck('E', 0) }]],
  },
  st7920: {
    pins: 'SCLK SID CS RST',
    pulse: 500,
    glass: example('st7920-text-and-graphics').glass,
    steps: ['init', { type: 'Hi' }],
    faults: [
      ['never-selected', { edit: stuck('CS', 0) }],
      ['miswired', { edit: reversed('SCLK SID') }],
    ],
  },
  stn: {
    part: { cols: 32, rows: 8 },
    pins: 'D0..3 XSCL LP DI FR',
    pulse: 1000,
    glass: { com: 'lcd.COM0..7', seg: 'lcd.SEG0..31' },
    steps: [{ timing: { half: '1 us', frame: '2 ms' } }, { show: 'Wave' }],
    faults: [['line-length', { edit: withoutPulse('XSCL', 90) }]],
  },
  h0488: {
    pins: 'D0..3 CLK LP',
    pulse: 1000,
    size: '16x8',
    glass: { com: 'lcd.R1..8', seg: 'lcd.C1..16' },
    steps: [{ timing: { frame: '2 ms' } }, { show: 'HI' }],
    faults: [
      ['never-selected', { edit: stuck('LP', 1) }],
      ['clock-count', { edit: withoutPulse('CLK', 20) }],
    ],
  },
  sa8806a: {
    pins: 'D0..3 AD0..3 WR CS',
    pulse: 1000,
    glass: { type: 'digits', from: 'right', com: 'lcd.VR0..3', seg: 'lcd.VS0..15' },
    steps: [{ show: '88888888' }, { show: '-765.4321' }, { show: '12059473' }],
    faults: [
      ['never-selected', { edit: stuck('CS', 1) }],
      ['never-selected', { edit: inverted('CS') }],
      ['undersampled', { samples: [0.3, 0.45] }],
    ],
  },
  m8438a: {
    pins: 'CLK DI EL',
    pulse: 1000,
    glass: { type: 'digits', com: 'lcd.BP', seg: 'lcd.SEG1..32' },
    steps: [{ wait: '5 us' }, { show: '5203' }, { show: '1947' }],
    faults: [
      ['never-selected', { edit: stuck('EL', 0) }],
      ['miswired', { edit: reversed('CLK DI') }],
      ['clock-rate', { edit: faster(8), pulse: 125 }],
    ],
  },
  h0550: {
    part: { columns: 40 },
    pins: 'BUS0..7 MWR MRD CS',
    pulse: 1000,
    size: '8x1',
    glass: { type: 'characters', com: 'lcd.ROW1..8', seg: 'lcd.COL1..40' },
    steps: [{ wait: '5 us' }, 'init', { type: 'OK' }],
    faults: [
      ['never-selected', { edit: inverted('CS') }],
      ['miswired', { edit: reversed('BUS0..7') }],
      ['write-while-busy', { after: [{ write: [0x41, 0x42] }] }],
    ],
  },
};

const litOf = ({ panel, glass: { range } }) => [...panel.vrms].map((volts) => volts > (range.on + range.off) / 2);
const faultsOf = ({ findings }) => findings.filter(({ severity }) => severity !== 'info').map(({ rule }) => rule);

/** From 4 to 12 samples in each pulse, unless told. */
const sampling = (pulse, [least, most] = [4, 12]) =>
  fc.record({
    hertz: fc
      .integer({ min: Math.ceil((least * 1e9) / pulse), max: Math.floor((most * 1e9) / pulse) })
      // A real analyzer's clock is not locked to the host's.
      .map((hertz) => Math.round(hertz * 1.0137)),
    phase: fc.integer({ min: 0, max: 99 }).map((hundredths) => hundredths / 100),
  });

test('every chip that can be replayed is tried', () => {
  expect(Object.keys(CHIPS).toSorted()).toEqual(Object.keys(REPLAY_CHIPS).toSorted());
});

describe.for(Object.entries(CHIPS))('%s', ([chip, { part, supply, pins, pulse, size, glass, steps, faults }]) => {
  const host = (stimulus) => run({ parts: { lcd: { type: chip, supply, ...part } }, glass, stimulus });
  const verdict = async (signals, format, { hertz, phase }) => {
    const file = scratch.write(`${chip}.${format}`, captureFile(signals, format, hertz, phase));
    return replay((await loadCapture(file)).capture, { chip, glass: size });
  };

  test('healthy traffic shows its picture with no warning, at any rate, and has one verdict in every format', async () => {
    const source = host(steps);
    const signals = signalsOf(source, expandNames(pins));
    await fc.assert(
      fc.asyncProperty(sampling(pulse), async (analyzer) => {
        const rules = [];
        for (const format of FORMATS) {
          const result = await verdict(signals, format, analyzer);
          expect(faultsOf(result), `${format}: ${result.findings[0]?.message}`).toEqual([]);
          expect(litOf(result).join()).toBe(litOf(source).join());
          rules.push(result.rules.join());
        }
        expect(rules).toEqual(FORMATS.map(() => rules[0]));
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });

  test.for(faults)('with a fault planted, %s is the first finding (%#)', async ([rule, fault]) => {
    const { before = [], after = [], edit = (signals) => signals, samples } = fault;
    const signals = edit(signalsOf(host([...before, ...steps, ...after]), expandNames(pins)));
    await fc.assert(
      fc.asyncProperty(
        sampling(fault.pulse ?? pulse, samples),
        fc.constantFrom(...FORMATS),
        async (analyzer, format) => {
          const { findings } = await verdict(signals, format, analyzer);
          expect(findings[0]?.rule, findings.map(({ message }) => message).join('\n')).toBe(rule);
        },
      ),
      // Each test has its own seed, so that together they cover the rates and the formats.
      { numRuns: RUNS, endOnFailure: true, seed: faults.findIndex(([, other]) => other === fault) + chip.length },
    );
  });
});
