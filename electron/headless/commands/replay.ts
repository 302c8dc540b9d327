import type { Command } from 'commander';
import { withoutLine } from '../../../core/base/errors.ts';
import { FORMAT_TITLES } from '../../../core/formats/registry.ts';
import { MAX_MARGIN } from '../../../core/probe/pieces/baseline.ts';
import { newCircuit } from '../../../core/project/project.ts';
import type { Engine } from '../../engine/engine.ts';
import { addImportFlags, chooseImport, openTarget } from '../input/capture-input.ts';
import { collectPairs, transfersOption } from '../input/flags.ts';
import { addOrientationFlags } from '../input/orientation-flags.ts';
import { chipOption, planFor, replayOptions, type ReplayFlags } from '../input/replay-input.ts';
import { asksForScreens } from '../input/screen-flags.ts';
import { identificationText } from '../output/identification.ts';
import { EXIT, report, warn } from '../output/output.ts';
import { addPanelFlags, reportPanel, type PanelFlags } from '../output/panel-report.ts';
import { printableLines } from '../output/printable.ts';
import { engineAction } from '../with-engine.ts';
import { probeOpened, runProbe } from './probe.ts';

export function addReplay(program: Command): void {
  const command = program
    .command('replay')
    .description('find the display in a capture, play the capture into its chip, and see what the glass showed')
    .argument('<file>', `a ${FORMAT_TITLES} capture, or a project that holds one`)
    .addOption(chipOption());
  for (const option of replayOptions()) command.addOption(option);
  command
    .option('--set <option=value>', "one of the chip's options, such as capacitor=100p", collectPairs)
    .addOption(transfersOption());
  addPanelFlags(addOrientationFlags(addImportFlags(command))).action(engineAction(runReplay));
}

async function runReplay(engine: Engine, file: string, flags: ReplayFlags & PanelFlags): Promise<void> {
  // What a glass shows was sent at some earlier time, so only the end can be left out. The margin is for a probe.
  const span = flags.out || flags.to === undefined ? undefined : { to: flags.to + MAX_MARGIN };
  const opened = await openTarget(engine, file, flags, span);
  const entry = chooseImport(opened, file, flags);
  const plan = await planFor(engine, entry, flags);
  if ('text' in plan) {
    const { chip, map, text, identification } = plan;
    const circuit = newCircuit(opened.project, `${entry.name} on ${chip}`, text);
    const preface = {
      result: { chip, map, identification },
      text: identification && identificationText(identification, file),
    };
    return reportPanel(
      engine,
      { ...opened, view: { ...opened.view, tab: 'display' } },
      circuit,
      flags,
      file,
      preface,
    ).catch((error: unknown) => {
      throw withoutLine(error);
    });
  }
  const { identification } = plan;
  if (identification.outcome === 'analog') {
    warn(['The capture is analog, so it is read as the pins of a glass, as by "nematic probe".']);
    return span && asksForScreens(flags) ? runProbe(engine, file, flags) : probeOpened(engine, opened, file, flags);
  }
  if (flags.json) report(flags, { chip: null, map: {}, identification }, () => []);
  console.error(printableLines(`${file}: ${identificationText(identification, file)}`));
  process.exitCode = EXIT.badInput;
}
