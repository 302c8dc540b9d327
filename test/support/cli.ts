import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { LAUNCHER, ROOT } from './files.ts';
import { temporaryStateFolder } from './state-folder.ts';

/** Runs the built command line. */
export function nematic(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [LAUNCHER, ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

export function nematicJson(...args) {
  const { status, stdout, stderr } = nematic(...args, '--json');
  if (status !== 0) throw new Error(`Exit status ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Starts a command that serves, and waits for its address. */
export async function serving(args, env = {}) {
  // Its own state folder keeps one test's unsaved work from being offered to the next.
  const state = temporaryStateFolder();
  const child = spawn(process.execPath, [LAUNCHER, ...args], {
    env: { ...process.env, NEMATIC_STATE_DIR: state.folder, ...env },
  });
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  const closed = once(child, 'close').finally(state.remove);
  const [printed] = await Promise.race([
    once(child.stdout, 'data'),
    closed.then(() => Promise.reject(new Error(stderr))),
  ]);
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    return { status: (await closed)[0], stderr };
  };
  return { url: String(printed).trim(), stop };
}
