#!/usr/bin/env node
// Plain JavaScript with no dependencies: it must run on a Node that is too old for the rest.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import nodeModule, { createRequire } from 'node:module';
import path from 'node:path';

// On older versions the SQLite module crashes the process as it loads.
const OLDEST_NODE = 22;

/** @type {(message: string) => never} */
const fail = (message) => {
  console.error(`error: ${message}`);
  process.exit(1);
};

/** @returns {string | undefined} The binary of the optional `node` package, if it is installed and new enough. */
function packagedNode() {
  try {
    const folder = path.dirname(createRequire(import.meta.url).resolve('node/package.json'));
    const binary = path.join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    const { stdout } = spawnSync(binary, ['--version'], { encoding: 'utf8' });
    return Number.parseInt(stdout.slice(1), 10) >= OLDEST_NODE ? binary : undefined;
  } catch {
    return undefined;
  }
}

const cli = new URL('../dist/node/cli.js', import.meta.url);
if (!existsSync(cli)) fail('Nematic is not built yet. Run "npm install" in its folder.');

if (Number.parseInt(process.versions.node, 10) >= OLDEST_NODE) {
  // Compiling the bundle is a good part of a short command. The variable carries the cache to the worker threads.
  const { directory } =
    nodeModule.enableCompileCache?.(path.resolve(import.meta.dirname, '../node_modules/.cache/nematic')) ?? {};
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  await import(cli.href);
} else {
  const node =
    packagedNode() ??
    fail(
      `Nematic needs Node ${OLDEST_NODE} or newer, and this is ${process.version}. Install a newer Node, or reinstall Nematic with its optional dependencies.`,
    );
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  child.on('exit', (status) => process.exit(status ?? 1));
}
