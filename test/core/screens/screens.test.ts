import { describe, expect, test } from 'vitest';
import { runBench } from '../../../core/bench/run.ts';
import { listOfPages, TRANSFERS } from '../../../core/capture/records/list.ts';
import { integrateSpan } from '../../../core/panel/integrate-span.ts';
import { causeOf, effectOf, pixelLogOf } from '../../../core/screens/causes.ts';
import { findScreens } from '../../../core/screens/find-screens.ts';
import { bitmapOfPanel } from '../../../core/screens/pictures.ts';
import { countLit, unpackBitmap } from '../../../core/screens/screen.ts';
import { screensCsv, screenTexts, textReader } from '../../../core/screens/text.ts';
import { watchChips } from '../../../core/screens/watch-chips.ts';
import { example } from '../../support/benches.ts';

function screensOf(bench, options = {}) {
  const source = { name: 'bench.yaml', text: JSON.stringify(bench) };
  const pages = [];
  const records = (name, page) => name === TRANSFERS && pages.push(page);
  const { reader, report } = runBench(source, { records, ...options });
  const [{ glass }, transfers] = [report, listOfPages(pages)];
  const list = findScreens(reader, glass, transfers);
  const texts = screenTexts(list, textReader(list, glass.layout)).map(({ text }) => text[0]?.trimEnd());
  const log = () => pixelLogOf(reader, glass, watchChips(source));
  return { reader, glass, transfers, list, texts, log };
}

const hd44780 = (...steps) => ({ ...example('hd44780-hello'), stimulus: ['init', ...steps] });
const wait = (time) => ({ wait: time });
const typed = (text, gap) => text.split('').flatMap((type) => [{ type }, wait(gap)]);

describe('what makes a screen', () => {
  test.for([false, true])('a burst is one, and each step of a scroll is one (on the kernel: %s)', (isAllOnKernel) => {
    const scroll = [{ command: 0x18 }, wait('80 ms')];
    const bench = hd44780(wait('40 ms'), ...typed('Hello', '3 ms'), wait('80 ms'), ...scroll, ...scroll);
    const { texts, list } = screensOf(bench, { isAllOnKernel });
    // Read cycle by cycle, the 1/8 duty before the set-up darkens the first line, as on a real module.
    expect(texts.slice(isAllOnKernel ? 1 : 0)).toEqual(['', 'Hello', 'ello', 'llo']);
    expect(Math.abs(list.screens.at(-1).start - list.screens.at(-2).start - 0.08)).toBeLessThan(0.012);
    expect(list.screens.slice(1).map(({ start }) => start)).toEqual(list.screens.slice(0, -1).map(({ end }) => end));
  });

  test('typing that the eye can follow is one a letter', () => {
    expect(screensOf(hd44780(...typed('abc', '50 ms'))).texts).toEqual(['', 'a', 'ab', 'abc']);
  });

  test('clearing and writing the same text again is none', () => {
    const again = [{ show: 'Same' }, wait('50 ms')];
    expect(screensOf(hd44780(...again, ...again, ...again)).texts).toEqual(['', 'Same']);
  });

  test('a host that never pauses still has one for each value', () => {
    const rewrite = (type) => ({ repeat: { times: 30, steps: [{ command: 0x80 }, { type }, wait('4 ms')] } });
    expect(screensOf(hd44780(...['10', '20', '30', '40'].map(rewrite))).texts).toEqual(['', '10', '20', '30', '40']);
  });

  test("each half of a blink is one, of the data sheet's 409.6 ms at 250 kHz, for ten minutes", () => {
    const { list, texts } = screensOf(hd44780({ type: 'A' }, { command: 0x0d }, wait('600 s')));
    const half = (0.4096 * 250) / 270;
    expect(texts.slice(1, 5)).toEqual(['A', 'A█', 'A', 'A█']);
    expect(list.screens[3].end - list.screens[3].start).toBeCloseTo(half, 4);
    expect(Math.abs(list.screens.length - 600 / half)).toBeLessThan(3);
    expect(list.bitmaps).toHaveLength(3);
  });

  test('a module with no controller has one for each frame that differs', () => {
    const stimulus = [
      ['#...', '....'],
      ['#...', '....'],
      ['.##.', '...#'],
    ].map((rows) => ({ show: { rows, frames: 2 } }));
    const parts = { lcd: { type: 'stn', cols: 4, rows: 2 } };
    const { list } = screensOf({ parts, glass: { com: 'lcd.COM0..1', seg: 'lcd.SEG0..3' }, stimulus });
    expect(list.screens.map(({ bitmap }) => unpackBitmap(list.bitmaps[bitmap], list).join(''))).toEqual([
      '10000000',
      '01100001',
    ]);
  });

  test('a glass that its drive cannot switch shows nothing', () => {
    const bench = hd44780({ type: 'Faint' });
    expect(screensOf({ ...bench, glass: { ...bench.glass, off: '3 V', on: '4 V' } }).texts).toEqual(['']);
  });
});

const CHIPS =
  'h0550-rotate ht1621-digits ks0108-three-chips m8438a-digits pcd8544-nokia-5110 pcf8576-digits sa8806a-digits';

test.for(CHIPS.split(' '))('%s: the last screen is what Vrms lights, and each lit pixel has its transfer', (name) => {
  const { reader, glass, transfers, list, log } = screensOf(example(name));
  const last = list.bitmaps[list.screens.at(-1).bitmap];
  expect(countLit(last)).toBeGreaterThan(0);
  expect(last).toEqual(bitmapOfPanel(integrateSpan(reader, glass.span), glass.range));
  const [changes, lit] = [log(), unpackBitmap(last, list)];
  for (const pixel of [lit.indexOf(1), lit.lastIndexOf(1)]) {
    const { write, change } = causeOf(changes, transfers, pixel, reader.info.end);
    expect(write.text).toMatch(/Write|Data|Load|Latch/);
    expect(effectOf(changes, transfers, change.transfer).pixels).toContain(pixel);
  }
});

