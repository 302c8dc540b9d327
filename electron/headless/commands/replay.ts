import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_SUPPLY } from '../../../core/bench/netlist.ts';
import { REPLAY_CHIPS, replayCircuit } from '../../../core/bench/replay-bench.ts';
import { InputError } from '../../../core/errors.ts';
import { chooseCapture, isProjectFile } from '../../engine/capture-files/project-capture.ts';
import { addImportFlags, csvOptions, type CaptureFlags } from '../capture-input.ts';
import { collectPairs, quantityIn, transfersOption } from '../flags.ts';
import { warn } from '../output.ts';
import { addPanelFlags, reportPanel, type PanelFlags } from '../panel-report.ts';
import { withEngine } from '../with-engine.ts';

interface ReplayFlags extends PanelFlags, CaptureFlags {
  chip: string;
  map?: Record<string, string>;
  supply?: number;
  glass?: string;
  set?: Record<string, string>;
}

function collectMap(text: string, earlier?: Record<string, string>): Record<string, string> {
  if (!text) throw new InvalidArgumentError('Write it as PIN=CHANNEL,PIN=CHANNEL.');
  return text.split(',').reduce((map, pair) => collectPairs(pair.trim(), map), earlier ?? {});
}

export function addReplay(program: Command): void {
  const command = program
    .command('replay')
    .description('play a capture of its inputs into a chip, and see what its glass showed')
    .argument('<file>', 'a VCD, sigrok or CSV capture, or a project that holds one')
    .addOption(new Option('--chip <name>', 'the chip').choices(Object.keys(REPLAY_CHIPS)).makeOptionMandatory())
    .option('--map <pin=channel,...>', 'channels whose names are not those of their pins', collectMap)
    .option('--supply <volts>', `the chip's supply (default: ${DEFAULT_SUPPLY})`, quantityIn('V'))
    .option('--glass <size>', 'such as 16x2: characters, digits or columns, by lines or rows')
    .option('--set <option=value>', "one of the chip's options, such as capacitor=100p", collectPairs)
    .addOption(transfersOption());
  addPanelFlags(addImportFlags(command)).action((file: string, flags: ReplayFlags) =>
    withEngine(async (engine) => {
      const opened = await (isProjectFile(file)
        ? engine.open(file)
        : engine.openCapture({ path: file, options: csvOptions(flags) }));
      warn(opened.notices);
      const { id } = chooseCapture(opened, { capture: flags.capture });
      const entry = opened.project.captures.find((candidate) => candidate.id === id);
      if (!entry) throw new InputError('this project has no imported capture.', { file });
      const circuit = replayCircuit(opened.project, entry, { ...flags, options: flags.set });
      const documents = { project: opened.project, view: { ...opened.view, benchId: circuit.id } };
      await reportPanel(engine, documents, circuit, flags, file).catch((error: unknown) => {
        // The lines are those of a bench that the user never saw.
        throw error instanceof InputError ? new InputError(error.message.replace(/, line \d+:/, ':')) : error;
      });
    }),
  );
}
