import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { seededIntegers } from '../../../../core/base/random.ts';
import { readerOf } from '../../../../core/capture/memory-run.ts';
import { identify } from '../../../../core/replay/identify/identify.ts';
import { ROOT } from '../../../support/files.ts';
import { loadCapture } from '../../../support/load-capture.ts';
import { inputs } from '../../../support/rounds.ts';
import { disguised } from '../../../support/unnamed-captures.ts';

const FOLDER = path.join(ROOT, '../shared/captures');
const isPresent = existsSync(FOLDER);
if (!isPresent) console.warn(`SKIPPED: there are no real captures to identify in ${FOLDER}.`);
const filesIn = (folder) =>
  isPresent ? readdirSync(path.join(FOLDER, folder)).map((name) => `${folder}/${name}`) : [];
const load = async (name) => (await loadCapture(path.join(FOLDER, name))).capture;
const asNamed = (pins, nameOf = (pin) => pin) => Object.fromEntries(pins.split(' ').map((pin) => [pin, nameOf(pin)]));

const firmware = isPresent ? JSON.parse(readFileSync(path.join(FOLDER, 'firmware/expected.json'), 'utf8')) : {};
const DISPLAYS = [
  ...Object.entries(firmware).map(([name, { chip, pins }]) => [`firmware/${name}`, chip, pins]),
  ...filesIn('real/sr/hd44780').map((name) => [
    name,
    'hd44780',
    asNamed('RS E D4 D5 D6 D7', (pin) => (name.includes('hello') ? pin.toLowerCase() : pin)),
  ]),
  ['real/saleae/printer-update.sal', 'st7565', { SCK: 'Channel 5', SI: 'Channel 0', A0: 'Channel 6' }],
  ['real/sr/nokia1200/r0ket_nokia_1200_short.sr', 'pcf8814', { SCLK: 'SCK', SDA: 'SDA', CS: 'CS#' }],
  ['real/sr/velo500/velo500_lcd_bus_CONVERTED.sr', 'stn', { ...asNamed('D0 D1 D2 D3 LP'), XSCL: 'CP', DI: 'FLM' }],
];

const everyTenth = (_, index) => index % 10 === 0;

describe.skipIf(!isPresent)('real captures', { timeout: 60_000 }, () => {
  test.for(inputs(DISPLAYS, everyTenth))('%s, renamed and shuffled, is a %s', async ([name, chip, pins]) => {
    const { capture, truth } = disguised(await load(name), seededIntegers(name.length));
    const found = identify(readerOf(capture));
    const map = Object.fromEntries(Object.entries(pins).map(([pin, channel]) => [pin, truth[channel]]));
    expect(found).toMatchObject({ outcome: 'sure', map });
    // U8g2 sends a UC1701 nothing that an ST7565 would not take.
    expect([found.chip, ...(chip === 'uc1701' ? found.runnersUp.map((other) => other.chip) : [])]).toContain(chip);
  });

  const unknownChips = ['real/saleae/handset.sal', 'real/saleae/lc75853.sal', 'real/logic1/tape-play-a.csv.gz'];
  test.for(inputs([...filesIn('real/vcd'), ...filesIn('real/sr/format'), ...unknownChips], everyTenth))(
    '%s is no display',
    async (name) => {
      expect(identify(readerOf(await load(name)))).not.toHaveProperty('chip');
    },
  );
});
