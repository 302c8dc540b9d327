import { expect, test } from 'vitest';
import { seededIntegers } from '../../../../core/base/random.ts';
import { readerOf } from '../../../../core/capture/memory-run.ts';
import { identify } from '../../../../core/replay/identify/identify.ts';
import { headline } from '../../../../core/replay/identify/wording.ts';
import { withChannel } from '../../../../core/replay/suggest.ts';
import { Board } from '../../../support/firmware/board.ts';
import { DISPLAYS } from '../../../support/firmware/displays.ts';
import { OTHER_DEVICES } from '../../../support/firmware/other-devices.ts';
import { firmwareTrials } from '../../../support/firmware/trials.ts';
import { range } from '../../../support/library-traffic.ts';
import { IS_THOROUGH, rounds } from '../../../support/rounds.ts';

const programOf = (name) => DISPLAYS[name]?.[2] ?? OTHER_DEVICES[name];

function boardAfter(...programs) {
  const board = new Board(seededIntegers(1));
  for (const program of programs) program(board);
  return board;
}

/** Under an analyzer's names, as D and the pin's place in `pins`. */
function identifyPins(capture, pins, known?) {
  const channels = capture.channels.map((channel) => ({
    ...channel,
    name: `D${pins.split(' ').indexOf(channel.name)}`,
  }));
  return identify(readerOf({ ...capture, channels }), known);
}

test('no library and no other device is identified wrongly', { timeout: 300_000 }, () => {
  const matching = IS_THOROUGH ? /./ : /four lines|HT1621|0x38|PCF857|RFM69|MAX7219|74HC595$|printer/;
  const trials = firmwareTrials({ seed: 1, takes: rounds(2, 3), matching });
  expect(
    trials.filter(({ outcome }) => outcome === 'wrong').map(({ setup, faults }) => `${setup}: ${faults.join()}`),
  ).toEqual([]);
  expect(trials.filter(({ outcome }) => outcome === 'right').length).toBeGreaterThan(0.8 * trials.length);
});

test('a serial log beside a four-line bus is not taken for one of its lines', () => {
  const board = boardAfter(programOf('LiquidCrystal on four lines'));
  const log = boardAfter((other) => other.uart('LOG', other.text(900))).capture();
  const capture = board.capture(0.3);
  const found = identifyPins({ ...capture, channels: [...capture.channels, ...log.channels] }, 'D6 LOG E D4 D7 RS D5');
  expect([found.outcome, found.map]).toEqual(['sure', { RS: 'D5', E: 'D2', D4: 'D3', D5: 'D6', D6: 'D0', D7: 'D4' }]);
});

test('an HD44780 that a stray pulse put out of step is still one', () => {
  const lines = programOf('LiquidCrystal on four lines');
  const capture = boardAfter(lines).capture();
  const enable = capture.channels.find(({ name }) => name === 'E');
  // The 20th pulse is lost, just after the set-up.
  for (const key of ['times', 'values']) enable[key] = enable[key].filter((_, index) => index !== 39 && index !== 40);
  expect(identifyPins(capture, 'RS E D4 D5 D6 D7')).toMatchObject({ outcome: 'sure', chip: 'hd44780' });
});

test('an OLED is no display if its set-up is seen, and a stated doubt if not', () => {
  const board = boardAfter(programOf('SH1106'));
  const [whole, cut] = [0, 0.6].map((share) => identifyPins(board.capture(share), 'SCK SI DC CS RES'));
  expect(whole.bus.decoder).toEqual({ protocol: 'spi', map: { CLK: 'D0', MOSI: 'D1', DC: 'D2', CS: 'D3' } });
  expect(cut).toMatchObject({ outcome: 'unsure', doubts: [expect.stringContaining('OLED')] });
  expect(headline(cut)).toBe('Not sure. The best guess is: ST7565, ST7567 or UC1701.');
});

test('a display whose traffic begins late is found from a given time', () => {
  const board = boardAfter((flash) => flash.shift('WR', 'DATA', flash.noise(600), { idle: 1 }));
  const from = board.now * 1e-9;
  programOf('an HT1621 that is sent a digit at a time')(board);
  const chips = [{}, { from }].map((known) => identifyPins(board.capture(), 'CS WR DATA', known).chip);
  expect(chips).toEqual([undefined, 'ht1621']);
});

test("an I²C bus's addresses are listed as runs", () => {
  const board = boardAfter((host) => [...range(8).map((block) => 0x50 + block), 0x3e].map((at) => host.i2c(at, [0])));
  expect(identifyPins(board.capture(), 'SCL SDA').bus.description).toBe(
    'an I²C bus with traffic for 0x3E, 0x50 to 0x57',
  );
});

test("a pin that is given another's channel trades with it", () => {
  expect(withChannel({ CS: 'D1', A0: 'D3', RES: 'high' }, 'A0', 'D1')).toEqual({ CS: 'D3', A0: 'D1', RES: 'high' });
  expect(withChannel({ CS: 'D1', RES: 'high' }, 'RES', 'D1')).toEqual({ CS: 'none', RES: 'D1' });
});
