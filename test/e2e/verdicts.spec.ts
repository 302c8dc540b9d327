import path from 'node:path';
import { ROOT } from '../support/files.ts';
// Inputs in the shape of public bug reports, each opened and set up as its author would.
import { inputs } from '../support/rounds.ts';
import { expect, test } from './support/workbench.ts';

const QUARTER = '1/4 duty, 1/3 bias, type A';
const HALF_BIAS = '1/4 duty, 1/2 bias, type A';
const SEGMENTS = ['1010', '0111', '0001'];

const replayAs = (chip, map) => async (app) => {
  await app.unfoldPins();
  await app.field('Chip').selectOption(chip);
  for (const [pin, label] of Object.entries(map)) await app.field(`Channel for ${pin}`).selectOption({ label });
  await app.press('Replay');
};
const asPcf8576 = replayAs('pcf8576', { SCL: 'D0', SDA: 'D1' });

/**
 * `faults` are the rules of all warnings and errors, in order, and `notes` those of some notes. `says` is in a finding,
 * `shows` gives the text of fields, and `lit` the state of each segment line's crossings.
 */
const CASES = {
  benches: {
    'h0488-high-3v6.yaml': { faults: ['input-level'], says: '3.6 V' },
    'h0550-low-2v.yaml': { faults: ['not-initialised'], transfers: 1 },
    'm8438a-vdd-3v3.yaml': { reads: '12345678' },
    'level-mismatch.yaml': { faults: ['input-level'] },
    'cd4051-off-channel.yaml': { faults: ['absolute-maximum'] },
    'sa8806a-negative-vi1.yaml': { faults: ['absolute-maximum', 'level-range'] },
    'm8438a-floating-el.yaml': { faults: ['undefined-input'] },
    'sed-floating.yaml': { faults: ['undefined-input'] },
    'h0550-setup-0ns.yaml': { faults: ['data-setup'], says: 'the minimum is 20 ns' },
    'h0488-early-lp.yaml': { faults: ['clock-count'] },
    'h0550-half-init.yaml': { faults: ['not-initialised'] },
    'h0550-init-in-rapid.yaml': { reads: 'HI' },
    'h0550-held-read.yaml': { reads: 'A' },
    'h0550-slow-osc-glitch.yaml': { faults: ['oscillator-slow', 'flicker', 'not-initialised'] },
    'sa8806a-cs-strobe.yaml': { faults: ['address-during-write'] },
    'm8438a-1ns-clock.yaml': { faults: ['clock-width'] },
    'm8438a-por-step.yaml': { faults: ['power-on-reset'] },
    'ladder-load.yaml': { faults: ['dc-on-glass'], says: 'T0 − T2 carries −4.696 V' },
    'epld-mode1.yaml': { faults: ['unexpected-read'] },
  },
  'captures/buses': {
    'h0550-polled-1ms.vcd': { reads: 'HELLO WORLD' },
    'pcf8576-no-ack.vcd': { setUp: asPcf8576, faults: ['not-acknowledged'], shows: { 'Pixel Vrms': '0.0000 V' } },
    'pcf8576-8-bit-address.vcd': {
      setUp: asPcf8576,
      faults: ['never-addressed', 'never-selected'],
      says: '0x70 is 0x38 shifted',
    },
    'pcf8576-98khz-at-2mhz.vcd': { says: 'a sample every 500 ns' },
    'pcf8576-400khz.vcd': {
      async setUp(app) {
        await expect(app.field('Findings').getByTitle('clock-rate')).toContainText('PCF85176');
        await app.unfoldPins();
        await app.field('Variant').selectOption('pcf85176');
        await app.press('Replay');
      },
    },
    'hd44780-at-24mhz.vcd': { reads: 'ok' },
    'hd44780-stock-arduino.vcd': { reads: 'hello, world! 42', notes: ['busy-on-slow-module'] },
    'hd44780-default-names.vcd': { reads: 'hello, world! t=2' },
    'hd44780-degree-sign.vcd': { reads: 'T=21.5°C' },
    'hd44780-20x4.vcd': { reads: 'one two three four' },
    'hd44780-data-reversed.vcd': { faults: ['miswired'], says: 'D4=D7, D5=D6, D6=D5, D7=D4' },
    'hd44780-malformed-init.vcd': { faults: ['malformed-init'], reads: 'Pico says' },
    'ht1621-cs-low-from-start.vcd': { notes: ['select-never-high'] },
    'm8438a-three-wires.vcd': {
      setUp: replayAs('m8438a', { CLK: 'CLOCK', DI: 'DATA', EL: 'LOAD', MS: 'low' }),
      reads: '0',
      shows: { 'Screen shown': '4 of 4' },
    },
    'idle-11-minutes.vcd': { reads: 'Hello Nematic' },
  },
  scope: {
    'half-bias-healthy.csv': { notes: ['half-bias'], shows: { Drive: HALF_BIAS }, lit: SEGMENTS },
    // Its common is selected every 32.8 ms.
    'half-bias-off-centre.csv': {
      faults: ['bias-level-off'],
      shows: { Drive: HALF_BIAS, Frame: /^30\.[45]/ },
      lit: SEGMENTS,
    },
    'segments-only.csv': { setUp: (app) => app.press('Probe'), shows: { Probe: /None of these channels is a common/ } },
    'commons-only.csv': { notes: ['no-segment-line'], shows: { Drive: QUARTER, Frame: /^6[34]/ } },
    'one-difference.csv': { shows: { Drive: QUARTER, 'Pixel Vrms': /^1\.73/, 'Pixel State': 'on' } },
    'common-ac-coupled.csv': { notes: ['ac-coupled'], shows: { Drive: QUARTER }, lit: SEGMENTS },
    'channel-offsets.csv': { notes: ['dc-offset'], lit: SEGMENTS },
    'bridged-to-unprobed.csv': { faults: ['off-theory'], says: 'the likely cause is a bridge' },
    'slow-edges.csv': { faults: ['slow-edges'], shows: { Frame: /^128 Hz/ }, lit: ['1111', '1110', '1011'] },
    'three-dead-commons.csv': { faults: ['line-stuck', 'line-stuck', 'line-stuck'] },
    'overdriven.csv': { setUp: (app) => app.type('Rated voltage', '3 V'), faults: ['ghosting'] },
    'static-by-logic-analyzer.vcd': { shows: { Drive: 'Static drive' }, lit: ['1', '0', '1'] },
  },
};

