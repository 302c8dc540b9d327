import type { Command } from 'commander';
import { wholeNumber } from '../../../core/addressing/drive.ts';
import { InputError } from '../../../core/base/errors.ts';
import { validateField } from '../../../core/base/validation.ts';
import { ROM_FORMATS, writeRom, type RomPicture } from '../../../core/chips/board/rom-image.ts';
import { hasProjectExtension, isBenchFile, type Engine } from '../../engine/engine.ts';
import { findExample } from '../../engine/examples.ts';
import { readSource, saveFile } from '../../engine/files/files.ts';
import { chooseBench } from '../input/choose-bench.ts';
import { quantityIn, sheetOption } from '../input/flags.ts';
import { report, type OutputFlags } from '../output/output.ts';
import { withEngine } from '../with-engine.ts';

async function contentsOf(engine: Engine, input: string, flags: RomPicture & OutputFlags): Promise<Uint8Array> {
  if (!findExample(input) && !isBenchFile(input) && !hasProjectExtension(input)) {
    const [rows, cols] = (['rows', 'cols'] as const).map((side) =>
      validateField(side, wholeNumber(1, 4096).optional(), flags[side]),
    );
    const shades = validateField('shades', wholeNumber(2, 256), flags.shades);
    const picture = { rows, cols, shades, sheet: flags.sheet };
    return engine.jobs.run('readRom', { source: readSource(input), picture }, `Reading ${input}`);
  }
  const bench = chooseBench(await engine.open(input), undefined);
  const [first] = bench.kind === 'circuit' ? await engine.jobs.run('readBenchRoms', bench, 'Reading the EPROMs') : [];
  if (!first) throw new InputError('this bench has no programmed EPROM.', { file: input });
  return first[1];
}

export function addRom(program: Command): void {
  const command = program
    .command('rom')
    .description("write a 2764 EPROM's contents as a binary or as Intel HEX")
    .argument('<in>', 'a picture, a binary, an Intel HEX file, or a bench with an EPROM')
    .argument('<out>', 'a .bin or .hex file')
    .option('--rows <n>', 'scale a PNG to this many rows', quantityIn(''))
    .option('--cols <m>', 'scale a PNG to this many columns', quantityIn(''))
    .option('--shades <g>', 'shades of a picture', quantityIn(''), 8)
    .addOption(sheetOption())
    .action((input: string, output: string, flags: RomPicture & OutputFlags): Promise<void> => {
      const format =
        ROM_FORMATS.find((name) => output.toLowerCase().endsWith(`.${name}`)) ??
        command.error('error: <out> must end in .bin or .hex');
      return withEngine(async (engine) => {
        const contents = await contentsOf(engine, input, flags);
        await saveFile(output, writeRom(contents, format));
        report(flags, { file: output, bytes: contents.length }, () => [`Wrote ${contents.length} bytes to ${output}.`]);
      });
    });
}
