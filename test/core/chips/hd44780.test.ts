import { describe, expect, test } from 'vitest';
import { ROMS } from '../../../core/chips/hd44780/rom.ts';
import { aroundLimit, extremes, pins, run } from '../../support/benches.ts';
import { multiplexed } from '../../support/theory.ts';

function module(stimulus, { across = 16, down = 2, supply = 5, ...options } = {}) {
  const [characters, lines] = down === 1 ? [across, 1] : [(across * down) / 2, 2];
  return {
    params: { supply },
    parts: { lcd: { type: 'hd44780', characters, lines, ...options } },
    glass: { type: 'characters', lines: down, com: `lcd.COM1..${8 * lines}`, seg: `lcd.SEG1..${5 * characters}` },
    stimulus,
  };
}
const after = (steps, options) => run(module(['init', ...steps], options));
const shows = (steps, options) => after(steps, options).text.map((line) => line.trimEnd());
const dotsOf = (result, span, col, rows = 8) => {
  const { vrms, cols } = result.panelOver(span);
  const middle = (result.glass.range.on + result.glass.range.off) / 2;
  return Array.from({ length: rows }, (_, row) =>
    [...vrms.subarray(row * cols + col, row * cols + col + 5)].reduce(
      (bits, volts) => 2 * bits + Number(volts > middle),
      0,
    ),
  );
};

describe('the glass', () => {
  test.for([
    [2, 0x28, 16, 5, 3200],
    [1, 0x20, 8, 4, 3200],
    [1, 0x24, 11, 4, 4400],
  ])('%i line(s) with function set %i scan at 1/%i duty and 1/%i bias', ([down, command, duty, bias, clocks]) => {
    const result = after([{ command }, { type: 'Hi' }], { down });
    expect(multiplexed(5, duty, bias)).toEqual(extremes(result));
    expect(1e9 / result.capture.glass.cycleTicks).toBeCloseTo(270e3 / clocks, 3);
    expect([result.text[0].trim(), result.rules, Math.max(...result.panel.dc.map(Math.abs))]).toEqual(['Hi', [], 0]);
  });

  test('V5 and the bias resistors set the levels', () => {
    const result = run(module([{ set: { V5: '0.8 V' } }, 'init', { type: 'A' }], { bias: 4.5 }));
    expect(multiplexed(4.2, 16, 4.5)).toEqual(extremes(result));
    expect(run(module([{ set: { V5: '2.1 V' } }, 'init'])).rules).toEqual(['lcd-supply-range']);
  });

  test.for([
    [8, 1, [0]],
    [40, 2, [0, 0x40]],
    [16, 4, [0, 0x40, 0x10, 0x50]],
    [20, 4, [0, 0x40, 0x14, 0x54]],
  ])('the lines of %ix%i begin at %j, on either bus', ([across, down, starts]) => {
    const lines = starts.map((_, line) => `${line}`.padEnd(across - 1, '.') + '>');
    const steps = starts.flatMap((start, line) => [{ command: 0x80 + start }, { type: lines[line] }]);
    for (const bus of [4, 8]) expect(shows(steps, { across, down, bus })).toEqual(lines);
  });

  test.for(['latin', 'japanese'])('every character of the %s font reads back off the glass', (rom) => {
    for (const first of [0x20, 0x70, 0xb0]) {
      const codes = Array.from({ length: 80 }, (_, index) => first + index);
      expect(after([{ write: codes }], { across: 40, rom }).text.join('')).toBe(
        codes.map((code) => ROMS[rom][code]).join(''),
      );
    }
    expect([0x41, 0xb1, 0xdf, 0xf4, 0xff].map((code) => ROMS[rom][code]).join('')).toBe(
      rom === 'latin' ? 'A±ßôÿ' : 'Aｱ°Ω█',
    );
  });

  test('custom characters repeat at 8 to 15, and the cursor is ORed into their last row', () => {
    const rows = [1, 2, 4, 8, 16, 17, 31, 10];
    const result = after([
      { command: 0x58 },
      { write: rows },
      { command: 0x80 },
      { write: [3, 11] },
      { command: [0x81, 0x0e] },
    ]);
    expect([0, 5].map((col) => dotsOf(result, result.glass.span, col))).toEqual([rows, [...rows.slice(0, 7), 31]]);
  });

  test('the blink fills the cell for 409.6 ms in turn at 250 kHz', () => {
    const result = after([{ type: 'A' }, { command: [0x80, 0x0d] }, { wait: '1.4 s' }], {
      oscillator: '250k',
      across: 8,
    });
    const frame = result.capture.glass.cycleTicks;
    const cells = Array.from(
      { length: 100 },
      (_, index) =>
        result.textOver(result.glass.span.start - (index + 1) * frame, result.glass.span.start - index * frame)[0][0],
    );
    expect((/A(█+)A/.exec(cells.join(''))[1].length * frame) / 1e6).toBeCloseTo(409.6, 6);
    expect(result.text[0][0]).toBe('A');
  });
});

