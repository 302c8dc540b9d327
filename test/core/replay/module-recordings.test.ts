import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { replay } from '../../support/benches.ts';
import { ROOT } from '../../support/files.ts';
import { faults, rowsOf } from '../../support/graphic.ts';
import { loadCapture } from '../../support/load-capture.ts';

const FOLDER = path.join(ROOT, '../shared/captures');
const isPresent = existsSync(FOLDER);
if (!isPresent) console.warn(`SKIPPED: there are no recordings of libraries in ${FOLDER}.`);
const read = (name) => readFileSync(path.join(FOLDER, name), 'utf8');
const answers = isPresent ? JSON.parse(read('firmware/expected.json')) : {};
const having = (key) => Object.keys(answers).filter((name) => key in answers[name]);

// The library's byte for each digit. It sends the last digit first, and each byte's high bit to COM0 of an even line.
const DIGIT_BYTES = [0x7d, 0x60, 0x3e, 0x7a, 0x63, 0x5b, 0x5f, 0x70, 0x7f, 0x7b];

function segmentRows(reading) {
  const bytes = Array.from(reading, (digit) => DIGIT_BYTES[digit]).toReversed();
  const pair = (byte, com) => [7 - com, 3 - com].map((bit) => ((byte >> bit) & 1 ? '#' : '.')).join('');
  return [0, 1, 2, 3].map((com) =>
    bytes
      .map((byte) => pair(byte, com))
      .join('')
      .padEnd(32, '.'),
  );
}

function readPbm(name) {
  const [, width, , ...bits] = read(name).split(/\s+/);
  const dots = bits.join('').replaceAll('1', '#').replaceAll('0', '.');
  return dots.match(new RegExp(`.{${width}}`, 'g'));
}

async function replayFile(name, chip, map) {
  return replay((await loadCapture(path.join(FOLDER, name))).capture, { chip, map });
}

/** The last whole cycle of each of the host's long pauses, which is when a screen shows. */
function pauses({ transfers, glass: { span } }) {
  return transfers
    .filter(({ start }, index) => start - transfers[index - 1]?.end > 80e6)
    .map(({ start: end }) => ({ start: end - (span.end - span.start), end }));
}

const rowsOver = (shown, span) => rowsOf({ ...shown, panel: shown.panelOver(span) });

describe.skipIf(!isPresent)('recordings of the usual libraries', () => {
  test.for(having('pictures'))('%s gives both pictures', async (name) => {
    const { chip, pins, pictures } = answers[name];
    const shown = await replayFile(`firmware/${name}`, chip, pins);
    const first = rowsOver(shown, pauses(shown).at(-1));
    expect([first, rowsOf(shown)]).toEqual(pictures.map((file) => readPbm(`firmware/${file}`)));
    expect(faults(shown)).toEqual([]);
  });

  test.for(having('screens'))('%s gives both texts', async (name) => {
    const { chip, pins, screens } = answers[name];
    const shown = await replayFile(`firmware/${name}`, chip, pins);
    const { start, end } = pauses(shown).at(-1);
    const texts = [shown.textOver(start, end), shown.text].map((lines) => lines.map((line) => line.trimEnd()));
    expect([texts, faults(shown)]).toEqual([screens, []]);
  });

  test.for(having('readings'))('%s gives the segments of each reading', async (name) => {
    const { chip, pins, readings } = answers[name];
    const shown = await replayFile(`firmware/${name}`, chip, pins);
    const screens = [...pauses(shown).map((span) => rowsOver(shown, span)), rowsOf(shown)];
    expect([screens, faults(shown)]).toEqual([readings.map(segmentRows), []]);
  });

  test('a Nokia 1200 display that was caught mid-traffic gives its last frame', async () => {
    const shown = await replayFile('real/sr/nokia1200/r0ket_nokia_1200_short.sr', 'pcf8814');
    const rows = rowsOf(shown);
    const inked = rows.slice(
      rows.findIndex((row) => row.includes('#')),
      rows.findLastIndex((row) => row.includes('#')) + 1,
    );
    const left = Math.min(...inked.map((row) => row.indexOf('#')).filter((place) => place >= 0));
    const right = Math.max(...inked.map((row) => row.lastIndexOf('#')));
    expect(inked.map((row) => row.slice(left, right + 1))).toEqual(readPbm('real/sr/nokia1200/last-frame.pbm'));
    expect(faults(shown)).toEqual([]);
  });
});
