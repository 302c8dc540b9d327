import { Option, type Command } from 'commander';
import type { Decoding } from '../../../core/api/decode-api.ts';
import { findingOf, type Finding } from '../../../core/base/findings.ts';
import { formatMoment, plural } from '../../../core/base/units.ts';
import { recordBatches } from '../../../core/capture/records/search.ts';
import { ANNOTATIONS } from '../../../core/decode/annotate.ts';
import { ROW_KINDS } from '../../../core/decode/bus.ts';
import { RADIXES, type Radix } from '../../../core/measure/level-text.ts';
import { annotationsOf, type Annotation } from '../../../core/report/annotations.ts';
import type { Engine } from '../../engine/engine.ts';
import { replaceFile } from '../../engine/files/files.ts';
import { commaList, openCapture, TARGET_HELP } from '../input/capture-input.ts';
import { addDecoderFlags, planText, type DecoderFlags } from '../input/decoder-input.ts';
import { failOnOption } from '../input/flags.ts';
import { spanOf } from '../input/lane-input.ts';
import { inFile } from '../input/material.ts';
import { reportAtLength } from '../output/long-report.ts';
import { longTable, storedRecords } from '../output/transfers.ts';
import { engineAction } from '../with-engine.ts';

interface DecodeFlags extends DecoderFlags {
  rows?: string[];
  radix: Radix;
  find?: string;
  csv?: string;
}

const ALL_BUT_BITS = ROW_KINDS.filter((kind) => kind !== 'bits');

function findingsOf({ rows }: Decoding): Finding[] {
  const hint = { text: 'Check the lines and the settings.' };
  const faults = rows.find(({ kind }) => kind === 'warnings')?.count ?? 0;
  if (rows.every(({ count, kind }) => count === 0 || kind === 'commands') && rows.some(({ kind }) => kind === 'words'))
    return [findingOf({ rule: 'nothing-decoded', severity: 'warning', message: 'Nothing was decoded.', hint })];
  const message = `The row of warnings lists ${plural(faults, 'word')} that came incomplete or damaged.`;
  return faults > 0 ? [findingOf({ rule: 'damaged-words', severity: 'warning', message, hint })] : [];
}

async function runDecode(engine: Engine, file: string, flags: DecodeFlags): Promise<void> {
  const { capture, info } = await openCapture(engine, file, flags);
  const { protocol, map, set: settings, radix, find: words } = flags;
  const rows = flags.rows?.includes('all') ? undefined : (flags.rows ?? ALL_BUT_BITS);
  const target = { file: engine.cache.newScratchFile(), id: ANNOTATIONS };
  const setup = { protocol, map, settings, radix, rows };
  const decoding = await engine.jobs
    .run('decodeStored', { capture, setup, target, span: spanOf(info, flags), isForLanes: false }, 'Decoding')
    .catch(inFile(file));
  const { csv } = flags;
  if (csv) {
    const job = { capture: target, list: ANNOTATIONS, selection: { words }, name: csv };
    await replaceFile(csv, (temporary) => engine.jobs.run('exportRecords', { ...job, file: temporary }, 'Exporting'));
  }
  function* batches(): Generator<Annotation[]> {
    for (const batch of recordBatches(storedRecords(engine, target, ANNOTATIONS), { words }))
      yield annotationsOf(info, batch);
  }
  const counts = decoding.rows.filter(({ count }) => count > 0);
  const findings = findingsOf(decoding);
  await reportAtLength(flags, {
    result: {
      protocol,
      map: decoding.map,
      settings: decoding.settings,
      guesses: decoding.guesses,
      counts: Object.fromEntries(counts.map(({ name, count }) => [name, count])),
      findings,
    },
    list: { key: 'annotations', batches: batches() },
    paragraphs: () => [
      planText(decoding),
      csv
        ? ''
        : longTable(['Time', 'Row', 'Annotation'], batches(), ({ start, row, text }) => [
            formatMoment(start),
            row,
            text,
          ]),
      counts.map(({ name, count }) => `${name}: ${count}`).join(', '),
    ],
    findings,
  });
}

export function addDecode(program: Command): void {
  const command = program
    .command('decode')
    .description('decode I²C, SPI, UART or a parallel bus, with no chip')
    .argument('<file>', TARGET_HELP);
  addDecoderFlags(command)
    .option('--rows <list>', 'the rows to list, such as mosi, bits or all (default: all but the bits)', commaList)
    .addOption(new Option('--radix <radix>', 'how words are written').choices(RADIXES).default('hex'))
    .option('--find <words>', 'list only the annotations that hold these words')
    .option('--csv <file>', 'save the annotations, and print only a summary')
    .addOption(failOnOption())
    .action(engineAction(runDecode));
}
