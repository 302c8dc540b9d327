import type { JobStatus } from '../../core/api/engine-api.ts';
import { Engine } from '../engine/engine.ts';
import { printable } from './output/printable.ts';

function showProgress(jobs: JobStatus[]): void {
  const line = jobs.map(({ label, fraction }) => `${label}… ${Math.round(fraction * 100)}%`).join('  ');
  process.stderr.write(`\r\u001B[K${printable(line)}`);
}

/**
 * Runs a command with an engine. Ctrl+C cancels its jobs, and its scratch files are removed either way.
 * `takesInterrupt` may put a Ctrl+C to a use of its own instead.
 */
export async function withEngine(
  command: (engine: Engine) => Promise<void>,
  takesInterrupt?: () => boolean,
): Promise<void> {
  const engine = new Engine();
  const cancel = (): void => {
    if (!takesInterrupt?.()) void engine.jobs.close();
  };
  process.on('SIGINT', cancel).on('SIGTERM', cancel);
  if (process.stderr.isTTY) engine.jobs.watch(showProgress);
  try {
    await command(engine);
  } finally {
    await engine.close();
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
  }
}

/** A command's action, which is given an engine before its arguments. */
export function engineAction<Args extends unknown[]>(
  command: (engine: Engine, ...args: Args) => Promise<void>,
): (...args: Args) => Promise<void> {
  return (...args) => withEngine((engine) => command(engine, ...args));
}
