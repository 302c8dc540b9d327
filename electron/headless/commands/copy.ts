import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../../core/base/errors.ts';
import { projectOf } from '../../../core/project/project.ts';
import { DEFAULT_VIEW } from '../../../core/project/view.ts';
import { PROJECT_EXTENSION, type Engine } from '../../engine/engine.ts';
import { copyCaptureFrom, listCapturesIn } from '../../engine/projects/copy-capture.ts';
import { endingIn } from '../input/flags.ts';
import { report, type OutputFlags } from '../output/output.ts';
import { printable } from '../output/printable.ts';
import { engineAction } from '../with-engine.ts';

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
  engine.cache.keep(capture);
  await engine.saveProjectFile(to, { project: { ...project, captures: [...project.captures, entry] }, view });
  return entry.name;
}

export function addCopy(program: Command): void {
  program
    .command('copy')
    .description('copy a capture from one project into another')
    .argument('<from>', 'a .nematic project')
    .argument('<to>', 'the .nematic project to add it to, or to make', endingIn(PROJECT_EXTENSION))
    .option('--capture <name>', 'the capture or bench to copy, where there are several')

    .action(
      engineAction(async (engine, from: string, to: string, flags: OutputFlags & { capture?: string }) => {
        const name = await copy(engine, from, to, flags.capture);
        report(flags, { file: to, name }, () => [`Copied ${printable(name)} into ${to}`]);
      }),
    );
}
