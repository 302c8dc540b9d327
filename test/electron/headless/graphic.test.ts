import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { decode } from 'fast-png';
import { afterAll, expect, test } from 'vitest';
import { nematic, nematicJson } from '../../support/cli.ts';
import { ROOT, scratchFolder } from '../../support/files.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const rowsOf = ({ lit }) => lit.map((row) => row.map(Number).join(''));
const benchOf = (...steps) =>
  scratch.write(
    'bench.json',
    JSON.stringify({
      params: { supply: 3.3 },
      parts: { lcd: 'st7565' },
      glass: { com: 'lcd.COM0..1', seg: 'lcd.SEG0..2' },
      stimulus: [{ init: { ratio: 7, volume: 24 } }, { data: [3, 2] }, ...steps],
    }),
  );

test.for([
  // The chip gives 6.5 × 2.1 V × (99 + volume) / 162, and 5.5 × 2.1 V in place of that at ratio 5.
  [
    '9',
    'ghosting',
    /is black at an LCD voltage of 10\.4 V.* Set the electronic volume to 8 \(0x08\), which gives 9\.02 V/,
  ],
  ['12', 'faint', /is blank .* Set the electronic volume to 43 \(0x2B\), which gives 12 V; it is 24 now/],
  ['11.2', 'faint', /7% below its rated .* electronic volume to 34 /],
  ['7', 'ghosting', /electronic volume to 36 \(0x24\), with regulator ratio 2 \(0x22\)/],
  ['15', 'faint', /which the chip cannot make/],
])('against a glass rated for %s V, the finding %s says which value suits', ([vop, rule, message]) => {
  const result = nematicJson('run', benchOf(), '--vop', vop);
  expect(result.findings).toMatchObject([{ rule, message: expect.stringMatching(message) }]);
  expect(result.lcdSupply.volts).toBeCloseTo((6.5 * 2.1 * 123) / 162, 9);
  expect(rowsOf(result)).toEqual(['100', '110']);
});

test('a module whose contrast is set by a pin asks for that voltage', () => {
  const glass = { com: 'lcd.COM0..1', seg: 'lcd.SEG0..2' };
  const bench = scratch.write('module.json', JSON.stringify({ parts: { lcd: 'ks0108' }, glass, stimulus: ['init'] }));
  expect(nematicJson('run', bench, '--vop', '9').findings).toMatchObject([
    { rule: 'contrast-unknown', message: expect.stringContaining('give it as the option "vlcd"') },
  ]);
});

test('an earlier picture reads right, whatever the contrast and the display do later', () => {
  const bench = benchOf({ wait: '100 ms' }, { command: [0x20, 0x81, 0] }, { wait: '50 ms' }, { command: 0xae });
  const earlier = nematicJson('run', bench, '--from', '40ms', '--to', `${40 + 2000 / 77}ms`);
  expect([rowsOf(earlier), earlier.lcdSupply.contrast.value]).toEqual([['100', '110'], 24]);
  expect(rowsOf(nematicJson('run', bench))).toEqual(['000', '000']);
});

test('the picture is cropped, mirrored and turned, and the project keeps that', () => {
  const [project, png] = [scratch.at('turned.nematic'), scratch.at('turned.png')];
  const flags = ['--crop', 'lit', '--mirror', 'vertical', '--rotate', '90', '--out', project];
  expect(nematic('run', benchOf({ data: 2 }), ...flags).stdout).toContain('The LCD voltage is 10.36 V at 1/65 duty');
  const result = nematicJson('run', project, '--png', png);
  expect([rowsOf(result), result.com, result.isTurned]).toEqual([['11', '01', '01'], ['COM0', 'COM1'], true]);
  expect(decode(readFileSync(png))).toMatchObject({ width: 2, height: 3 });
  expect(nematic('run', project, '--crop', '4x1').stderr).toContain('does not fit in the glass, which is 3x2');
});

const FOLDER = path.join(ROOT, '../shared/captures');
const isPresent = existsSync(FOLDER);
if (!isPresent) console.warn(`SKIPPED: there are no recordings of graphic modules in ${FOLDER}.`);

test.skipIf(!isPresent)("a printer's look-alike of the ST7565 gives its picture, with no warning", () => {
  const file = path.join(FOLDER, 'real/saleae/printer-update');
  const map = 'SCK=Channel 5,SI=Channel 0,A0=Channel 6';
  const result = nematicJson('replay', `${file}.sal`, '--chip', 'st7565', '--map', map, '--crop', 'lit');
  const [, width, , ...dots] = readFileSync(`${file}.pbm`, 'utf8').split(/\s+/);
  expect(rowsOf(result)).toEqual(dots.join('').match(new RegExp(`.{${width}}`, 'g')));
  expect(result.findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
});
