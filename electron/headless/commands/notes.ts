import type { Command } from 'commander';
import { report, type OutputFlags } from '../output/output.ts';
import { printableLines } from '../output/printable.ts';
import { engineAction } from '../with-engine.ts';

export function addNotes(program: Command): void {
  program
    .command('notes')
    .description("print a project's notes, or add to them")
    .argument('<project>', 'a .nematic project')
    .option('--add <text>', 'add a line, and save the project')

    .action(
      engineAction(async (engine, file: string, flags: OutputFlags & { add?: string }) => {
        const { project, view } = await engine.openProjectFile(file);
        const notes = [project.notes, flags.add].filter(Boolean).join('\n');
        if (flags.add) await engine.saveProjectFile(file, { project: { ...project, notes }, view });
        report(flags, { notes }, () => [printableLines(notes) || 'There are no notes.']);
      }),
    );
}
