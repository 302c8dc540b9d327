import { describe, expect, test } from 'vitest';
import { aroundLimit, example, extremes, pins, run } from '../../support/benches.ts';
import { multiplexed } from '../../support/theory.ts';

const chip = (stimulus, rest = {}) => ({
  parts: { lcd: 'pcf8576' },
  glass: { com: 'lcd.BP0..3', seg: 'lcd.S0..39' },
  stimulus: [{ wait: '1 ms' }, ...stimulus],
  ...rest,
});
const after = (...transfers) => run(chip(transfers.map((write) => ({ write }))));
/** Each lit crossing among the first backplanes, as "address,backplane". */
const litOf = (result, duty, span = result.glass.span) => {
  const { vrms, cols } = result.panelOver(span);
  const { on, off } = result.glass.range;
  return [...vrms.subarray(0, duty * cols)]
    .flatMap((volts, index) => (volts > (on + off) / 2 ? `${index % cols},${Math.floor(index / cols)}` : []))
    .toSorted();
};
const modeSet = (duty, flags = 0) => 0xc8 | (duty % 4) | flags;

describe('the glass', () => {
  test.for([
    [1, 2, 0],
    [2, 2, 4],
    [2, 3, 0],
    [3, 2, 4],
    [3, 3, 0],
    [4, 3, 0],
  ])('1:%i at 1/%i bias, at 64 Hz', ([duty, bias, flag]) => {
    const result = after([modeSet(duty, flag), 0, 0x80]);
    expect(multiplexed(5, duty, bias)).toEqual(extremes(result));
    expect(result.glass.range).toEqual(extremes(result));
    expect([1e9 / result.capture.glass.cycleTicks, result.rules]).toEqual([expect.closeTo(64, 3), []]);
  });

  test.for([
    [1, ['10,0', '17,0', '18,0'], [0, 0, 0, 0]],
    [2, ['10,0', '13,1', '14,0'], [0, 1, 0, 1]],
    [3, ['10,0', '12,1', '13,0'], [0, 1, 2, 1]],
    [4, ['10,0', '11,3', '12,0'], [0, 1, 2, 3]],
  ])('at 1:%i, b7, b0 and the next b7 land at %j', ([duty, lit, twins]) => {
    const result = after([modeSet(duty), 10, 0x81, 0x80]);
    expect(litOf(result, duty)).toEqual(lit);
    expect(twins.map((_, line) => result.changes(`BP${line}`))).toEqual(
      twins.map((twin) => result.changes(`BP${twin}`)),
    );
  });

  test('at 1:3, show also lights the third backplane of the words that a byte leaves short', () => {
    const rows = Array.from({ length: 3 }, () => '#'.repeat(40));
    const result = run(chip(['init', { show: { rows } }], { glass: { com: 'lcd.BP0..2', seg: 'lcd.S0..39' } }));
    expect([litOf(result, 3).length, result.rules]).toEqual([3 * 40, []]);
  });

  test('every output is at VDD until it is addressed, and VLCD is the low rail', () => {
    const idle = run(chip([]));
    expect([idle.at('BP0'), idle.at('S39')]).toEqual([5, 5]);
    expect(multiplexed(3.5, 4, 3)).toEqual(
      extremes(run(chip([{ set: { VLCD: '1.5 V' } }, { write: [modeSet(4), 0, 1] }]))),
    );
  });

  test('a bank is written unseen, and then shown', () => {
    const written = [
      [modeSet(2), 0, 0x80],
      [0xfa, 1, 0x40],
    ];
    expect([litOf(after(...written), 2), litOf(after(...written, [0x79]), 2)]).toEqual([['0,0'], ['1,1']]);
  });

  test.for([
    [0x71, 2, ''],
    [0x73, 0.5, ''],
    [0x76, 1, '1,0'],
  ])('blink %i runs at %f Hz', ([blink, hertz, other]) => {
    const result = run(
      chip([
        { write: [modeSet(1), 0, 0x80] },
        { write: [0xfa, 1, 0x80] },
        { write: blink },
        { wait: `${1.6 / hertz} s` },
      ]),
    );
    const frame = result.capture.glass.cycleTicks;
    const seen = Array.from({ length: 80 / hertz }, (_, index) =>
      litOf(result, 1, {
        start: result.transfers[1].end + (index + 1) * frame,
        end: result.transfers[1].end + (index + 2) * frame,
      }).join(),
    );
    expect([new Set(seen), seen.filter((lit) => lit === other).length]).toEqual([new Set(['0,0', other]), 32 / hertz]);
  });

  test('an outside clock is divided by 2,880, or by 480 to save power, and leaves DC if it stops', () => {
    const clocked = (flags, times) =>
      run(
        chip([
          { write: [modeSet(4, flags), 0, 1] },
          { repeat: { times, steps: pins({ CLK: 1 }, 2000, { CLK: 0 }, 2000) } },
        ]),
      );
    expect([clocked(0, 6000), clocked(0x10, 1000)].map(({ capture }) => capture.glass.cycleTicks)).toEqual([
      2880 * 4000,
      480 * 4000,
    ]);
    expect(clocked(0, 10).rules).toContain('dc-on-glass');
  });
});