describe('instructions', () => {
  test.for([
    ['decrement', [{ command: [0x82, 0x04] }, { type: 'abc' }], ['cba', '']],
    ['shift on entry', [{ command: [0x88, 0x07] }, { type: 'abc' }], ['     abc', '']],
    ['both lines shift', [{ show: 'abc|def' }, { command: [0x18] }], ['bc', 'ef']],
    ['each line is a ring', [{ command: 0xa7 }, { type: 'yz' }, { command: 0x1c }], ['y', ' z']],
    ['0x67 wraps to 0', [{ command: 0xe7 }, { type: 'yz' }], ['z', '']],
    ['cursor shift', [{ type: 'abc' }, { command: [0x10, 0x10, 0x14] }, { type: 'X' }], ['abX', '']],
    ['home', [{ type: 'abc' }, { command: [0x18, 0x02] }, { type: 'X' }], ['Xbc', '']],
    ['clear restores increment', [{ type: 'abc' }, { command: [0x04, 0x1c, 0x01] }, { type: 'XY' }], ['XY', '']],
    [
      'display off keeps memory',
      [{ type: 'abc' }, { command: [0x08] }, { wait: '30 ms' }, { command: 0x0c }],
      ['abc', ''],
    ],
  ])('%s', ([, steps, lines]) => expect(shows(steps)).toEqual(lines));

  test('one line is one ring of 80', () => {
    expect(shows([{ command: 0xcf }, { type: 'yz' }, { command: 0x1c }], { down: 1 })).toEqual(['yz']);
  });

  test.for([4, 8])('a %i-bit host reads status, text and patterns', (bus) => {
    const read = (get, expected) => ({ read: { get, expect: expected } });
    const steps = [{ type: 'ab' }, read('status', 2), { command: 0x80 }, read('data', 0x61), read('data', 0x62)];
    const busy = [
      { timing: { longWait: 0 } },
      { command: 1 },
      { read: { get: 'status', expect: 0x80, mask: 0x80 } },
      'waitReady',
    ];
    expect(
      after([...steps, { command: 0x45 }, { write: 0x15 }, { command: 0x45 }, read('data', 0x15), ...busy], { bus })
        .rules,
    ).toEqual([]);
    expect(after([{ type: 'a' }, read('data', 0x20)], { bus }).rules).toEqual(['read-after-write', 'unexpected-read']);
  });

  test('the address moves 1.5 clocks after busy clears', () => {
    const statusAfter = (wait) =>
      after([{ timing: { wait } }, { type: 'a' }, { read: { get: 'status' } }], { bus: 8 }).said.at(-1);
    expect(['36 us', '41 us', '43 us'].map(statusAfter)).toEqual(
      ['busy, address 0x00', 'ready, address 0x00', 'ready, address 0x01'].map((text) => `Status: ${text}`),
    );
  });
});

