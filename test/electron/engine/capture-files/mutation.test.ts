import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../core/base/errors.ts';
import { looksLikeCapture } from '../../../../core/formats/captures/detect.ts';
import { ROOT } from '../../../support/files.ts';
import { rounds } from '../../../support/rounds.ts';
import { analogExport, digitalExport, salFile, salMember, salMeta } from './saleae-files.ts';
import { fixture, sigrokFile, workbench } from './support.ts';

const { load } = workbench();
const RUNS = rounds(50, 400);
const SCRAPS = [
  '\n',
  ' ',
  ',',
  ';',
  '"',
  '#',
  '$end',
  '-',
  '.',
  'e99',
  '1e-320',
  '9'.repeat(20),
  'x',
  'b',
  '\0',
  '=',
  '0',
];

const edits = fc.array(
  fc.record({
    place: fc.nat(9999),
    removed: fc.constantFrom(0, 0, 1, 1, 1, 4, 30, Infinity),
    added: fc.oneof(fc.constantFrom(...SCRAPS), fc.uint8Array({ maxLength: 2 })),
  }),
  { minLength: 1, maxLength: 4 },
);

function mutate(original, changes) {
  return changes.reduce((bytes, { place, removed, added }) => {
    const at = Math.floor((Math.imul(place, 7919) % 10_000) * bytes.length * 1e-4);
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
  }, Buffer.from(original));
}

const filesIn = (folder, pattern) =>
  readdirSync(fixture(folder))
    .filter((name) => pattern.test(name))
    .map((name) => readFileSync(fixture(`${folder}/${name}`)));

const VCDS = [
  ...filesIn('oddities', /vcd$/),
  readFileSync(path.join(ROOT, 'projects/captures/hd44780-hello.vcd')),
  '$var reg 4 ! n [3:0] $end $var string 1 " s $end $var event 1 % e $end $enddefinitions $end #0 b1x ! sa\\040 " #2 1% b11 !\n',
];
const METADATA = 'capturefile=logic-1\ntotal probes=9\nsamplerate=1 MHz\nprobe1=A\nprobe9=B\nanalog10=V\nunitsize=2';
const MEMBERS = { 'logic-1-1': Uint8Array.of(0, 1, 1, 0), 'analog-1-10-1': Uint8Array.of(0, 0, 128, 63, 0, 0, 0, 64) };
const CHUNKS = [0, 1].map((level) => ({ level, runs: [3, 70, 9000] }));
const SAL_MEMBERS = [1, 2, 3].map((version) => salMember(CHUNKS, { version, isTrimmed: version === 1 }));
const SAL_META = salMeta({ 'digital-0': 'A' });
const STRETCH = { level: 1, rate: 1e6, begin: -1, end: 1, times: [0, 0.5] };
const EXPORTS = [
  digitalExport(0, STRETCH),
  digitalExport(1, STRETCH, { ...STRETCH, begin: 2, end: 3, times: [2.5] }),
  ...[0, 1].map((version) => analogExport(version, { begin: 0, rate: 50, downsample: 2, volts: [1, 2, 3] })),
];
const mutantsOf = (originals) => fc.tuple(fc.constantFrom(...originals), edits).map((parts) => mutate(...parts));

function expectSound({ tickSeconds, start, end, channels }) {
  expect(tickSeconds > 0 && Number.isFinite(tickSeconds) && start < end && channels.length > 0).toBe(true);
  expect([start, end].every(Number.isSafeInteger)).toBe(true);
  for (const { times, values } of channels) {
    const ascends = times.every(
      (time, at) => Number.isInteger(time) && (at === 0 ? time === start : time > times[at - 1]),
    );
    expect(ascends && times.at(-1) < end && values.every(Number.isFinite)).toBe(true);
  }
}

test.for([
  ['a.vcd', mutantsOf(VCDS)],
  ['a.vcd.gz', mutantsOf(VCDS.map((text) => gzipSync(text)))],
  ['a.csv', mutantsOf([...filesIn('layouts', /./), ...filesIn('oddities', /csv$/)])],
  ['archive.sr', mutantsOf([0, 6].map((level) => sigrokFile([METADATA], MEMBERS, level)))],
  ['metadata.sr', mutantsOf([METADATA]).map((text) => sigrokFile([text], MEMBERS))],
  ['member.sal', mutantsOf(SAL_MEMBERS).map((bytes) => salFile({ 'digital-0.bin': bytes }, SAL_META, 0))],
  ['archive.sal', mutantsOf([salFile({ 'digital-0.bin': SAL_MEMBERS[1] }, SAL_META, 0)])],
  ['digital_0.bin', mutantsOf(EXPORTS)],
])('a mutated %s gives a sound capture or a refusal that names the file', ([name, mutants]) =>
  fc.assert(
    fc.asyncProperty(mutants, async (bytes) => {
      looksLikeCapture({ name, bytes });
      const outcome = await load(name, bytes).catch((error) => {
        if (error instanceof InputError) return error;
        throw error;
      });
      if (outcome instanceof InputError) expect(outcome.message).toContain(name);
      else expectSound(outcome.capture);
    }),
    { numRuns: RUNS },
  ),
);