describe('a cascade', () => {
  const cascade = (stimulus, change = {}) =>
    run({ ...example('pcf8576-cascade'), stimulus: ['init', ...stimulus], ...change });
  test('data runs on into the next chip, even within a byte', () => {
    expect(litOf(cascade([{ write: [39, 0x81] }]), 4)).toEqual(['39,0', '40,3']);
  });

  test('SYNC brings a chip back into step', () => {
    const parts = { first: 'pcf8576', second: { type: 'pcf8576', sa0: 1 } };
    const { SYNC, SCL, SDA } = example('pcf8576-cascade').wires;
    const apart = { SCL, SDA };
    const steps = [{ wait: '2 ms' }, { to: 'second' }, 'init', { show: '12345' }, { wait: '40 ms' }];
    const read = (wires) => cascade(steps, { parts, wires }).text[0].trim();
    expect(read({ ...apart, SYNC })).toBe('12345');
    expect(read(apart)).not.toBe('12345');
  });
});

describe('the bus', () => {
  const byte = (value) =>
    `${value.toString(2).padStart(8, '0')}z`
      .split('')
      .flatMap((bit) => [{ SCL: 0 }, 2500, { SDA: bit === '0' ? 0 : 'z' }, 2500, { SCL: 1 }, 5000]);
  const raw = (...steps) =>
    run(
      chip(pins({ SDA: 0 }, 5000, ...steps, { SCL: 0 }, 2500, { SDA: 0 }, 2500, { SCL: 1 }, 5000, { SDA: 'z' }, 5000), {
        glass: undefined,
      }),
    );
  test('it acknowledges only its own address', () => {
    const ninthBit = 1e6 + 5000 + 87_000;
    expect([0x70, 0x72].map((address) => raw(...byte(address)).at('SDA', ninthBit))).toEqual([0, 1]);
    expect([0x70, 0x72, 0x71].map((address) => raw(...byte(address)).rules)).toEqual([
      [],
      ['never-addressed'],
      ['read-refused'],
    ]);
    expect(raw(...byte(0x70), ...byte(0).slice(0, 18)).rules).toEqual(['aborted-byte']);
  });

  test.for([
    ['no-acknowledge', [[0xc8, 0xe1, 0, 0]]],
    ['display-off', [[0, 0xff]]],
    ['address-range', [[45]]],
    ['bad-command', [[0x68]]],
    ['data-on-unused-common', [[0, 0x11], [0x4b]]],
  ])('%s', ([rule, transfers]) => expect(after(...[transfers].flat()).rules).toEqual([rule]));

  test.for([
    ['SCL', 0],
    ['SDA', 1],
  ])('a spike of 100 ns on %s is ignored, and one of 101 ns is not', ([pin, level]) => {
    const [early, late] = [byte(0x70).slice(0, 5), byte(0x70).slice(6)];
    const spiked = (time) => raw(...early, 4100, { [pin]: level }, time, { [pin]: 1 - level }, 900, ...late);
    expect([spiked(100).said, spiked(100).rules]).toEqual([['Address 0x38'], []]);
    expect(spiked(101).said).toEqual([]);
  });

  test('the spike filter does not move the time of a finding or the start of a transfer', () => {
    const { findings } = run(chip(pins({ SCL: 0 }, 1000, { SCL: 1 }, 9000), { glass: undefined }));
    expect(findings).toMatchObject([{ rule: 'clock-width-low', time: expect.closeTo(1.001e-3, 12) }]);
    expect(raw(...byte(0x70)).transfers[0].start).toBe(1e6 + 10_000);
  });

  const LONG = 9000;
  test.for([
    ['clock-width-low', 4700, (time) => [{ SCL: 0 }, time, { SCL: 1 }]],
    ['clock-width-high', 4000, (time) => [{ SCL: 0 }, LONG, { SCL: 1 }, time, { SCL: 0 }]],
    ['clock-rate', 10_000, (time) => [{ SCL: 0 }, LONG, { SCL: 1 }, 4500, { SCL: 0 }, time - 4500, { SCL: 1 }]],
    ['data-setup', 250, (time) => [{ SCL: 0 }, LONG, { SDA: 0 }, time, { SCL: 1 }]],
    ['start-hold', 4000, (time) => [{ SDA: 0 }, time, { SCL: 0 }]],
    ['start-setup', 4700, (time) => [{ SCL: 0 }, LONG, { SCL: 1 }, time, { SDA: 0 }]],
    ['stop-setup', 4000, (time) => [{ SCL: 0 }, LONG, { SDA: 0 }, LONG, { SCL: 1 }, time, { SDA: 1 }]],
    ['bus-free', 4700, (time) => [{ SDA: 0 }, LONG, { SDA: 1 }, time, { SDA: 0 }]],
    ['clock-edge', 1000, (time) => [{ SCL: 0 }, LONG, { SCL: 'x' }, time, { SCL: 1 }], 1001],
    ['clock-edge', 300, (time) => [{ SCL: 'x' }, time, { SCL: 0 }], 301],
  ])('%s is %i ns', ([rule, limit, steps, outside]) => {
    expect(aroundLimit((time) => chip(pins(...steps(time), LONG), { glass: undefined }), limit, outside)).toEqual([
      [],
      [rule],
    ]);
  });
});
