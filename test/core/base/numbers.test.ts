import { expect, test } from 'vitest';
import { tabulate } from '../../../core/base/numbers.ts';

test.for([0, 3, 2.5, -1, Number.NaN])('a table of length %s is what Array.from makes', (length) => {
  expect(tabulate(length, (index) => index * index)).toEqual(Array.from({ length }, (_, index) => index * index));
});

test('an endless table is refused at once', () => {
  expect(() => tabulate(Infinity, Number)).toThrow(RangeError);
});
