import path from 'node:path';
import type { Command } from 'commander';
import type { Verification } from '../../../core/api/project-api.ts';
import { InputError } from '../../../core/base/errors.ts';
import type { Project } from '../../../core/project/project.ts';
import type { Engine } from '../../engine/engine.ts';
import { verifyCaptures, verifyImport } from '../../engine/projects/verify.ts';
import { EXIT, report, type OutputFlags } from '../output/output.ts';
import { printable } from '../output/printable.ts';
import { engineAction } from '../with-engine.ts';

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

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description("re-run a project's captures, and say whether each result is identical")
    .argument('<project>', 'a .nematic project')
    .argument('[sources...]', 'the files that its imported captures came from')

    .action(
      engineAction(async (engine, file: string, sources: string[], flags: OutputFlags) => {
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
