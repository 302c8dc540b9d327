// Brings a checkout up to date before `npm start`, `npm test` and `npm run bench`, so that each works alone.
// Plain JavaScript with no dependencies: it runs before any is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';

const root = path.resolve(path.dirname(process.argv[1]), '..');

/** @type {(relative: string) => number} When a file, or anything in a folder, last changed; 0 if it is missing. */
const changedAt = (relative) => {
  const target = path.join(root, relative);
  if (!existsSync(target)) return 0;
  const stats = statSync(target);
  const inside = stats.isDirectory() ? readdirSync(target).map((name) => changedAt(path.join(relative, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
};

/** @type {(command: string) => void} */
const run = (command) => {
  // Its output goes to stderr, which leaves stdout to the command that the user asked for.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['inherit', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
};

if (changedAt('package-lock.json') > changedAt('node_modules/.package-lock.json')) {
  // On Node 20, npm would warn about every package that is going to run on the Node 24 that it installs.
  run('npm ci --include=dev --include=optional --loglevel=error');
}
const sources = ['core', 'electron', 'renderer', 'scripts', 'package.json'];
if (Math.max(...sources.map(changedAt)) > changedAt('dist/renderer/index.html')) run('npm run --silent build');
