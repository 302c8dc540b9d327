import type { Command } from 'commander';
import { driveSchema } from '../../../core/addressing/drive.ts';
import { applySettings } from '../../../core/project/settings.ts';
import { validate } from '../../../core/validation.ts';
import { benchOption, chooseBench } from '../choose-bench.ts';
import { collectPairs } from '../flags.ts';
import { warn } from '../output.ts';
import { addPanelFlags, reportPanel, type PanelFlags } from '../panel-report.ts';
import { withEngine } from '../with-engine.ts';

interface RunFlags extends PanelFlags {
  set?: Record<string, string>;
  bench?: string;
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('simulate an example, a bench file or a project')
    .argument('<bench>', "an example's name, a .yaml or .json bench, or a .nematic project")
    .option(
      '--set <key=value>',
      'change a setting: scheme, rows, cols, shades, supply, frameHz, or an option of the scheme',
      collectPairs,
    )
    .addOption(benchOption());
  addPanelFlags(command).action((target: string, flags: RunFlags) =>
    withEngine(async (engine) => {
      const opened = await engine.open(target);
      warn(opened.notices);
      const bench = chooseBench(opened, flags.bench);
      const drive = validate(driveSchema, applySettings(bench.drive, flags.set ?? {}), () => ({ file: '--set' }));
      await reportPanel(engine, opened, { ...bench, drive }, flags);
    }),
  );
}
