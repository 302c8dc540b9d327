import { copyFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import * as fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { difference } from '../../../../core/capture/difference.ts';
import { levelOf } from '../../../../core/capture/labels.ts';
import { measure } from '../../../../core/capture/measure.ts';
import { MAX_BUCKETS, zoomGrid } from '../../../../core/capture/zoom/window.ts';
import { summarise } from '../../../../core/measure/summary.ts';
import { laneHandlers } from '../../../../electron/engine/handlers/lane-handlers.ts';
import { CaptureWriter } from '../../../../electron/engine/store/capture-writer.ts';
import { readCapture, withReader, writeCapture } from '../../../../electron/engine/store/captures.ts';
import { readStore, writeStore } from '../../../../electron/engine/store/database.ts';
import { warmEngine } from '../../../support/engine.ts';
import { envelope } from '../../../support/envelope.ts';
import { scratchFolder } from '../../../support/files.ts';
import { rounds } from '../../../support/rounds.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const START = -3_000_001;
const LENGTH = 60_000;
const noise = (index) => Math.imul(index * 7919 + 1, index + 0x9e3779b1) >>> 8;

function channelOf(kind, gap, level, labels) {
  let time = START;
  const times = Float64Array.from({ length: LENGTH }, (_, index) => (time += index && gap(index)));
  const values = Float64Array.from({ length: LENGTH }, (_, index) => level(index));
  return { name: kind, kind, times, values, ...(labels && { labels }) };
}

const channels = [
  channelOf(
    'logic',
    () => 100,
    (index) => index % 2,
  ),
  channelOf(
    'logic',
    (index) => (index % 700 === 0 ? 90_000 : 1),
    (index) => (index === 31_007 ? 3 : index % 2),
  ),
  channelOf(
    'analog',
    (index) => 1 + (noise(index) % 200),
    (index) => (noise(index) % 1000) / 7 - 50 + (index % 2) / 3,
  ),
  channelOf(
    'analog',
    (index) => (index === 50_000 ? 2 ** 34 : 1 + (index >> 9)),
    (index) => index - 30_000,
  ),
  channelOf(
    'bus',
    (index) => 1 + (noise(index) % 150),
    (index) => (index % 5) - 2 || 9,
    ['x0', 'z1'],
  ),
  channelOf(
    'analog',
    (index) => 1 + (noise(index) % 90),
    (index) => [0, 1.1, 2.2, 3.3][(noise(index) % 2) * 2 + (index % 2)],
  ),
];
const capture = { tickSeconds: 1e-9, start: START, end: 2 ** 35, glass: null, channels };
const stored = { file: scratch.at('zoom.sqlite'), id: 'a' };
writeStore(stored.file, (store) => writeCapture(store, 'a', capture, {}));

const engine = warmEngine();
afterAll(() => engine.close());
const api = laneHandlers(engine, () => stored);

const across = difference(channels[2], channels[0]);
const traceOf = ({ channel, minus }) => (minus === undefined ? channels[channel] : across);
const anyLane = fc.constantFrom(...channels.map((_, channel) => ({ channel })), { channel: 2, minus: 0 });
const levelsOf = (trace) => Array.from(trace.values, (value) => levelOf(trace, value));

test('every kind of channel comes back from the store, and is measured alike chunk by chunk', () => {
  readStore(stored.file, (store) => {
    readCapture(store, 'a').channels.forEach((channel, index) => {
      expect([channel.times.join(), levelsOf(channel).join()]).toEqual([
        channels[index].times.join(),
        levelsOf(channels[index]).join(),
      ]);
    });
    const { rms, mean, ...exact } = measure(channels[2], capture);
    const near = { rms: expect.closeTo(rms, 9), mean: expect.closeTo(mean, 9) };
    expect(withReader(stored, summarise).channels[2]).toMatchObject({ ...exact, ...near });
  });
});

test('a window from the index equals one worked out from every change', () =>
  fc.assert(
    fc.asyncProperty(
      anyLane,
      fc.nat(8e6),
      fc.integer({ min: 0, max: 70 }),
      fc.integer({ min: 1, max: 2000 }),
      async (lane, offset, zoom, buckets) => {
        const span = { start: START + offset + 0.5, end: START + offset + 1 + 2 ** (zoom / 2) };
        const grid = zoomGrid(span, buckets);
        const [quick] = await api.traceWindow({ lanes: [lane], span, buckets });
        const trace = traceOf(lane);
        expect(2 ** grid.shift).toBeLessThanOrEqual(Math.max(1, (span.end - span.start) / buckets));
        // Half a tick earlier, so that a change on the grid's first tick falls inside its bucket.
        const slow = envelope(
          trace,
          { start: grid.start - 0.5, end: grid.end - 0.5 },
          (grid.end - grid.start) / 2 ** grid.shift,
        );
        // With the capture's start in the grid, the first entry is a whole bucket, which the next test covers.
        const after = grid.start <= START ? (Math.floor(START / 2 ** grid.shift) + 1) * 2 ** grid.shift : -Infinity;
        const entriesOf = (found) =>
          Array.from(found.times, (time, at) => {
            const range = [found.low[at], found.high[at]].map((value) => (trace.labels ? Math.max(value, -1) : value));
            return [
              Math.max(time, span.start),
              levelOf({ labels: found.labels ?? trace.labels }, found.values[at]),
              ...range,
            ];
          }).filter(([time]) => time >= after && (after === -Infinity || time > span.start));
        expect(entriesOf(quick).join(' ')).toBe(entriesOf(slow).join(' '));
      },
    ),
    { numRuns: rounds(120, 400) },
  ));

test('zoomed right out, a one-tick glitch and the extremes show, and no plain change is read', () => {
  const summariesOnly = { file: scratch.at('summaries.sqlite'), id: 'a' };
  writeStore(summariesOnly.file, (store) => writeCapture(store, 'a', capture, {}));
  new Database(summariesOnly.file).exec('DELETE FROM chunks WHERE tier = 0').close();
  const [wire, analog] = withReader(summariesOnly, (reader) =>
    [1, 2].map((channel) => reader.envelope(channel, capture, 1000)),
  );
  const { min, max } = measure(channels[2], capture);
  expect([Math.max(...wire.high), Math.min(...analog.low), Math.max(...analog.high)]).toEqual([3, min, max]);
  expect([analog.times[0], analog.values.at(-1)]).toEqual([START, channels[2].values.at(-1)]);
});

test('the nearest edge is found across chunks and idle stretches', () =>
  fc.assert(
    fc.asyncProperty(
      anyLane,
      fc.nat(LENGTH - 1),
      fc.constantFrom(-1, 0, 0.5, 1e6),
      fc.boolean(),
      async (lane, index, offset, forwards) => {
        const edges = traceOf(lane).times.subarray(1);
        const tick = channels[lane.channel].times[index - (index % 4096)] + offset;
        const nearest = forwards ? edges.find((edge) => edge > tick) : edges.findLast((edge) => edge < tick);
        expect(await api.findEdge({ lane, tick, forwards })).toBe(nearest ?? null);
      },
    ),
  ));

test('the widest window keeps every change of a wire that changes at every tick', () => {
  const clock = channelOf(
    'logic',
    () => 1,
    (index) => index % 2,
  );
  const dense = { file: scratch.at('dense.sqlite'), id: 'a' };
  writeStore(dense.file, (store) => writeCapture(store, 'a', { ...capture, channels: [clock] }, {}));
  const span = { start: START + 100, end: START + 99 + 2 * MAX_BUCKETS };
  const { times, values } = withReader(dense, (reader) => reader.envelope(0, span, MAX_BUCKETS));
  expect([times.join(), values.join()]).toEqual(
    [clock.times, clock.values].map((all) => all.subarray(100, 99 + 2 * MAX_BUCKETS).join()),
  );
});

test.for([0, 2, 4])('channel %d shows its first value before the capture, and its last after it', (channel) => {
  const [before, after] = withReader(stored, (reader) =>
    [START - 1000, 2 ** 36].map((start) => reader.envelope(channel, { start, end: start + 1000 }, 1000)),
  );
  const levels = levelsOf(channels[channel]);
  expect([[...before.times], levelsOf(before)]).toEqual([[START], [levels[0]]]);
  expect([[...after.times], levelsOf(after)]).toEqual([[2 ** 36], [levels.at(-1)]]);
});

const blob = (numbers) => `x'${Buffer.from(numbers.buffer).toString('hex')}'`;
const rowOf = (steps, levels) => `count = ${steps.length}, times = ${blob(steps)}, levels = ${blob(levels)}`;

test.for([
  ['a level that no wire has', 0, rowOf(Uint8Array.of(0, 1), Int8Array.of(0, 32))],
  ['a pair of such levels', 0, `levels = ${blob(Float64Array.of(-1, 1))}`],
  ['a step back in time', 0, rowOf(Float64Array.of(0, 9, -5), Int8Array.of(0, 1, 0))],
  ['an endless step', 2, rowOf(Float64Array.of(0, Infinity), Int8Array.of(0, 1))],
  ['more changes than a chunk holds', 0, rowOf(new Uint8Array(5000).fill(1), Float64Array.of(0, 1))],
  ['a blob cut short', 0, 'times = substr(times, 2)'],
  ['a label that is not listed', 4, `labels = '[]'`],
])('a row with %s is reported as damage, zoomed or read', ([, channel, change]) => {
  const broken = { file: scratch.at('broken.sqlite'), id: 'a' };
  copyFileSync(stored.file, broken.file);
  new Database(broken.file).exec(`UPDATE chunks SET ${change} WHERE tier = 0 AND first_tick = ${START}`).close();
  const span = { start: START, end: START + 1000 };
  withReader(broken, (reader) => {
    expect(() => reader.envelope(channel, span, 1000)).toThrow(/damaged/);
    expect(() => reader.trace(channel, span)).toThrow(/damaged/);
  });
});

test('an index of endless tiers is reported as damage', () => {
  const tall = { file: scratch.at('tall.sqlite'), id: 'a' };
  copyFileSync(stored.file, tall.file);
  const tiers = 'WITH RECURSIVE tiers(n) AS (VALUES (1) UNION ALL SELECT n + 1 FROM tiers WHERE n < 20000)';
  new Database(tall.file)
    .exec(`${tiers} INSERT INTO chunks SELECT 'a', 0, n, ${START}, 63, 1, NULL, x'00', x'000000' FROM tiers`)
    .close();
  expect(() => withReader(tall, (reader) => reader.envelope(0, capture, 1000))).toThrow(/damaged/);
});

test('a channel with more chunks than are listed at once gives each of them once, in order', () => {
  const ticks = Array.from({ length: 2500 }, (_, tick) => tick);
  const info = { tickSeconds: 1, start: 0, end: 2500, channels: [{ name: 'A', kind: 'logic' }], glass: null };
  const read = writeStore(':memory:', (store) => {
    const writer = new CaptureWriter(store, 'many');
    for (const tick of ticks) writer.append(0, { times: Float64Array.of(tick), values: Float64Array.of(tick % 2) });
    return [...writer.reader(info).trace(0, { start: 100, end: 2400 }).times];
  });
  expect(read).toEqual(ticks.slice(100, 2401));
});
