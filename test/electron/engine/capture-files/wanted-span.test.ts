import { expect, test, vi } from 'vitest';
import { WantedSpan } from '../../../../core/formats/captures/wanted-span.ts';
import { readCaptureFile } from '../../../../electron/engine/capture-files/read-file.ts';
import { MemorySink } from '../../../support/in-memory.ts';
import { digitalExport, salFile, salMember } from './saleae-files.ts';
import { changesOf, sigrokFile, workbench } from './support.ts';

const { write } = workbench();

// Every file has 200 s of a wire that is high in each odd millisecond.
const SAMPLES = 200_000;
const each = (make, count = SAMPLES) => Array.from({ length: count }, (_, index) => make(index));
const members = (base, bytes) => Object.fromEntries(each((index) => [`${base}-${index + 1}`, bytes], 20));
const CHUNKS = each(() => ({ level: 0, runs: each(() => 1, 10_000) }), 20);
const FILES = {
  'a.csv': () => `Time (s),A\n${each((at) => `${at / 1000},${at % 2}\n`).join('')}`,
  'a.vcd': () =>
    `$timescale 1 ms $end $var wire 1 ! A $end $enddefinitions $end\n${each((at) => `#${at} ${at % 2}!\n`).join('')}`,
  'a.sr': () =>
    sigrokFile(['capturefile=logic-1', 'samplerate=1 kHz', 'probe1=A', 'analog2=B', 'unitsize=1'], {
      ...members('logic-1', Uint8Array.from(each((at) => at % 2, 10_000))),
      ...members('analog-1-2', new Uint8Array(Float32Array.from(each((at) => at % 2, 10_000)).buffer)),
    }),
  'a.sal': () =>
    salFile(Object.fromEntries([0, 1].map((n) => [`digital-${n}.bin`, salMember(CHUNKS, { rate: 1000 })]))),
  'digital_0.bin': () => {
    const head = digitalExport(0, { level: 0, begin: 0, end: 200, times: [] });
    head.writeBigUInt64LE(BigInt(SAMPLES - 1), head.length - 8);
    return Buffer.concat([head, new Uint8Array(Float64Array.from(each((at) => (at + 1) / 1000, SAMPLES - 1)).buffer)]);
  },
};

async function read(path, span, headChanges) {
  const sink = new MemorySink();
  const { info, warnings } = await readCaptureFile({ path }, sink, () => {}, new WantedSpan(span, headChanges));
  expect(warnings).toEqual([]);
  return sink.take(info);
}

test.for(Object.keys(FILES))('%s is read exactly within the wanted span, and not far beyond it', async (name) => {
  const capture = await read(write(name, FILES[name]()), { from: 100, to: 100.5 }, 1);
  expect(capture.start).toBe(0);
  expect(capture.end * capture.tickSeconds).toSatisfy((end) => end >= 100.5 && end < 140);
  for (const channel of capture.channels) {
    const isWithin = (tick) => tick * capture.tickSeconds > 99.9995 && tick * capture.tickSeconds < 100.4995;
    const [first, last] = [channel.times.findIndex(isWithin), channel.times.findLastIndex(isWithin) + 1];
    const within = { times: channel.times.subarray(first, last), values: channel.values.subarray(first, last) };
    expect(changesOf(capture, within)).toEqual(each((at) => [(100_000 + at) / 1000, at % 2], 500));
    // These formats can tell the time without the levels before it.
    if (/csv|sr/.test(name)) expect(first).toBeLessThan(50_000);
  }
});

test('a short file is read whole, so that its chip is identified from all of it', async () => {
  const capture = await read(write('short.sr', FILES['a.sr']()), { from: 100, to: 100.5 });
  expect([capture.end, capture.channels[0].times.length]).toEqual([SAMPLES, SAMPLES]);
});

test('the copies of an idle member are passed over, and those of a busy one are not', async () => {
  const [low, high, pulse] = [Uint8Array.of(0, 0, 0, 0), Uint8Array.of(1, 1, 1, 1), Uint8Array.of(1, 0, 0, 1)];
  const parts = [low, high, pulse, low].flatMap((part) => each(() => part, part === pulse ? 5 : 300));
  const archive = sigrokFile(
    ['capturefile=logic-1', 'samplerate=1 Hz', 'probe1=A', 'unitsize=1'],
    Object.fromEntries(parts.map((part, index) => [`logic-1-${index + 1}`, part])),
  );
  const [sink, unpacked] = [new MemorySink(), vi.fn()];
  const { info } = await readCaptureFile({ path: write('idle.sr', archive) }, sink, unpacked);
  const pulses = each((index) => [2401 + 4 * index, 2403 + 4 * index], 5).flat();
  expect([...sink.take(info).channels[0].times, info.end]).toEqual([0, 1200, ...pulses, 2420, 3620]);
  expect(unpacked.mock.calls.length).toBeLessThan(30);
});