describe('why a pixel is on', () => {
  test('the writes of one frame are told apart, and a shift takes over', () => {
    const { transfers, log, reader } = screensOf(hd44780({ type: 'LT' }, wait('50 ms'), { command: 0x18 }));
    const changes = log();
    const cause = (col, tick) => causeOf(changes, transfers, col, tick).change?.transfer;
    const beforeShift = cause(4, reader.info.end).start - 1;
    // The top row of an L is its left dot, and that of a T all five.
    expect([0, 1, 5, 9].map((col) => cause(col, beforeShift)?.text.slice(0, 9))).toEqual([
      'Write "L"',
      undefined,
      'Write "T"',
      'Write "T"',
    ]);
    expect(cause(4, reader.info.end).text).toMatch(/shift/i);
    const upright = [0, 1, 2, 3, 4, 5, 6].map((row) => 80 * row);
    const pixelsOfL = [...upright, 481, 482, 483, 484];
    expect(effectOf(changes, transfers, cause(0, beforeShift)).pixels).toEqual(pixelsOfL);
  });

  /** For each pixel, the texts of its last write and its last change. */
  function causesOf(bench, ...pixels) {
    const { transfers, log, reader } = screensOf(bench);
    const whole = log();
    return pixels.map((pixel) => {
      const { write, change } = causeOf(whole, transfers, pixel, reader.info.end);
      return { write: write?.text, change: change?.transfer?.text };
    });
  }
  const like = (write, change) => ({
    write: expect.stringMatching(write),
    change: change && expect.stringMatching(change),
  });

  test('what was written in the dark is changed by switching the display on', () => {
    const bench = hd44780({ command: 8 }, { type: 'L' }, { command: 0x0c });
    expect(causesOf(bench, 0)).toMatchObject([like(/^Write "L"/, /^Display on/)]);
  });

  test('a rewrite with the same value is a write, and so is clearing', () => {
    const bench = hd44780({ type: 'L' }, { command: 0x80 }, { type: 'T' });
    const expected = [like(/^Write "T"/, /^Write "L"/), like(/^Write "T"/, /^Write "T"/), like(/^Clear/)];
    expect(causesOf(bench, 0, 1, 5)).toMatchObject(expected);
  });

  test('after a shift it is the write of the character that is now there', () => {
    expect(causesOf(hd44780({ type: 'LT' }, { command: 0x18 }), 4)).toMatchObject([like(/^Write "T"/, /^Shift/)]);
  });

  test('a custom character that is redefined was written in the CGRAM, row by row', () => {
    const bench = hd44780({ write: 0 }, { command: 0x40 }, { write: 0x1f });
    expect(causesOf(bench, 0, 80)).toMatchObject([like(/CGRAM/, /CGRAM/), like(/^Write \[0x00/)]);
  });

  test("an ST7920's dot is its character's, or under a space its graphics'", () => {
    const drawn = [{ command: [0x34, 0x36, 0x80, 0x80] }, { data: [0, 0xff] }, { command: [0x30, 1] }, { type: 'T' }];
    const bench = { ...example('st7920-text-and-graphics'), stimulus: ['init', ...drawn] };
    const expected = [like(/"T" to DDRAM/), like(/0xFF to line 0, column 8/, /0xFF/), like(/^Clear/)];
    expect(causesOf(bench, 0, 8, 16)).toMatchObject(expected);
  });

  test("a scrolled KS0108's write is found on the row that shows it", () => {
    const bench = {
      ...example('ks0108-three-chips'),
      stimulus: ['init', { command: [0xc8, 0xb9, 0x40] }, { data: 0x01 }],
    };
    // Page 1 begins at line 8, which a start line of 8 puts on the top row.
    expect(causesOf(bench, 0)).toMatchObject([like(/0x01 to page 1, column 0/, /0x01 to page 1/)]);
  });

  test('an H0550 is traced through its extenders, to the load that it carried out later', () => {
    const bench = { ...example('h0550-two-lines'), stimulus: ['init', { show: '   T' }, wait('100 ms')] };
    expect(causesOf(bench, 15)).toMatchObject([like(/^Load 'T'/, /^Load 'T'/)]);
  });

  test('in a cascade it is the transfer of the chip that drives the column', () => {
    const { transfers, log, reader } = screensOf(example('h0488-cascade'));
    const writes = [2 * 32, 2 * 32 + 16].map((pixel) => causeOf(log(), transfers, pixel, reader.info.end).write);
    expect(writes).toMatchObject([{ part: 'left', text: expect.stringMatching(/^R3:/) }, { part: 'right' }]);
    expect(writes[1].end).toBe(writes[0].end);
  });

  test('with no controller it is the frame that is showing', () => {
    const stimulus = [{ show: { rows: ['#...', '....'], frames: 4 } }];
    const parts = { lcd: { type: 'stn', cols: 4, rows: 2 } };
    const { transfers, log } = screensOf({ parts, glass: { com: 'lcd.COM0..1', seg: 'lcd.SEG0..3' }, stimulus });
    const { starts } = transfers.page(0);
    expect(causeOf(log(), transfers, 7, starts[1]).write.text).toMatch(/^Frame 2/);
  });
});

test('the CSV has a column a line, and nothing that a spreadsheet would run', () => {
  const screens = [{ start: 0, end: 1.5, text: ['=1+1', '-2.5'] }];
  expect(screensCsv(screens)).toBe('start_s,end_s,line_1,line_2\n0,1.5," =1+1",-2.5\n');
});
