import type { Command } from 'commander';
import type { CaptureSummary } from '../../../core/capture/summary.ts';
import { InputError } from '../../../core/errors.ts';
import { describeDrive } from '../../../core/project/settings.ts';
import { formatOptional, formatSI, plural } from '../../../core/units.ts';
import { captureIdOf } from '../../engine/capture-shelf.ts';
import { benchOption, chooseBench } from '../choose-bench.ts';
import { jsonOption } from '../flags.ts';
import { report, table, type OutputFlags } from '../output.ts';
import { withEngine } from '../with-engine.ts';

export function addInfo(program: Command): void {
  program
    .command('info')
    .description("list a saved project's contents and its capture's channels")
    .argument('<file>', 'a .nematic project')
    .addOption(benchOption())
    .addOption(jsonOption())
    .action((file: string, flags: OutputFlags & { bench?: string }) =>
      withEngine(async (engine) => {
        const documents = await engine.openProjectFile(file);
        const bench = chooseBench(documents, flags.bench);
        const capture = engine.shelf.find(captureIdOf(bench));
        if (!capture) throw new InputError(`the bench "${bench.name}" has no stored capture.`, { file });
        const summary = await engine.jobs.run('summariseCapture', capture, 'Measuring the channels');
        const { name, benches, curves, readings } = documents.project;
        const contents = [
          ...benches.map((item) => ({ kind: 'bench', name: item.name, summary: describeDrive(item.drive) })),
          ...curves.map((item) => ({ kind: 'curve', name: item.name, summary: plural(item.points.length, 'point') })),
          ...readings.map((item) => ({
            kind: 'readings',
            name: item.name,
            summary: plural(item.readings.length, 'reading'),
          })),
        ];
        report(flags, { name, contents, ...summary }, () => [
          table(
            contents.map((item) => [item.kind, item.name, item.summary]),
            3,
          ),
          `Capture of ${bench.name}: ${plural(summary.channels.length, 'channel')}, ${formatSI(summary.duration, 's')}`,
          channelsText(summary),
        ]);
      }),
    );
}

function channelsText({ channels }: CaptureSummary): string {
  const body = channels.map(({ name, kind, changes, min, max, rms }) => [
    name,
    kind,
    String(changes),
    ...[min, max, rms].map((volts) => formatOptional(volts ?? null, 4)),
  ]);
  return table([['Channel', 'Kind', 'Changes', 'Min (V)', 'Max (V)', 'RMS (V)'], ...body], 2);
}
