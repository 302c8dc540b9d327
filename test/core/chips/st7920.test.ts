import { describe, expect, test } from 'vitest';
import { pins, replay, run, sampled } from '../../support/benches.ts';
import { command, data, faults, onAndOff, rowsOf } from '../../support/graphic.ts';

const WORD = { com: 'lcd.COM0..15', seg: 'lcd.SEG0..15' };
const BLANK = '.'.repeat(16);
const bench = (stimulus, options = {}, glass = WORD) =>
  run({ parts: { lcd: { type: 'st7920', ...options } }, glass, stimulus });
/** A word of graphics, in the extended set. On four lines, DL must stay clear. */
const draw = (line, word, bytes, dl = 0x10) => [
  command(0x24 | dl, 0x26 | dl, 0x80 | line, 0x80 | word),
  data(...bytes),
];

test('the glass has 1/33 duty', () => {
  const result = bench(['init', ...draw(0, 0, [0x80, 0])], { vlcd: 6 });
  const wanted = onAndOff(6, 33, 6).map((rms) => expect.closeTo(rms, 9));
  expect([result.vrms(0, 0), result.vrms(0, 1), result.rules]).toEqual([...wanted, []]);
});

test('a word of text is two letters, which graphics invert', () => {
  const rows = rowsOf(bench(['init', { type: 'TL' }, ...draw(1, 0, [0xff, 0])]));
  expect([rows[0], rows[1], rows[2], rows[14]]).toEqual([
    BLANK,
    '#.....##.#......',
    '.#####...#......',
    '...#.....#####..',
  ]);
});

test('a custom character fills a word, and any other code is a box', () => {
  const custom = bench(['init', command(0x50), data(0xf0, 0x01), command(0x80), data(0, 2)]);
  expect([rowsOf(custom).slice(0, 2), custom.rules]).toEqual([['####...........#', BLANK], []]);
  const wide = bench(['init', data(0xb0, 0xa1)]);
  expect([rowsOf(wide).slice(1, 3), wide.rules]).toEqual([
    ['.##############.', '.#............#.'],
    ['character-not-drawn'],
  ]);
  expect(wide.said.slice(-2)).toEqual(['Data 0xB0 to DDRAM 0x00', 'Data 0xA1 to DDRAM 0x00']);
});

test.for([
  ['a scroll', [...draw(40, 0, [0xc0, 0]), command(0x03, 0x40 | 40)], 0, '##..............'],
  ['a shift to the left', [command(0x81), { type: 'T ' }, command(0x18)], 1, '.#####..........'],
  ['a reversed line', [command(0x34, 0x04)], 0, '#'.repeat(16)],
  ['the cursor', [command(0x0e)], 15, '#'.repeat(16)],
  ['standby', [{ type: 'T' }, command(0x34, 0x01)], 1, BLANK],
  ['a clear, which spares the graphics', [...draw(0, 0, [0x80, 0]), command(0x30, 0x01)], 0, '#...............'],
  ['a word past the end of its line', draw(3, 15, [0, 0, 0x80, 0]), 3, '#...............'],
] as const)('%s', ([, steps, row, dots]) => {
  expect(rowsOf(bench(['init', ...steps]))[row]).toBe(dots);
});

test.for(['8', '4'])('on %s lines it gives its busy flag, its address and its memory', (bus) => {
  const reads = [
    command(0x80),
    'read',
    { read: { expect: 0x4f } },
    { read: { expect: 0x4b } },
    { status: { expect: 1 } },
  ];
  const busy = [{ timing: { wait: 0 } }, command(0x85), { status: { expect: 0x85 } }, 'waitReady'];
  expect(bench(['init', { type: 'OK' }, ...reads, ...busy], { bus }).rules).toEqual([]);
});

test.for([
  ['write-while-busy', [{ timing: { longWait: '1 ms' } }, 'init']],
  ['graphics-off', ['init', command(0x34, 0x80, 0x80), data(1, 1)]],
  ['display-off', [{ type: 'A' }]],
  ['clock-rate', [{ timing: { half: '199 ns' } }, 'init']],
])('%s is found', ([rule, stimulus]) => {
  expect(faults(bench(stimulus))).toContain(rule);
});

describe('a replay shows words 8 to 15 below the others', () => {
  const NARROW = ['RS', 'E', 'D4', 'D5', 'D6', 'D7'];
  test.for([
    ['serial', ['SCLK', 'SID'], 0],
    ['serial', ['SCLK', 'SID', 'CS'], 2_600_000],
    ['8', [...NARROW, 'D0', 'D1', 'D2', 'D3', 'RW', 'RST'], 0],
    ['4', NARROW, 0],
  ])('on the bus %s, with %j from %d ns', ([bus, lines, from]) => {
    const dl = bus === '4' ? 0 : 0x10;
    const picture = [command(0x82, 0x88), data(0x40, 0)];
    const source = bench(['init', ...draw(0, 0, [0, 0], dl), ...picture, ...picture], { bus });
    const shown = replay(sampled(source, lines, { period: 100, from }), { chip: 'st7920' });
    const rows = rowsOf(shown);
    expect([rows.length, rows[0].length, faults(shown), shown.text]).toEqual([64, 128, [], undefined]);
    expect([rows.join('').indexOf('#'), rows.join('').lastIndexOf('#')]).toEqual([34 * 128 + 1, 34 * 128 + 1]);
  });
});

test('a replay reads the text from the glass, through a cursor and a reversed line', () => {
  const typed = [{ type: 'Hotend 210/215' }, command(0x98), { type: 'Bed 60' }, command(0x88), data(0xb0, 0xa1)];
  const source = bench(['init', ...typed, command(0x0e, 0x80, 0x34, 0x05)]);
  const shown = replay(sampled(source, ['SCLK', 'SID', 'CS'], { period: 100 }), { chip: 'st7920' });
  expect(shown.text).toEqual(['Hotend 210/215', '', '▒▒', 'Bed 60'].map((line) => line.padEnd(16)));
});

test('a host that fills only 12 words of each line has a flat glass of 192×32', () => {
  const lines = Array.from({ length: 32 }, (_, line) => [command(0x80 | line, 0x8b), data(0, 1)]);
  const source = bench(['init', command(0x36), ...lines.flat()], { bus: '8' });
  const names = source.capture.channels.filter(({ kind }) => kind === 'logic').map(({ name }) => name);
  expect(rowsOf(replay(sampled(source, names), { chip: 'st7920' }))).toEqual(Array(32).fill(`${'.'.repeat(191)}#`));
});

test('a host that draws whole lines may have a flat glass too, which is said', () => {
  const source = bench(
    ['init', { show: { rows: [`${'.'.repeat(200)}#`] } }],
    { bus: '8' },
    { ...WORD, seg: 'lcd.SEG0..255' },
  );
  const names = source.capture.channels.filter(({ kind }) => kind === 'logic').map(({ name }) => name);
  const { findings } = replay(sampled(source, names), { chip: 'st7920' });
  expect(findings).toContainEqual(expect.objectContaining({ message: expect.stringContaining('a 256×32 one') }));
});

test('a host may rest E high and change RS meanwhile, as an 8080 would', () => {
  const write = (RS, byte) => pins({ RS, 'D0..7': byte }, 1000, { E: 0 }, 1000, { E: 1 }, 80_000);
  const steps = [...pins({ E: 1 }, 1000), ...write(0, 0x0c), ...write(1, 0x54), ...write(1, 0x4c)];
  const result = bench([...pins(1000), ...steps], { bus: '8' });
  expect([rowsOf(result)[1], result.rules]).toEqual(['.#####...#......', []]);
});
