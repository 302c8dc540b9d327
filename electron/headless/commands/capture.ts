import { copyFile } from 'node:fs/promises';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DRIVER_PATTERN, type LiveSettings } from '../../../core/api/live-api.ts';
import { messagesOf, type Finding } from '../../../core/base/findings.ts';
import { formatSI } from '../../../core/base/units.ts';
import { exportExtensions, formatOfName } from '../../../core/formats/registry.ts';
import { exportCapture } from '../../engine/capture-files/transfer.ts';
import { hasProjectExtension, PROJECT_EXTENSION, type Engine } from '../../engine/engine.ts';
import { checkWritable, replaceFile } from '../../engine/files/files.ts';
import { listDevices } from '../../engine/live/devices.ts';
import { Recording, recordingName } from '../../engine/live/recording.ts';
import { commaList, sampleRate } from '../input/capture-input.ts';
import { quantityIn } from '../input/flags.ts';
import { identificationText } from '../output/identification.ts';
import { report, table, warn, type OutputFlags } from '../output/output.ts';
import { printable, shellWord } from '../output/printable.ts';
import { withEngine } from '../with-engine.ts';
import { summaryText } from './info.ts';

interface LiveFlags extends OutputFlags {
  list?: boolean;
  driver?: string;
  rate?: number;
  time?: number;
  channels?: string[];
  out?: string;
}

const PROGRESS_INTERVAL_MS = 250;

function driverSpec(text: string): string {
  if (DRIVER_PATTERN.test(text)) return text;
  throw new InvalidArgumentError('Give a driver as --list shows it, such as fx2lafw or ols:conn=/dev/ttyACM0.');
}

export function addCapture(program: Command): void {
  program
    .command('capture')
    .description('record from a logic analyzer, through sigrok-cli')
    .addOption(
      new Option('--list', 'list the devices, or those of --driver').conflicts(['rate', 'time', 'channels', 'out']),
    )
    .option('--driver <driver>', 'the device, as --list shows it', driverSpec)
    .option('--rate <hertz>', 'the sample rate', sampleRate)
    .option('--time <seconds>', 'how long to record (default: until Ctrl+C)', quantityIn('s'))
    .option('--channels <list>', 'the logic channels to record (default: all)', commaList)
    .option('--out <file>', `save the capture as a ${exportExtensions(PROJECT_EXTENSION)} file`)

    .action((flags: LiveFlags, command: Command) => {
      const { driver, rate, time: seconds, channels, out } = flags;
      if (flags.list) return list(flags);
      if (!driver || !rate || !out)
        command.error('error: give --driver, --rate and --out, or --list to see the devices');
      if (!formatOfName(out) && !hasProjectExtension(out))
        command.error(`error: ${out} must end in ${exportExtensions(PROJECT_EXTENSION)}`);
      return capture({ driver, rate, seconds, channels }, out, flags);
    });
}

function list(flags: LiveFlags): Promise<void> {
  return listDevices(flags.driver).then((devices) => {
    const rows = devices.map(({ driver, description, channels }) =>
      [driver, description, channels.join(' ')].map(printable),
    );
    report(flags, { devices }, () => [
      rows.length > 0 ? table([['Driver', 'Device', 'Channels'], ...rows], 3) : 'No device was found.',
    ]);
  });
}

function capture(settings: LiveSettings, out: string, flags: OutputFlags): Promise<void> {
  const recording = new Recording();
  const command = async (engine: Engine): Promise<void> => {
    await checkWritable(out);
    const [recorded, name] = [engine.cache.newScratchFile(), recordingName(settings)];
    const warnings = await showingProgress(recording, () => recording.run(settings, recorded));
    if (formatOfName(out) === 'sr') await replaceFile(out, (file) => copyFile(recorded, file));
    const opened = await engine.openCapture({ path: recorded, name });
    const [entry] = opened.project.captures;
    const stored = engine.capture(entry.id);
    if (hasProjectExtension(out)) await engine.saveProjectFile(out, opened);
    else if (formatOfName(out) !== 'sr') warnings.push(...(await exportCapture(engine, stored, out)));
    const findings = [...warnings, ...opened.notices];
    warn(findings);
    const summary = await engine.jobs.run('summariseCapture', stored, 'Measuring the channels');
    const { identification } = await engine.jobs.run(
      'identifyStoredCapture',
      { capture: stored, source: entry.source },
      'Identifying',
    );
    const next = 'chip' in identification ? `To see what it showed:\n  nematic replay ${shellWord(out)}` : '';
    const result = {
      identification,
      file: out,
      name: entry.name,
      contents: [],
      ...summary,
      warnings: messagesOf(findings),
      findings,
    };
    report(flags, result, () => [
      `Wrote ${out}`,
      ...summaryText(entry.name, summary),
      identificationText(identification, out),
      next,
    ]);
  };
  return withEngine(command, () => recording.stop());
}

async function showingProgress(recording: Recording, record: () => Promise<Finding[]>): Promise<Finding[]> {
  if (!process.stderr.isTTY) return record();
  const show = (text: string): void => void process.stderr.write(`\r\u001B[K${text}`);
  const update = (): void => show(`Recording… ${formatSI(recording.overview?.seconds ?? 0, 's', 3)}. Ctrl+C stops it.`);
  const timer = setInterval(update, PROGRESS_INTERVAL_MS);
  return record().finally(() => {
    clearInterval(timer);
    show('');
  });
}
