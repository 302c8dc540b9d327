import type { Command } from 'commander';
import { describeDrive } from '../../../core/addressing/settings.ts';
import { messagesOf } from '../../../core/base/findings.ts';
import { formatOptional, formatSI, plural } from '../../../core/base/units.ts';
import { busWidth } from '../../../core/capture/wires.ts';
import type { CaptureSummary } from '../../../core/measure/summary.ts';
import type { Project } from '../../../core/project/project.ts';
import { addCaptureFlags, openCapture, TARGET_HELP, type CaptureFlags } from '../input/capture-input.ts';
import { report, table, type OutputFlags } from '../output/output.ts';
import { printable } from '../output/printable.ts';
import { engineAction } from '../with-engine.ts';

export function addInfo(program: Command): void {
  addCaptureFlags(program.command('info'))
    .description("list a capture's channels, and a project's contents")
    .argument('<file>', TARGET_HELP)

    .action(
      engineAction(async (engine, file: string, flags: OutputFlags & CaptureFlags) => {
        const { capture, name, warnings, documents } = await openCapture(engine, file, flags);
        const summary = await engine.jobs.run('summariseCapture', capture, 'Measuring the channels');
        const contents = documents ? contentsOf(documents.project) : [];
        const rows = contents.map((item) => [item.kind, item.name, item.summary].map(printable));
        report(
          flags,
          {
            name: documents?.project.name ?? name,
            contents,
            ...summary,
            warnings: messagesOf(warnings),
            findings: warnings,
          },
          () => [rows.length > 0 ? table(rows, 3) : '', ...summaryText(name, summary)],
        );
      }),
    );
}

function contentsOf({
  benches,
  circuits,
  captures,
  curves,
  readings,
}: Project): { kind: string; name: string; summary: string }[] {
  return [
    ...benches.map(({ name, drive }) => ({ kind: 'bench', name, summary: describeDrive(drive) })),
    ...circuits.map(({ name }) => ({ kind: 'bench', name, summary: 'parts and wires' })),
    ...captures.map(({ name, source }) => ({ kind: 'capture', name, summary: `from ${source}` })),
    ...curves.map(({ name, points }) => ({ kind: 'curve', name, summary: plural(points.length, 'point') })),
    ...readings.map((set) => ({ kind: 'readings', name: set.name, summary: plural(set.readings.length, 'reading') })),
  ];
}

export function summaryText(name: string, summary: CaptureSummary): string[] {
  const size = `${plural(summary.channels.length, 'channel')}, ${formatSI(summary.duration, 's')}`;
  return [`Capture of ${printable(name)}: ${size}`, channelsText(summary)];
}

function channelsText({ channels }: CaptureSummary): string {
  const body = channels.map((channel) => {
    const { name, kind, unit, changes, min, max, rms } = channel;
    const detail = kind === 'bus' ? plural(busWidth(channel), 'bit') : unit && `in ${unit}`;
    const metrics = [min, max, rms].map((value) => formatOptional(value ?? null, 4));
    return [name, detail ? `${kind}, ${detail}` : kind, String(changes), ...metrics].map(printable);
  });
  const rows = [['Channel', 'Kind', 'Changes', 'Min (V)', 'Max (V)', 'RMS (V)'], ...body];
  return table(channels.some(({ kind }) => kind === 'analog') ? rows : rows.map((row) => row.slice(0, 3)), 2);
}
