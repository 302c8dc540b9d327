import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EventQueue, Timer } from '../../../core/sim/event-queue.ts';
import { example, pins, run } from '../../support/benches.ts';

const [X, Z] = [2, 3];

test('timers fire by time, then in the order set, however they are moved or cancelled', async () => {
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(11), fc.option(fc.nat(6))), { maxLength: 60 }), (operations) => {
      const queue = new EventQueue();
      const timers = Array.from({ length: 12 }, () => new Timer(() => {}));
      const due = new Map();
      for (const [index, time] of operations) {
        due.delete(index);
        if (time === null) queue.cancel(timers[index]);
        else queue.schedule(timers[index], due.set(index, time).get(index));
      }
      const fired = [];
      while (queue.nextTime < Infinity) fired.push(timers.indexOf(queue.takeDue(Infinity)));
      expect(fired).toEqual([...due].toSorted((a, b) => a[1] - b[1]).map(([index]) => index));
    }),
  );
});

test.for([
  ['and', '0001', '0X'],
  ['or', '0111', 'X1'],
  ['nand', '1110', '1X'],
  ['nor', '1000', 'X0'],
  ['xor', '0110', 'XX'],
  ['buffer', 'ZZ01', 'XX'],
])('%s has its truth table, and an unknown input spreads only where it matters', ([type, known, unknown]) => {
  const second = type === 'buffer' ? 'EN' : 'B';
  const inputs = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
    [0, 'X'],
    [1, 'Z'],
  ];
  const { at } = run({
    parts: { g: type },
    wires: { Y: 'g.Y' },
    stimulus: inputs.flatMap(([a, b]) => pins({ A: a, [second]: b }, 100)),
  });
  expect(inputs.map((_, step) => '01XZ'[at('Y', 100 * step + 50)]).join('')).toBe(known + unknown);
});

test('delays add up, and a pulse shorter than the delay still gets through', () => {
  const parts = { a: { type: 'not', delay: '30n' }, b: { type: 'not', delay: '45n' } };
  const { changes } = run({
    parts,
    wires: { IN: 'a.A', M: ['a.Y', 'b.A'], OUT: 'b.Y' },
    stimulus: pins(100, { IN: 1 }, 5, { IN: 0 }, 200),
  });
  expect(changes('OUT')).toEqual([175, 180]);
});

test('a long delay passes on every edge of a fast clock, in order', () => {
  const { changes } = run({
    duration: '2 ms',
    parts: { clock: { type: 'clock', frequency: '10 MHz' }, line: { type: 'not', delay: '1 ms' } },
    wires: { IN: ['clock.Y', 'line.A'], OUT: 'line.Y' },
  });
  expect(changes('OUT')).toEqual(Array.from({ length: 20_000 }, (_, edge) => 1_000_050 + 50 * edge));
});

test('pins that change together settle together, with no glitch', () => {
  const { changes } = run({ parts: { g: 'xor' }, stimulus: pins(100, { A: 1, B: 1 }, 100, { A: 0 }, { B: 0 }, 100) });
  expect(changes('Y')).toEqual([]);
});

describe('a shared wire', () => {
  const bus = (extra, ...steps) =>
    run({
      parts: { 'a1..2': { type: 'buffer', delay: 0 }, ...extra },
      wires: { BUS: ['a1..2.Y', ...Object.keys(extra).map((name) => `${name}.Y`)] },
      stimulus: pins(...steps, 10),
    });

  test('floats, follows a pull-up, and follows a driver over the pull-up', () => {
    const off = { 'a1.EN': 0, 'a2.EN': 0 };
    expect([
      bus({}, off).at('BUS'),
      bus({ r: 'pullup' }, off).at('BUS'),
      bus({ r: 'pullup' }, { 'a2.EN': 0 }).at('BUS'),
    ]).toEqual([Z, 1, 0]);
  });

  test('is X and reported while two drivers disagree, but not while they agree', () => {
    const { at, findings } = bus({}, 50, { 'a1.A': 1 }, 50, { 'a2.A': 1 });
    expect([at('BUS', 10), at('BUS', 60), at('BUS', 105)]).toEqual([0, X, 1]);
    expect(findings).toMatchObject([{ rule: 'contention', time: expect.closeTo(50e-9, 15), pins: ['BUS'], count: 1 }]);
  });
});

test('resistors divide a voltage, and a logic input reads it through its thresholds', () => {
  const parts = {
    top: { type: 'resistor', resistance: '10k' },
    bottom: { type: 'resistor', resistance: '30k' },
    g: { type: 'not', delay: 0 },
  };
  const wires = { IN: 'top.A', MID: ['top.B', 'bottom.B', 'g.A'], GND: 'bottom.A' };
  const { at } = run({ parts, wires, stimulus: pins({ IN: '1 V' }, 10, { IN: '4 V' }, 10, { IN: '6 V' }, 10) });
  expect([5, 15, 25].map((tick) => [at('MID', tick), at('Y', tick)])).toEqual([
    [0.75, 1],
    [3, X],
    [4.5, 0],
  ]);
});

test('a pulse with slow edges is clocked in and timed, and a dip that comes back is no edge', () => {
  const slow = (level) => [{ CLK: 'x' }, 50, { CLK: level }];
  const clocked = (...steps) =>
    run({ parts: { lcd: 'm8438a' }, stimulus: pins({ EL: 1, DI: 1 }, 1000, ...steps, 1000, { EL: 0 }, 1000) });
  const pulse = (rest) => [...slow(1), rest, ...slow(0), rest];
  expect(clocked(...pulse(500), ...pulse(500)).said).toEqual(['Latch 0x00000003 after 2 bits']);
  // 600 ns a period is over the data sheet's 1.5 MHz.
  expect(clocked(...pulse(250), ...pulse(250)).rules).toEqual(['clock-rate']);
  expect(clocked(...slow(0), 1000, ...slow(0)).said).toEqual([]);
});

test('a run is the same every time', () => {
  const [first, second] = [0, 1].map(() => run(example('h0550-pair')));
  expect(second.transfers).toEqual(first.transfers);
  expect(second.capture.channels.map(({ times }) => times.join())).toEqual(
    first.capture.channels.map(({ times }) => times.join()),
  );
});
