import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../core/base/errors.ts';
import { abbreviateNames, expandNames } from '../../../core/base/names.ts';
import { readBench } from '../../../core/bench/bench.ts';
import { paramsOf, withParam } from '../../../core/bench/params.ts';
import { benchJsonSchema } from '../../../core/project/bench-schema.ts';
import { exampleNames } from '../../../electron/engine/examples.ts';
import { example, exampleText, pins, run } from '../../support/benches.ts';
import { ROOT } from '../../support/files.ts';
import { rounds } from '../../support/rounds.ts';

test('ranges run either way, nest, and abbreviate again', () => {
  expect(expandNames('D0..2 A[1:0], u1..2.Q0..Q1 X')).toEqual([
    'D0',
    'D1',
    'D2',
    'A1',
    'A0',
    'u1.Q0',
    'u1.Q1',
    'u2.Q0',
    'u2.Q1',
    'X',
  ]);
  expect(abbreviateNames(expandNames('D0..7 CS A3..1 B1..2'))).toEqual(['D0..7', 'CS', 'A3..1', 'B1', 'B2']);
});

describe('a bad bench is refused with its line and the nearest valid name', () => {
  const DIGITS = 'parts: { lcd: m8438a }\nglass: { type: digits, com: BP, seg: SEG1..32 }\nstimulus:\n';
  test.for([
    ['parts:\n  lcd: h0489', 'line 2: "h0489" is not a type of part. Did you mean "h0488"?'],
    [
      'parts:\n  lcd: { type: h0550,\n    capacitr: 1p }',
      'line 3: "capacitr" is not a key of lcd. Did you mean "capacitor"?',
    ],
    ['parts:\n  lcd: { type: h0550, capacitor: 1 }', 'line 2: capacitor must be from 1 pF to 10 nF, not "1".'],
    ['parts: { lcd: h0488 }\nwires:\n  C: lcd.CLCK', 'line 3: "CLCK" is not a pin of lcd (h0488). Did you mean "CLK"?'],
    ['parts: { lcd: h0488 }\nwires:\n  C: led.CLK', 'line 3: "led" is not a part of this bench. Did you mean "lcd"?'],
    ['parts: { lcd: h0488 }\nwires:\n  D0..3:\n    - lcd.D0..2', 'line 4: 4 wires cannot be joined to 3 pins.'],
    ['parts: { lcd: h0488 }\nwires:\n  A: lcd.LP\n  B: lcd.LP', 'line 4: lcd.LP is already on the wire A, at line 3.'],
    ['parts: { a: m8438a, b: m8438a }\nwires:\n  N: [a.DO, b.DO]', 'line 3: N has two outputs on it, a.DO and b.DO.'],
    ['parts: { a: m8438a }\nwires:\n  GND: a.DO', 'line 3: GND has two outputs on it, the supply and a.DO.'],
    [
      'parts: { a: m8438a }\nstimulus:\n  - set: { DO: 1 }',
      'line 3: DO would have two outputs on it, the host and a.DO.',
    ],
    [
      'parts:\n  g1..2: { type: not, delay: 0 }\nwires:\n  P: [g1.Y, g2.A]\n  Q: [g2.Y, g1.A]',
      'line 5: Q closes a loop with no delay: g1 → g2 → g1.',
    ],
    [
      'parts: { m: cd4053, r: resistor }\nwires:\n  VDD: m.X0\n  GND: [m.X1, r.A]\n  LOOP: [m.X, m.A, r.B]',
      'line 5: LOOP is in a loop with no delay',
    ],
    ['parts: { a: not }\nstimulus:\n  - wait: 3e6', 'line 3: wait must be from 0 s to 2592000 s'],
    [
      'parts: { a: not }\nstimulus:\n  - repeat:\n      times: 7\n      steps:\n        - wait: 4e5',
      'the run would last longer than its limit of 30 days.',
    ],
    [
      'parts: { a: not }\nstimulus:\n  - repeat: { times: 9999999, steps: [repeat: { times: 9999999, steps: [wait: 1n] }] }',
      'line 3: the run would take more than its limit of 10 billion events.',
    ],
    [
      'parts: { k: { type: clock, frequency: 100M } }\nrecord: []\nstimulus:\n  - wait: 86400',
      'line 4: the run would take more than its limit of 10 billion events.',
    ],
    ['parts: { g1..300: not }', 'line 1: a bench may have at most 256 parts.'],
    [
      'parts: { a: not }\nstimulus:\n  - repeat: { times: 9999999, steps: [set: { A: 1 }] }',
      'line 3: these steps take no time',
    ],
    ['parts: { a: not }\nstimuls: []', 'line 2: "stimuls" is not a key of a bench. Did you mean "stimulus"?'],
    [`${DIGITS}  - shw: 1`, 'line 4: "shw" is not a step for m8438a. Did you mean "show"?'],
    [`${DIGITS}  - show: 12345`, 'line 4: "12345" takes 5 places, and the glass has 4.'],
    [`${DIGITS}  - show: 1W`, 'line 4: "W" cannot be shown with seven segments.'],
    [
      `params: { number: 1 }\n${DIGITS}  - show: $numbr`,
      'line 5: there is no parameter "numbr". Did you mean "number"?',
    ],
    [`${DIGITS}  - show: { image: a.png }`, 'line 4: the project has no attached file "a.png".'],
    ['parts: { lcd: m8438a }\nglass: { com: DO, seg: SEG1 }', 'line 2: DO is a logic signal.'],
    [
      'parts: { lcd: h0550 }\nglass: { type: characters, com: ROW1..8, seg: COL1..12 }',
      'multiple of 5 segment lines for whole characters, but has 12.',
    ],
  ])('%j', ([text, message]) => {
    expect(() => run(text)).toThrow(message);
  });

  test('a loop with a delay in it is an oscillator, and runs', () => {
    const { changes } = run({
      parts: { g: { type: 'nand', delay: '7n' } },
      wires: { Y: ['g.Y', 'g.A'] },
      stimulus: pins(10, { B: 1 }, 30),
    });
    expect(changes('Y')).toEqual([17, 24, 31, 38]);
  });

  test('any mutation of an example is read, or refused with a line', async () => {
    const texts = ['h0550-pair', 'sa8806a-contrast', 'm8438a-digits', 'h0488-cascade'].map(exampleText);
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(6),
      fc.constantFrom('', ':', '\n', '  ', '[', '{', '}', '..', '$', '- ', '99', '*a', '"'),
    );
    await fc.assert(
      fc.property(fc.constantFrom(...texts), edit, (original, [at, length, insert]) => {
        const text = original.slice(0, at % original.length) + insert + original.slice((at % original.length) + length);
        try {
          readBench({ name: 'b', text });
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).toMatch(/^b, line \d+: /);
        }
      }),
      { numRuns: rounds(150, 600) },
    );
  });
});

