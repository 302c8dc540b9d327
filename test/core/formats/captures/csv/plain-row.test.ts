import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCell } from '../../../../../core/formats/captures/csv/cells.ts';
import { PlainRow } from '../../../../../core/formats/captures/csv/plain-row.ts';
import { splitLine } from '../../../../../core/formats/table/records.ts';

const rowOf = (delimiter, mark, exponent) =>
  new PlainRow({ delimiter, mark, clocks: [{ index: 0, channels: [{ index: 1, exponent }] }] });

test('a number in any notation is the very double that JavaScript reads', async () => {
  const written = fc
    .tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.integer({ min: -20, max: 10 }), fc.nat(18), fc.boolean())
    .map(([whole, power, digits, isFixed]) => (whole * 10 ** power)[isFixed ? 'toFixed' : 'toExponential'](digits));
  const row = rowOf(',', undefined, 0);
  await fc.assert(
    fc.asyncProperty(written, async (text) => {
      expect([row.read(`1,${text}`), row.numbers[1]]).toEqual([true, Number(text)]);
    }),
    { numRuns: 3000 },
  );
});

test('whatever line it takes, it reads as the general parser does', async () => {
  const scrap = fc.constantFrom(...'0 1 25 007 . , ; - + e E e-3 mV " x'.split(' '), ' ', '\t', '1', '2', '1.5');
  const layout = fc.tuple(
    fc.constantFrom(',', ';', '\t', ' '),
    fc.constantFrom(undefined, 'point', 'comma'),
    fc.constantFrom(0, -3),
  );
  const cell = fc.array(scrap, { maxLength: 3 }).map((scraps) => scraps.join(''));
  let taken = 0;
  await fc.assert(
    fc.asyncProperty(
      layout,
      fc.array(cell, { minLength: 2, maxLength: 3 }),
      async ([delimiter, mark, exponent], cells) => {
        const [row, line] = [rowOf(delimiter, mark, exponent), cells.join(delimiter)];
        if (!row.read(line) || row.numbers.some(Number.isNaN)) return;
        taken++;
        const [time, value] = splitLine(line, delimiter);
        expect([...row.numbers]).toEqual([readCell(time, mark, 0), readCell(value, mark, exponent)]);
      },
    ),
    { numRuns: 5000 },
  );
  expect(taken).toBeGreaterThan(100);
});
