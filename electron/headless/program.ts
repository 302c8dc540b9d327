import { Command, CommanderError, Option } from 'commander';
import { CancelledError, InputError, toProblem, withFlag } from '../../core/base/errors.ts';
import manifest from '../../package.json' with { type: 'json' };
import { SameFileError } from '../engine/files/overwrite-guard.ts';
import { loadSqlite } from '../engine/store/sqlite-binary.ts';
import { addBytes } from './commands/bytes.ts';
import { addCapture } from './commands/capture.ts';
import { addCompare } from './commands/compare.ts';
import { addConvert } from './commands/convert.ts';
import { addCopy } from './commands/copy.ts';
import { addDecode } from './commands/decode.ts';
import { addDiff } from './commands/diff.ts';
import { addDrive } from './commands/drive.ts';
import { addExamples } from './commands/examples.ts';
import { addFit } from './commands/fit.ts';
import { addInfo } from './commands/info.ts';
import { addMeasure } from './commands/measure.ts';
import { addNotes } from './commands/notes.ts';
import { addProbe } from './commands/probe.ts';
import { addRecent } from './commands/recent.ts';
import { addRecover } from './commands/recover.ts';
import { addReplay } from './commands/replay.ts';
import { addReport } from './commands/report.ts';
import { addRom } from './commands/rom.ts';
import { addRun } from './commands/run.ts';
import { addSearch } from './commands/search.ts';
import { addSegments } from './commands/segments.ts';
import { addSpectrum } from './commands/spectrum.ts';
import { addStudy } from './commands/study.ts';
import { addVerify } from './commands/verify.ts';
import { addWindowCommands } from './commands/window.ts';
import { guardFilesOf } from './input/file-arguments.ts';
import { EXIT } from './output/output.ts';
import { printableLines } from './output/printable.ts';

const COMMAND_GROUPS: Record<string, Record<string, (program: Command) => void>> = {
  'Simulate:': { examples: addExamples, run: addRun, drive: addDrive, study: addStudy, rom: addRom },
  'Read a display from a capture:': {
    capture: addCapture,
    replay: addReplay,
    probe: addProbe,
    segments: addSegments,
    bytes: addBytes,
  },
  'Curves and readings:': { fit: addFit, compare: addCompare },
  'Traces:': {
    info: addInfo,
    measure: addMeasure,
    spectrum: addSpectrum,
    search: addSearch,
    decode: addDecode,
    diff: addDiff,
    convert: addConvert,
  },
  'Projects:': {
    verify: addVerify,
    report: addReport,
    copy: addCopy,
    notes: addNotes,
    recent: addRecent,
    recover: addRecover,
  },
  'Other commands:': { serve: addWindowCommands },
};

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badUsage;
  if (error instanceof CancelledError) return EXIT.interrupted;
  const label = error instanceof InputError ? 'error' : 'internal error';
  console.error(`${label}: ${printableLines(withFlag(toProblem(error)))}`);
  return error instanceof SameFileError ? EXIT.badUsage : EXIT.badInput;
}

/** Every command can print its result as JSON. */
function addJsonFlags({ commands }: Command): void {
  for (const command of commands) {
    if (command.commands.length > 0) addJsonFlags(command);
    else command.addOption(new Option('--json', 'print one JSON object, in SI units').helpGroup('Options:'));
  }
}

/** Describing every command takes a good part of a short run, so a command that is named first gets only its own. */
function createProgram(first = ''): Command {
  const isNamed = Object.values(COMMAND_GROUPS).some((commands) => Object.hasOwn(commands, first));
  const program = new Command('nematic')
    .description(manifest.description)
    .version(manifest.version)
    .showHelpAfterError('(add --help for usage)')
    // With their arguments, the commands leave too little room for their descriptions to wrap.
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .hook('preAction', () => loadSqlite())
    .hook('preAction', (_, command) => guardFilesOf(command))
    .exitOverride();
  for (const [heading, commands] of Object.entries(COMMAND_GROUPS)) {
    program.commandsGroup(heading);
    for (const [name, add] of Object.entries(commands)) if (!isNamed || name === first) add(program);
  }
  addJsonFlags(program);
  program.helpCommand(true);
  return program;
}

/** Runs one command line. Like the commands themselves, it leaves a status other than 0 in `process.exitCode`. */
export async function runProgram(args: readonly string[]): Promise<void> {
  try {
    await createProgram(args[0]).parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = exitStatusOf(error);
  }
}
