import { spawnSync } from 'node:child_process';
import { LAUNCHER } from '../support/files.ts';

const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

export const nematicCommand = (...args) => [process.execPath, '--import', REPORT_MEMORY, LAUNCHER, ...args];

export const isInstalled = (tool) => !spawnSync(tool, ['--help']).error;

/** Runs a whole process under a POSIX shell, whose `times` gives the CPU time of any program. */
export function timed(command) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync('sh', ['-c', '"$@" >/dev/null && times', 'sh', ...command], {
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  const [user, system] = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(2).map(([, m, s]) => m * 60 + Number(s));
  return { seconds, cpu: user + system, peakMb: (Number(/peak (\d+)\s*$/.exec(stderr)?.[1]) * 1024) / 1e6 };
}

/** Each command's median run. They take turns, so that a busy machine slows them alike. */
export function sideBySide(commands, runs = 3) {
  const rounds = Array.from({ length: runs }, () => commands.map(timed));
  return commands.map((_, at) => rounds.map((round) => round[at]).toSorted((a, b) => a.seconds - b.seconds)[runs >> 1]);
}