test('a parameter is rewritten in place, whatever its value, and the rest of the text is untouched', async () => {
  const text = "params:\n  supply: 5 V # volts\n  message: 'HI'\n  empty:\nparts: { a: not } # kept\n";
  expect(withParam(text, 'b', 'supply', '3.3 V')).toBe(text.replace('5 V', '3.3 V'));
  await fc.assert(
    fc.property(fc.constantFrom('supply', 'message', 'empty'), fc.string(), (name, value) => {
      const changed = withParam(text, 'b', name, value);
      expect(paramsOf(changed, 'b')).toEqual({ ...paramsOf(text, 'b'), [name]: value });
      expect(changed).toContain('# kept');
    }),
  );
  expect(paramsOf(withParam('parts: { a: not }', 'b', 'supply', '9'), 'b')).toEqual({ supply: '9' });
  expect(() => withParam(text, 'b', 'mesage', 'x')).toThrow('Did you mean "message"?');
});

test('a custom glass reads as the names of its lit segments, and too little contrast lights none', () => {
  const design = example('sa8806a-contrast');
  const lit = (contrast) => run({ ...design, params: { ...design.params, lit: 'bolt bar3', contrast } }).text;
  expect([lit('4.5 V'), lit('3 V')]).toEqual([['bolt bar3'], ['']]);
});

test('the DC finding names the crossing whose lines are furthest apart', () => {
  const volts = { c1: 2, c2: 1, c3: 3, s1: 2, s2: 0, s3: 4.5 };
  const { findings } = run({
    parts: Object.fromEntries(Object.entries(volts).map(([name, level]) => [name, { type: 'source', volts: level }])),
    glass: { com: 'c1..3.Y', seg: 's1..3.Y' },
    duration: '1 ms',
  });
  expect(findings.find(({ rule }) => rule === 'dc-on-glass')).toMatchObject({
    pins: ['c2.Y', 's3.Y'],
    measured: 4.5 - 1,
  });
});

test('the published schema is current, accepts every example, and refuses a misspelling', () => {
  const published = JSON.parse(readFileSync(path.join(ROOT, 'docs/bench.schema.json'), 'utf8'));
  expect(published, 'Run "npm run schema".').toEqual(benchJsonSchema());
  const isValid = new Ajv2020().compile(published);
  expect(exampleNames().filter((name) => !isValid(example(name)))).toEqual([]);
  const book = { file: 'book.xlsx', sheet: 2024 };
  expect(isValid({ drive: {}, image: book.file, imageSheet: 'Bars', curves: [book], readings: [book] })).toBe(true);
  expect(
    [
      { parts: { a: 'h0489' } },
      { parts: { a: { type: 'h0550', capacitr: 1 } } },
      { parts: { a: 'not' }, stimulus: [{ wiat: 1 }] },
    ].map((bench) => isValid(bench)),
  ).toEqual([false, false, false]);
});

test('the drawing shows numbered parts of one type as one block, with all their wires', () => {
  const { blocks, links } = run(example('sed1180-panel')).schematic;
  expect(blocks.map(({ name, kind }) => `${name}: ${kind}`).slice(0, 2)).toEqual([
    'x0..9: 10 × sed1180',
    'rows: sed1190',
  ]);
  expect(links.find(({ from, to }) => from === 0 && blocks[to].name === 'Glass').count).toBe(640);
});
