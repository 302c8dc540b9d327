import { Command, CommanderError } from 'commander';
import { CancelledError, InputError, messageOf } from '../../core/errors.ts';
import manifest from '../../package.json' with { type: 'json' };
import { errorCode } from '../engine/files.ts';
import { addCompare } from './commands/compare.ts';
import { addConvert } from './commands/convert.ts';
import { addCopy } from './commands/copy.ts';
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
import { EXIT } from './output.ts';

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badUsage;
  if (error instanceof CancelledError) return EXIT.interrupted;
  console.error(`${error instanceof InputError ? 'error' : 'internal error'}: ${messageOf(error)}`);
  return EXIT.badInput;
}

const program = new Command('nematic')
  .description(manifest.description)
  .version(manifest.version)
  .helpCommand(true)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();
for (const add of [
  addExamples,
  addRun,
  addDrive,
  addReplay,
  addProbe,
  addSegments,
  addFit,
  addCompare,
  addStudy,
  addInfo,
  addMeasure,
  addSpectrum,
  addSearch,
  addDiff,
  addConvert,
  addVerify,
  addReport,
  addCopy,
  addNotes,
  addRecent,
  addRecover,
  addRom,
  addWindowCommands,
])
  add(program);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitStatusOf(error);
}
