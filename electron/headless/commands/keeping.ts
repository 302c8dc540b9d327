import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../../core/errors.ts';
import { PROJECT_EXTENSION } from '../../engine/engine.ts';
import { recentFiles } from '../../engine/projects/recent-files.ts';
import { discardWork, listRecoverable, loadWork } from '../../engine/projects/recovery.ts';
import { jsonOption } from '../flags.ts';
import { report, table, type OutputFlags } from '../output.ts';
import { printable, printableLines } from '../printable.ts';
import { withEngine } from '../with-engine.ts';

function addNotes(program: Command): void {
  program
    .command('notes')
    .description("print a project's notes, or add to them")
    .argument('<project>', 'a .nematic project')
    .option('--add <text>', 'add a line, and save the project')
    .addOption(jsonOption())
    .action((file: string, flags: OutputFlags & { add?: string }) =>
      withEngine(async (engine) => {
        const { project, view } = await engine.openProjectFile(file);
        const notes = [project.notes, flags.add].filter(Boolean).join('\n');
        if (flags.add) await engine.saveProjectFile(file, { project: { ...project, notes }, view });
        report(flags, { notes }, () => [printableLines(notes) || 'There are no notes.']);
      }),
    );
}

function addRecent(program: Command): void {
  program
    .command('recent')
    .description('list the projects last opened or saved in the window')
    .addOption(jsonOption())
    .action((flags: OutputFlags) => {
      const files = recentFiles();
      report(flags, { files }, () => [files.join('\n') || 'There are no recent projects.']);
    });
}

function listWork(flags: OutputFlags): void {
  const work = listRecoverable();
  const rows = work.map(({ name, time }) => [new Date(time).toLocaleString(), printable(name)]);
  report(flags, { work }, () =>
    work.length > 0
      ? [table([['Last change', 'Project'], ...rows], 2), 'Give a new file to save the first of them in it.']
      : ['There is no unsaved work to recover.'],
  );
}

function addRecover(program: Command): void {
  program
    .command('recover')
    .description('list the work that a crash left unsaved, or save the newest')
    .argument('[out]', 'a new .nematic file to save it in')
    .addOption(jsonOption())
    .action(async (file: string | undefined, flags: OutputFlags, command: Command) => {
      if (file === undefined) return listWork(flags);
      if (!file.toLowerCase().endsWith(PROJECT_EXTENSION))
        command.error(`error: ${file} must end in ${PROJECT_EXTENSION}`);
      if (existsSync(file)) throw new InputError('there is already a file of that name.', { file });
      const newest = listRecoverable().at(0);
      if (!newest) throw new InputError('There is no unsaved work to recover.');
      await withEngine(async (engine) => engine.saveProjectFile(file, await loadWork(engine, newest.id)));
      discardWork(newest.id);
      report(flags, { file, name: newest.name }, () => [`Saved ${printable(newest.name)} as ${file}`]);
    });
}

/** `nematic notes`, `recent` and `recover`. */
export function addKeepingCommands(program: Command): void {
  for (const add of [addNotes, addRecent, addRecover]) add(program);
}
