import { describe, expect, test } from 'vitest';
import { aroundLimit, extremes, gaps, pins, run } from '../../support/benches.ts';
import { multiplexed } from '../../support/theory.ts';

const chip = (stimulus, { commons = 4, supply = 5, ...rest } = {}) => ({
  params: { supply },
  parts: { lcd: 'ht1621' },
  glass: { com: `lcd.COM0..${commons - 1}`, seg: 'lcd.SEG0..31' },
  stimulus: [{ wait: '1 ms' }, ...stimulus],
  ...rest,
});
const clocked = (bits) =>
  bits
    .replaceAll(' ', '')
    .split('')
    .flatMap((bit) =>
      bit === 'r'
        ? [{ RD: 0, DATA: 'z' }, 8000, { RD: 1 }, 8000]
        : [{ WR: 0, DATA: Number(bit) }, 4000, { WR: 1 }, 4000],
    );
const frame = (bits) => pins(1000, { CS: 0 }, 1000, ...clocked(bits), { CS: 1 }, 1000);
const litOf = ({ panel, glass }) =>
  [...panel.vrms].flatMap((volts, index) =>
    volts > (glass.range.on + glass.range.off) / 2 ? `${Math.floor(index / 32)}:${index % 32}` : [],
  );
const ONE_DOT = { write: { address: 0, data: 1 } };

describe('the glass', () => {
  test.for([2, 3, 4].flatMap((commons) => [2, 3].map((bias) => [commons, bias])))(
    '%i commons at 1/%i bias',
    ([commons, bias]) => {
      const result = run(chip([{ command: [1, 0x20 + 4 * (commons - 2) + bias - 2, 3] }, ONE_DOT], { commons }));
      expect(multiplexed(5, commons, bias)).toEqual(extremes(result));
      expect(result.capture.glass.cycleTicks).toBe((1e9 * commons * 1024) / 256e3);
      expect(result.rules).toEqual(commons === 4 && bias === 2 ? ['wrong-bias'] : []);
    },
  );

  test('VLCD sets the swing, and the crystal or OSCI the rate', () => {
    const result = run(chip([{ set: { VLCD: '3 V' } }, 'init', { command: 0x14 }, ONE_DOT]));
    expect(multiplexed(3, 4, 3)).toEqual(extremes(result));
    expect(result.capture.glass.cycleTicks).toBe(1e9 / 64);
    const ticking = { repeat: { times: 1500, steps: pins({ OSCI: 1 }, 10_000, { OSCI: 0 }, 10_000) } };
    expect(run(chip(['init', { command: 0x14 }, ONE_DOT, ticking])).capture.glass.cycleTicks).toBe(4 * 128 * 20_000);
  });

  test.for([[[0x29, 1]], [[0x29, 3]], [[0x29, 1, 3, 0]], [[0x29, 1, 3, 2]]])('it stays dark after %j', ([command]) => {
    const result = run(chip([{ command }, ONE_DOT]));
    expect([Math.max(...result.panel.vrms), result.rules]).toEqual([0, expect.arrayContaining(['display-off'])]);
  });
});