/** Between them, these have every kind of check. */
const QUICK = ['h0550-low-2v.yaml', 'pcf8576-8-bit-address.vcd', 'hd44780-stock-arduino.vcd', 'half-bias-healthy.csv'];

const rulesOf = (app, severity) =>
  app
    .field('Findings')
    .locator(`button:has(${severity})`)
    .evaluateAll((buttons) => buttons.map(({ title }) => title));

const litOn = (app, lines) =>
  app.page.getByRole('img', { name: 'The glass', exact: true }).evaluate((canvas, wanted) => {
    const redAt = (x, y) => canvas.getContext('2d').getImageData(x * canvas.width, y * canvas.height, 1, 1).data[0];
    return wanted.map((rows, col) =>
      Array.from(rows, (_, row) => Number(redAt((col + 0.5) / wanted.length, (row + 0.5) / rows.length) < 110)).join(
        '',
      ),
    );
  }, lines);

for (const [folder, cases] of Object.entries(CASES))
  for (const [name, { setUp, faults = [], notes = [], says, reads, shows = {}, lit, transfers }] of inputs(
    Object.entries(cases),
    ([file]) => QUICK.includes(file),
  ))
    test(`${name} gets its verdict`, async ({ launch }) => {
      const app = await launch(path.join(ROOT, 'test/fixtures', folder, name));
      if (folder === 'benches') await app.tab('Bench');
      await setUp?.(app);
      for (const [field, text] of Object.entries(reads ? { 'The glass reads': reads } : {}).concat(
        Object.entries(shows),
      ))
        await expect(app.field(field).first()).toHaveText(text);
      if (lit) await expect.poll(() => litOn(app, lit)).toEqual(lit);
      if (says) await expect(app.field('Findings')).toContainText(says);
      await expect.poll(() => rulesOf(app, '.info')).toEqual(expect.arrayContaining(notes));
      await expect.poll(() => rulesOf(app, '.warning, .error')).toEqual(faults);
      if (!transfers) return;
      await app.tab('Traces');
      await app.tab(`Transfers (${transfers})`);
    });
