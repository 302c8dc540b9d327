import type { Command } from 'commander';
import { InputError } from '../../../core/base/errors.ts';
import { messagesOf, type Finding } from '../../../core/base/findings.ts';
import { namesLike } from '../../../core/base/names.ts';
import { spanOfWindow, type CaptureInfo, type TimeWindow } from '../../../core/capture/capture.ts';
import { nameList } from '../../../core/formats/captures/reading.ts';
import { EXPORT_FORMATS, exportExtensions, formatOfName } from '../../../core/formats/registry.ts';
import { exportAsProject, exportCapture, importAsProject } from '../../engine/capture-files/transfer.ts';
import { hasProjectExtension, PROJECT_EXTENSION, type Engine } from '../../engine/engine.ts';
import {
  addCaptureFlags,
  commaList,
  csvOptions,
  isRawCapture,
  openCapture,
  sampleRate,
  TARGET_HELP,
  type CaptureFlags,
} from '../input/capture-input.ts';
import { quantityIn } from '../input/flags.ts';
import { report, warn, type OutputFlags } from '../output/output.ts';
import { withEngine } from '../with-engine.ts';

interface ConvertFlags extends CaptureFlags, OutputFlags, TimeWindow {
  channels?: string[];
  outRate?: number;
}

export function addConvert(program: Command): void {
  addCaptureFlags(program.command('convert'))
    .description('convert a capture, or part of one, to another format')
    .argument('<in>', TARGET_HELP)
    .argument('<out>', `a ${exportExtensions(PROJECT_EXTENSION)} file`)
    .option('--from <seconds>', 'where to start', quantityIn('s'))
    .option('--to <seconds>', 'where to end', quantityIn('s'))
    .option('--channels <list>', 'the channels to write, by name', commaList)
    .option('--out-rate <hertz>', 'the sample rate of a .sr file (default: one that keeps every edge)', sampleRate)

    .action((input: string, output: string, flags: ConvertFlags, command: Command) => {
      if (!formatOfName(output) && !hasProjectExtension(output))
        command.error(`error: ${output} must end in ${exportExtensions(PROJECT_EXTENSION)}`);
      if (flags.outRate && !EXPORT_FORMATS.get(formatOfName(output) ?? '')?.isSampled)
        warn(['--out-rate has no effect, since this format has no sample rate.']);
      return withEngine(async (engine) => {
        const warnings = await convert(engine, input, output, flags);
        report(flags, { file: output, warnings: messagesOf(warnings), findings: warnings }, () => [`Wrote ${output}`]);
      });
    });
}

async function convert(engine: Engine, input: string, output: string, flags: ConvertFlags): Promise<Finding[]> {
  const format = formatOfName(output);
  const isWhole = flags.from === undefined && flags.to === undefined && !flags.channels;
  if (!format && isWhole && isRawCapture(input) && (flags.capture ?? flags.bench) === undefined)
    return warn(await importAsProject(engine, { path: input, options: csvOptions(flags) }, output));
  const { capture, info, warnings } = await openCapture(engine, input, flags);
  const selection = {
    span: spanOfWindow(info, flags),
    channels: flags.channels?.map((name) => channelIndex(info, name)),
  };
  if (format)
    warnings.push(...warn(await exportCapture(engine, capture, output, { ...selection, rate: flags.outRate })));
  else await exportAsProject(engine, capture, input, output, selection);
  return warnings;
}

/** By its whole name or, if that picks out one channel, without regard to case and scope. */
function channelIndex({ channels }: CaptureInfo, wanted: string): number {
  const names = channels.map(({ name }) => name);
  const near = namesLike(wanted, names).map((name) => ({ name }));
  if (near.length === 1) return names.indexOf(near[0].name);
  throw new InputError(
    near.length > 1
      ? `"${wanted}" could be ${nameList(near)}. Give its whole name.`
      : `There is no channel called "${wanted}"; there are ${nameList(channels)}.`,
  );
}
