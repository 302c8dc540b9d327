import { InvalidArgumentError, Option, type Command } from 'commander';
import { newCircuit } from '../../../core/bench/new-circuit.ts';
import { InputError, withoutLine } from '../../../core/errors.ts';
import type { ReplayRequest } from '../../../core/replay/bench.ts';
import { REPLAY_CHIPS } from '../../../core/replay/chips.ts';
import { chooseCapture, isProjectFile } from '../../engine/capture-files/project-capture.ts';
import { addImportFlags, csvOptions, type CaptureFlags } from '../capture-input.ts';
import { collectPairs, quantityIn, transfersOption } from '../flags.ts';
import { warn } from '../output.ts';
import { addPanelFlags, reportPanel, type PanelFlags } from '../panel-report.ts';
import { withEngine } from '../with-engine.ts';

interface ReplayFlags extends PanelFlags, CaptureFlags, Omit<ReplayRequest, 'options'> {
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
    .option('--supply <volts>', "the chip's supply (default: 5, or 20 across the glass of stn)", quantityIn('V'))
    .option('--glass <size>', 'such as 16x2: characters, digits or columns, by lines or rows')
    .option('--set <option=value>', "one of the chip's options, such as capacitor=100p", collectPairs)
    .option('--resolution <time>', "the instrument's sample period, where the file's tick is finer", quantityIn('s'))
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
      const input = { capture: engine.capture(id), source: entry.source, request: { ...flags, options: flags.set } };
      const text = await engine.jobs.run('writeReplayBench', input, `Reading ${entry.name}`);
      const circuit = newCircuit(opened.project, `${entry.name} on ${flags.chip}`, text);
      const documents = { project: opened.project, view: { ...opened.view, benchId: circuit.id } };
      await reportPanel(engine, documents, circuit, flags, file).catch((error: unknown) => {
        throw withoutLine(error);
      });
    }),
  );
}
