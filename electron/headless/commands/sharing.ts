import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Command } from 'commander';
import type { Verification } from '../../../core/api/project-api.ts';
import { InputError } from '../../../core/errors.ts';
import { projectOf, type Project } from '../../../core/project/project.ts';
import { DEFAULT_VIEW } from '../../../core/project/view.ts';
import { PROJECT_EXTENSION, type Engine } from '../../engine/engine.ts';
import { replaceFile } from '../../engine/files.ts';
import { copyCaptureFrom, listCapturesIn } from '../../engine/projects/copy-capture.ts';
import { makeReport } from '../../engine/projects/report.ts';
import { verifyCaptures, verifyImport } from '../../engine/projects/verify.ts';
import { jsonOption } from '../flags.ts';
import { EXIT, report, warn, type OutputFlags } from '../output.ts';
import { printable } from '../printable.ts';
import { withEngine } from '../with-engine.ts';

async function verifyAll(engine: Engine, project: Project, sources: string[]): Promise<Verification[]> {
  const imports = new Map<string, Verification>();
  for (const source of sources) {
    const named = project.captures.filter((entry) => path.basename(entry.source) === path.basename(source));
    const entries = project.captures.length === 1 ? project.captures : named;
    if (entries.length === 0) throw new InputError('no capture came from a file of this name.', { file: source });
    for (const { id } of entries) imports.set(id, await verifyImport(engine, project, id, { path: source }));
  }
  return (await verifyCaptures(engine, project)).map((each) => imports.get(each.id) ?? each);
}

function addVerify(program: Command): void {
  program
    .command('verify')
    .description("re-run a project's captures, and say whether each result is identical")
    .argument('<project>', 'a .nematic project')
    .argument('[sources...]', 'the files that its imported captures came from')
    .addOption(jsonOption())
    .action((file: string, sources: string[], flags: OutputFlags) =>
      withEngine(async (engine) => {
        const captures = await verifyAll(engine, (await engine.openProjectFile(file)).project, sources);
        report(flags, { identical: captures.every(({ result }) => result === 'identical'), captures }, () =>
          captures.map(({ name, madeBy, result, detail }) =>
            [`${name}: ${result}`, `  ${madeBy}.`, `  ${detail}`].map(printable).join('\n'),
          ),
        );
        if (captures.some(({ result }) => result === 'different')) process.exitCode = EXIT.findings;
      }),
    );
}

function addReport(program: Command): void {
  program
    .command('report')
    .description('write a self-contained HTML report')
    .argument('<project>', 'a project, a capture, a bench file or an example')
    .argument('<out>', 'an .html file')
    .addOption(jsonOption())
    .action((target: string, file: string, flags: OutputFlags, command: Command) => {
      if (!/\.html?$/i.test(file)) command.error(`error: ${file} must end in .html`);
      return withEngine(async (engine) => {
        const opened = await engine.open(target);
        warn(opened.notices);
        const page = await makeReport(engine, opened);
        await replaceFile(file, (temporary) => writeFile(temporary, page));
        report(flags, { file }, () => [`Wrote ${file}`]);
      });
    });
}

async function copy(engine: Engine, from: string, to: string, wanted: string | undefined): Promise<string> {
  const other = { path: from, name: from };
  const offered = await listCapturesIn(engine, other);
  const chosen = offered.find(({ name }) => (wanted === undefined ? offered.length === 1 : name === wanted));
  if (!chosen) {
    const names = offered.map(({ name }) => `"${printable(name)}"`).join(', ');
    throw new InputError(names ? `choose one of its captures with --capture: ${names}.` : 'it holds no capture.', {
      file: from,
    });
  }
  const { project, view } = existsSync(to)
    ? await engine.openProjectFile(to)
    : { project: projectOf({ name: chosen.name }), view: DEFAULT_VIEW };
  const { entry, capture } = await copyCaptureFrom(engine, other, chosen.id);
  engine.shelf.keep(capture);
  await engine.saveProjectFile(to, { project: { ...project, captures: [...project.captures, entry] }, view });
  return entry.name;
}

function addCopy(program: Command): void {
  program
    .command('copy')
    .description('copy a capture from one project into another')
    .argument('<from>', 'a .nematic project')
    .argument('<to>', 'the .nematic project to add it to, or to make')
    .option('--capture <name>', 'the capture or bench to copy, where there are several')
    .addOption(jsonOption())
    .action((from: string, to: string, flags: OutputFlags & { capture?: string }, command: Command) => {
      if (!to.toLowerCase().endsWith(PROJECT_EXTENSION)) command.error(`error: ${to} must end in ${PROJECT_EXTENSION}`);
      return withEngine(async (engine) => {
        const name = await copy(engine, from, to, flags.capture);
        report(flags, { file: to, name }, () => [`Copied ${printable(name)} into ${to}`]);
      });
    });
}

/** `nematic verify`, `report` and `copy`. */
export function addSharingCommands(program: Command): void {
  for (const add of [addVerify, addReport, addCopy]) add(program);
}