describe('the bus', () => {
  test('the address comes highest bit first and data D0 first, to successive addresses', () => {
    const result = run(chip([...frame('100 000000010 001010010 000000110'), ...frame('101 000110 1000 0011')]));
    expect(litOf(result)).toEqual(['0:6', '2:7', '3:7']);
    expect(result.said).toEqual([
      'SYS EN (0x01)',
      'BIAS 1/3, 4 commons (0x29)',
      'LCD ON (0x03)',
      'Write [6] = 0x1',
      'Write [7] = 0xC',
    ]);
  });

  test('successive reads, and read-modify-write', () => {
    const result = run(
      chip([
        'init',
        { write: { address: 3, data: [5, 6] } },
        { read: { address: 4, expect: 6 } },
        ...frame('110 000011 rrrr rrrr'),
        ...frame('101 000011 rrrr 1111 rrrr 0000'),
      ]),
    );
    expect(result.said.slice(-6)).toEqual([
      'Read [3] = 0x5',
      'Read [4] = 0x6',
      'Read [3] = 0x5',
      'Write [3] = 0xF',
      'Read [4] = 0x6',
      'Write [4] = 0x0',
    ]);
    expect(result.rules).toEqual([]);
  });

  test.for([
    ['unknown-id', frame('011 000000')],
    ['short-command', frame('100 00000011')],
    ['bad-command', [{ command: 0xe0 }]],
    ['address-range', [{ write: { address: 32, data: 1 } }]],
    ['data-on-unused-common', [{ command: 0x25 }, { write: { address: 0, data: 8 } }]],
  ])('%s', ([rule, steps]) => expect(run(chip(['init', steps].flat())).rules).toEqual([rule]));

  test('it needs 1 ms after power-up', () => {
    expect(aroundLimit((time) => ({ parts: { lcd: 'ht1621' }, stimulus: pins(time, { CS: 0 }, 1000) }), 1e6)).toEqual([
      [],
      ['start-up-wait'],
    ]);
  });

  const pulses = (pin, { low = 9000, high = 9000, setup = 1000, hold = 1000 }) => [
    { CS: 0 },
    setup,
    { [pin]: 0 },
    low,
    { [pin]: 1 },
    high,
    { [pin]: 0 },
    low,
    { [pin]: 1 },
    hold,
    { CS: 1 },
  ];
  test.for([
    ['write-width-low', 5, 1670, (low) => pulses('WR', { low })],
    ['write-width-low', 3, 3340, (low) => pulses('WR', { low })],
    ['write-width-high', 5, 1670, (high) => pulses('WR', { high })],
    ['read-width-low', 5, 3340, (low) => pulses('RD', { low })],
    ['read-width-high', 3, 6670, (high) => pulses('RD', { high })],
    ['select-setup', 5, 500, (setup) => pulses('WR', { setup })],
    ['select-hold', 5, 250, (hold) => pulses('WR', { hold })],
    ['select-width', 5, 250, (time) => [{ CS: 0 }, 1000, { CS: 1 }, time, { CS: 0 }]],
    ['data-setup', 5, 60, (time) => [{ CS: 0 }, 1000, { WR: 0 }, 4000, { DATA: 0 }, time, { WR: 1 }]],
    ['data-hold', 5, 250, (time) => [{ CS: 0 }, 1000, { WR: 0 }, 4000, { WR: 1 }, time, { DATA: 0 }]],
    ['write-width-long', 5, 125_000, (low) => pulses('WR', { low }), 125_001],
    ['write-rate-low', 5, 1e9 / 4000, (period) => pulses('WR', { high: period - 9000 }), 1e9 / 4000 + 1],
    ['clock-edge', 5, 160, (time) => [{ CS: 0 }, 1000, { WR: 'x' }, time, { WR: 0 }], 161],
  ])('%s at %i V is %i ns', ([rule, supply, limit, steps, outside]) => {
    expect(
      aroundLimit((time) => chip(pins(...steps(time), 1000), { supply, glass: undefined }), limit, outside),
    ).toEqual([[], [rule]]);
  });

  test('WR may rest between frames, high or low, and while RD is pulsed', () => {
    const pause = { wait: '1 ms' };
    const lowBetween = pins({ CS: 0 }, 1000, { WR: 0 }, 4000, { CS: 1 }, 1e6, { CS: 0 }, 4000, { WR: 1 }, 4000, {
      CS: 1,
    });
    const reading = frame(`101 000000 ${'r'.repeat(20)} 0000`);
    expect(run(chip(['init', pause, ONE_DOT, ...reading, ...lowBetween])).rules).toEqual([]);
  });

  test('edges that take the 160 ns allowed still clock it', () => {
    const slowed = frame('110 000011 rrrr').flatMap((step) => {
      const pin = ['CS', 'WR', 'RD'].find((name) => step.set && name in step.set);
      return pin ? [...pins({ [pin]: 'x' }, 160), step] : step;
    });
    const result = run(chip(['init', { write: { address: 3, data: 5 } }, { wait: '1 us' }, ...slowed]));
    expect([result.said.at(-1), result.rules]).toEqual(['Read [3] = 0x5', []]);
  });

  test.for([
    ['WR', 'write-rate', 3333],
    ['RD', 'read-rate', 6666],
  ])('%s has a highest rate', ([pin, rule, period]) => {
    const [inside, outside] = aroundLimit(
      (time) => chip(pins(...pulses(pin, { low: 1600, high: time - 1600 })), { glass: undefined }),
      period,
    );
    expect([inside.includes(rule), outside.includes(rule)]).toEqual([false, true]);
  });
});

describe('the buzzer and the time base', () => {
  const wired = (steps) =>
    run(chip(steps, { glass: undefined, wires: { BZ: 'lcd.BZ', BZN: 'lcd.BZN', IRQ: 'lcd.IRQ' } }));
  test.for([
    [0x40, 4000],
    [0x60, 2000],
  ])('command %i sounds %i Hz in antiphase', ([tone, hertz]) => {
    const result = wired([{ command: [1, tone, 9] }, { wait: '2 ms' }]);
    expect(new Set(gaps(result.timesOf('BZ', 1)))).toEqual(new Set([1e9 / hertz]));
    expect(result.timesOf('BZN', 1)).toEqual(result.timesOf('BZ', 0));
  });

  test('IRQ carries the time base, or falls after 4/2ⁿ s unless the watchdog is cleared', () => {
    expect(new Set(gaps(wired([{ command: [1, 0xa6, 6, 0x88] }, { wait: '80 ms' }]).timesOf('IRQ', 0)))).toEqual(
      new Set([1e9 / 64]),
    );
    const watched = (steps) => wired([{ command: [0xa7, 7, 0x88, 1] }, { wait: '20 ms' }, ...steps]);
    const late = watched([{ wait: '20 ms' }]);
    expect(late.timesOf('IRQ', 0)).toEqual([late.transfers[3].end + 4e9 / 128]);
    expect(watched([{ command: 0x0e }]).timesOf('IRQ', 0)).toEqual([]);
  });
});
