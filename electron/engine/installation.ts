import path from 'node:path';

// This module runs both from electron/engine/ and, bundled, from dist/node/: two folders below the package either way.
const root = path.resolve(import.meta.dirname, '../..');
const isBundled = !import.meta.filename.endsWith('.ts');

/** Where the installed package keeps its parts. */
export const INSTALLATION = {
  root,
  examples: path.join(root, 'projects'),
  renderer: path.join(root, 'dist/renderer'),
  preload: path.join(root, 'dist/node/preload.cjs'),
  // Threads cannot start from inside an asar archive.
  worker: path
    .join(root, isBundled ? 'dist/node/worker.js' : 'electron/engine/worker.ts')
    .replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'),
} as const;
