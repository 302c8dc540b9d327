import { expect, test } from 'vitest';
import { readingsFromTable } from '../../../core/formats/readings-table.ts';
import { readTable } from '../../../core/formats/table/table.ts';
import { source } from '../../support/files.ts';

const read = (content, options = {}) => readingsFromTable(readTable(source(content), options), 8, options).readings;
const READINGS = [
  { shade: 1, supply: 5, measured: 0.6976 },
  { shade: 1, supply: 6, measured: 0.8404 },
  { shade: 2, supply: 5, measured: 0.7271 },
  { shade: 2, supply: 6, measured: 0.8747 },
];

test.for([
  'shade,supply_v,measured_v\n1,5,0.6976\n1,6,0.8404\n2,5,0.7271\n2,6,0.8747',
  'Vrms (mV);VDD;Gray level\n697,6;5 V;1\n840,4;6 V;1\n727,1;5 V;2\n874,7;6 V;2',
  'Gray Shade\tVsupply(V)\tVrms(practical)(V)\tError %\n1\t5\t.6976\t-9\n1\t6\t.8404\t-9\n2\t5\t.7271\t-9\n2\t6\t.8747\t-9',
  'Shade (1-8),Supply voltage,Meter\n1,5,0.6976\n1,6,0.8404\n2,5,0.7271\n2,6,0.8747',
  'Supply (V),Shade 1,Shade 2\n5,0.6976,0.7271\n6,0.8404,0.8747',
  'Meter readings, June\n\nSupply,1,2\n5,0.6976,0.7271\n6,0.8404,0.8747',
  'Supply,1,2\nV,mV,mV\n5,697.6,727.1\n6,840.4,874.7',
  'Supply \\ Shade,1,2\n5,0.6976,0.7271\n6,0.8404,0.8747',
  'GS2 (mV),GS1 (mV),supply\n727.1,697.6,5\n874.7,840.4,6',
  'V,S1,S2\n5,0.6976,0.7271\n6,0.8404,0.8747',
  'Shade,5 V,6 V\n1,0.6976,0.8404\n2,0.7271,0.8747',
])('long, wide and transposed tables give the same readings: %j', (content) => {
  expect(read(content)).toEqual(READINGS);
});

test('printed theory is read in both forms, and a blank in a wide table is no reading', () => {
  const expected = [{ shade: 1, supply: 5, measured: 0.7, printed: 0.77 }];
  expect(read('Vrms (theoretical),Vrms (practical),Supply,Shade\n0.77,0.7,5,1')).toEqual(expected);
  expect(read('Supply,Shade 1 theory,Shade 1 measured\n5,0.77,0.7\n6,0.92,')).toEqual(expected);
});

test.for([
  [
    'shade,supply,measured\n0,5,0.7',
    'line 2, column "shade": shades are whole numbers from 1 (off) to 8 (on), and this one is 0.',
  ],
  ['shade,supply,measured\nlight,5,0.7', 'line 2, column "shade": "light" is not a number.'],
  ['shade,supply,measured\n9,5,0.7', 'Raise the number of shades'],
  ['shade,supply,measured\n1,0,0.7', 'line 2, column "supply": a supply must be from'],
  ['shade,supply,measured\n1,5,-0.7', 'cannot be negative'],
  ['shade,supply,measured\n1,5,697.6', 'If it is in millivolts'],
  ['shade,supply,theory\n1,5,0.7', 'line 1: no column could be identified as "measured".'],
  ['supply,measured\n5,0.7', 'no column could be identified as "shade".'],
  ['shade,measured\n1,0.7', 'no column could be identified as "supply".'],
  ['1,5,0.7\n2,5,0.8', 'no column could be identified as "supply".'],
  ['supply,shade 0,shade 1\n5,0.7,0.8', 'column "shade 0" is for shade 0'],
  ['supply,shade 1,S1\n5,0.7,0.8', 'two columns hold readings of shade 1'],
])('%j is refused', ([content, message]) => {
  expect(() => read(content)).toThrow(message);
});

test('columns can be chosen by number', () => {
  expect(read('5,1,0.7', { columns: { supply: '1', shade: '2' } })).toEqual([{ shade: 1, supply: 5, measured: 0.7 }]);
});
