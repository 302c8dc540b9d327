import { existsSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { Engine } from '../../engine/engine.ts';
import { isExample, OPENING_EXAMPLE } from '../../engine/examples.ts';
import { Workspace } from '../../engine/workspace.ts';
import { runDesktop } from '../launch/desktop-launcher.ts';
import { report, warn, type OutputFlags } from '../output/output.ts';

const FILE_HELP = `a project, a capture, a bench file or an example (default: ${OPENING_EXAMPLE}, and later the gallery)`;

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

async function serve(file: string | undefined, flags: OutputFlags & { port?: number }): Promise<void> {
  const engine = new Engine(2);
  const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve).on('SIGHUP', resolve));
  try {
    const workspace = new Workspace(engine);
    const { warning } = await workspace.openAtLaunch(file);
    warn(warning ? [warning] : []);
    // Loading HTTP and WebSockets would add a tenth to the start of every other command.
    const { startBrowserHost } = await import('../launch/browser-host.ts');
    const host = await startBrowserHost(workspace, flags.port ?? 0);
    console.error('Open this address in a browser on this machine. Ctrl+C stops Nematic.');
    report(flags, { url: host.url }, () => [host.url]);
    await stopped;
    await host.close();
    if (workspace.saveState.dirty && (await workspace.recovery.flush()))
      warn(['Your unsaved work is kept. The next window offers it, and so does "nematic recover".']);
  } finally {
    await engine.close();
  }
}

/** `nematic [FILE]` and `nematic serve [FILE]`. */
export function addWindowCommands(program: Command): void {
  program
    .command('serve')
    .description('serve the workbench to a browser on this machine')
    .argument('[file]', FILE_HELP)
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', portNumber)

    .action(serve);

  program.argument('[file]', `open the desktop window on ${FILE_HELP}`).action(async (file?: string) => {
    if (file && !/[./\\]/.test(file) && !existsSync(file) && !isExample(file)) {
      program.error(`error: "${file}" is not a command, an example or a file`);
    }
    if (program.args.length > 1) program.error('error: the window opens one file at a time');
    const outcome = await runDesktop(file);
    if ('exitCode' in outcome) {
      process.exitCode = outcome.exitCode;
      return;
    }
    console.error(`The desktop window cannot open: ${outcome.unavailable}. Serving the same app instead.`);
    if (outcome.remedy) console.error(outcome.remedy);
    await serve(file, {});
  });
  // So that a mistyped command is named as such, whatever follows it.
  program.allowExcessArguments();
}
