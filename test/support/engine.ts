import { Engine } from '../../electron/engine/engine.ts';

let jobs;

/** A new engine on the threads of the last one, since starting and warming a thread costs more than most tests do. */
export function warmEngine(): Engine {
  const engine = new Engine(0);
  jobs ??= Object.assign(engine.jobs, { close: async () => jobs.cancelAll() });
  return Object.assign(engine, { jobs });
}
