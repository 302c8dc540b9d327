import type { Command } from 'commander';
import { isBenchFile } from '../../engine/engine.ts';
import { benchOption, chooseBench, withSettings } from '../input/choose-bench.ts';
import { collectPairs, transfersOption } from '../input/flags.ts';
import { addOrientationFlags } from '../input/orientation-flags.ts';
import {
  addPhysicsFlags,
  addPhysicsOutputs,
  saveNetlist,
  withPhysicsFlags,
  type PhysicsFlags,
} from '../input/physics-flags.ts';
import { warn } from '../output/output.ts';
import { addPanelFlags, reportPanel, type PanelFlags } from '../output/panel-report.ts';
import { engineAction } from '../with-engine.ts';

interface RunFlags extends PanelFlags, PhysicsFlags {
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
      "change one of a bench's params, or a scheme's rows, cols, shades, supply, frameHz or options",
      collectPairs,
    )
    .addOption(transfersOption())
    .addOption(benchOption());
  addPhysicsOutputs(addPhysicsFlags(addPanelFlags(addOrientationFlags(command)))).action(
    engineAction(async (engine, target: string, flags: RunFlags) => {
      const opened = await engine.open(target);
      warn(opened.notices);
      const bench = chooseBench(opened, flags.bench);
      // Messages about a bench file's lines name that file.
      const label = isBenchFile(target) ? target : bench.name;
      const changed = withPhysicsFlags(withSettings(bench, flags.set ?? {}, label), flags);
      await saveNetlist(engine, opened.project, { ...changed, name: label }, flags);
      await reportPanel(engine, opened, changed, flags, label);
    }),
  );
}