describe('faults', () => {
  // A strobe ends 1.1 µs after the wait before it.
  const waiting = (key, command) => (time) =>
    module(['init', { timing: { [key]: `${time - 1100}n` } }, { command: [command, 0x0c] }], { bus: 8 });
  test.for([
    ['wait', 0x06, 37_000, 52_579],
    ['longWait', 0x01, 1_520_000, 2_160_000],
  ])('%s is judged at this oscillator and at the slowest', ([key, command, own, slowest]) => {
    expect(aroundLimit(waiting(key, command), own)).toEqual([['busy-on-slow-module'], ['write-while-busy']]);
    expect(aroundLimit(waiting(key, command), slowest)).toEqual([[], ['busy-on-slow-module']]);
  });

  test('a write while busy is lost', () => {
    expect(shows([{ timing: { wait: '20 us' } }, { type: 'abcd' }])).toEqual(['ac', '']);
  });

  test('start-up waits', () => {
    const starting = (supply, ...waits) =>
      run(
        module([{ timing: { wait: 0 } }, ...waits.flatMap((wait) => [{ wait }, { nibble: 3 }])], { supply }),
      ).findings.map(({ rule, limit }) => [rule, Number(limit.toPrecision(3))]);
    expect(starting(5, '15 ms', '4.1 ms', '100 us')).toEqual([]);
    expect(starting(5, '14.9 ms')).toEqual([['start-up-wait', 0.015]]);
    expect(starting(3.3, '39.9 ms')).toEqual([['start-up-wait', 0.04]]);
    expect(starting(5, '15 ms', '4 ms')).toEqual([['start-up-wait', 0.0041]]);
    expect(starting(5, '15 ms', '4.1 ms', '98 us')).toEqual([['start-up-wait', 0.0001]]);
  });

  test('a capture that begins after the first function set is not blamed for the wait after the second', () => {
    const warnings = (...nibbles) =>
      run(
        module(
          nibbles.flatMap((nibble) => [{ wait: '150 us' }, { nibble }]),
          { start: 'reset' },
        ),
      )
        .findings.filter(({ severity }) => severity !== 'info')
        .map(({ rule }) => rule);
    expect([warnings(3, 3, 2), warnings(3, 3, 3, 2)]).toEqual([[], ['start-up-wait']]);
  });

  test('a slipped nibble is found, and a reset by instruction mends it without blame', () => {
    expect(after([{ nibble: 8 }, { type: 'a' }]).rules).toContain('nibble-slip');
    expect(
      after([{ set: { RS: 1 } }, ...pins(300, { E: 1 }, 500, { E: 0 }, 60_000), { type: 'abcde' }]).rules,
    ).toContain('nibble-slip');
    const mended = after([{ nibble: 8 }, 'init', { type: 'ok' }]);
    expect([mended.text[0].trim(), mended.rules]).toEqual(['ok', []]);
  });

  test.for([
    ['data-on-unused-common', [{ command: [0x20, 0xc0] }, { type: 'lost' }]],
    ['display-off', [{ command: 0x08 }, { type: 'dark' }]],
    ['address-range', [{ command: 0xa8 }]],
  ])('%s', ([rule, steps]) => expect(after(steps).rules).toEqual([rule]));

  const write = ({ setup = 500, high = 1000, dataSetup = 300, hold = 100, dataHold = 100 }) => [
    { RS: 0, RW: 0 },
    setup,
    { E: 1 },
    high - dataSetup,
    { 'D0..7': 0x80 },
    dataSetup,
    { E: 0 },
    ...(hold < dataHold ? [hold, { RS: 1 }] : [dataHold, { 'D0..7': 0 }]),
    1000,
  ];
  const reads = (period) => [
    { RS: 0, RW: 1 },
    500,
    { E: 1 },
    460,
    { E: 0 },
    period - 460,
    { E: 1 },
    460,
    { E: 0 },
    500,
  ];
  test.for([
    ['address-setup', 40, 60, (setup) => write({ setup })],
    ['address-hold', 10, 20, (hold) => write({ hold })],
    ['data-setup', 80, 195, (dataSetup) => write({ dataSetup })],
    ['data-hold', 10, 10, (dataHold) => write({ dataHold })],
    ['enable-width', 230, 450, (high) => write({ high, dataSetup: 200 })],
    ['enable-cycle', 500, 1000, reads],
  ])('%s is %i ns at 5 V and %i ns at 3 V', ([rule, fast, slow, steps]) => {
    for (const [supply, limit] of [
      [5, fast],
      [3.3, slow],
    ])
      expect(
        aroundLimit((time) => module(pins(1000, ...steps(time)), { supply, start: 'running', bus: 8 }), limit),
      ).toEqual([['started-mid-traffic'], ['started-mid-traffic', rule]]);
  });

  test('a chip that is ready at the last poll has not timed out', () => {
    expect(after([{ timing: { timeout: 0 } }, 'waitReady']).rules).toEqual([]);
    expect(after([{ timing: { timeout: 0, longWait: 0 } }, { command: 1 }, 'waitReady']).rules).toEqual([
      'busy-timeout',
    ]);
  });

  test('E must rise in 20 ns, and RS must hold while it is high', () => {
    const slow = (time) => module(['init', ...pins({ E: 'x' }, time, { E: 1 }, 500, { E: 0 }, 500)], { bus: 8 });
    expect(aroundLimit(slow, 20, 21)).toEqual([[], ['enable-edge']]);
    expect(after(pins({ E: 1 }, 300, { RS: 1 }, 300, { E: 0 }, 500), { bus: 8 }).rules).toEqual([
      'address-during-enable',
    ]);
  });
});
