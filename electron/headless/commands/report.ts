import type { Command } from 'commander';
import { saveFile } from '../../engine/files/files.ts';
import { makeReport } from '../../engine/projects/report.ts';
import { endingIn } from '../input/flags.ts';
import { report, warn, type OutputFlags } from '../output/output.ts';
import { engineAction } from '../with-engine.ts';

export function addReport(program: Command): void {
  program
    .command('report')
    .description('write a self-contained HTML report')
    .argument('<project>', 'a project, a capture, a bench file or an example')
    .argument('<out>', 'an .html file', endingIn('.html', '.htm'))

    .action(
      engineAction(async (engine, target: string, file: string, flags: OutputFlags) => {
        const opened = await engine.open(target);
        warn(opened.notices);
        const page = await makeReport(engine, opened);
        await saveFile(file, page);
        report(flags, { file }, () => [`Wrote ${file}`]);
      }),
    );
}
