import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, type InlineConfig } from 'vite';

const root = path.resolve(import.meta.dirname, '..');
const shared: InlineConfig = { configFile: false, logLevel: 'warn', root };

// Everything else is bundled, which starts a worker thread several times sooner than loading packages one by one.
const LOADED_AT_RUN_TIME = ['electron', 'better-sqlite3', 'ws'];

// Each is built apart, since V8 loads and runs one module sooner than several that import from each other.
const NODE_BUNDLES = {
  cli: { cli: 'electron/headless/cli.ts' },
  worker: { worker: 'electron/engine/worker.ts' },
  desktop: { desktop: 'electron/desktop/main.ts', sheetjs: 'electron/engine/files/sheetjs.ts' },
};

for (const [index, [name, input]] of Object.entries(NODE_BUNDLES).entries())
  await build({
    ...shared,
    resolve: { alias: { piscina: path.join(root, 'electron/engine/workers/unpacked-piscina.ts') } },
    ssr: { noExternal: true, external: LOADED_AT_RUN_TIME },
    build: {
      ssr: true,
      target: 'node22',
      outDir: 'dist/node',
      emptyOutDir: index === 0,
      license: { fileName: `LICENSES-${name}.md` },
      rolldownOptions: { input, output: { chunkFileNames: '[name]-[hash].js' } },
    },
  });

// The desktop app's worker lies outside the archive that holds the package's own manifest.
writeFileSync(path.join(root, 'dist/node/package.json'), JSON.stringify({ type: 'module' }));

await build({
  ...shared,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/core',
    license: { fileName: 'LICENSES.md' },
    rolldownOptions: { input: { index: 'scripts/core-entry.ts' } },
  },
});
execSync('tsc -p tsconfig.core.json', { cwd: root, stdio: 'inherit' });

// A sandboxed preload script must be one CommonJS file.
await build({
  ...shared,
  build: {
    ssr: 'electron/desktop/preload.ts',
    outDir: 'dist/node',
    emptyOutDir: false,
    rolldownOptions: { external: ['electron'], output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
  },
});

await build({
  ...shared,
  root: path.join(root, 'renderer'),
  base: './',
  build: {
    outDir: path.join(root, 'dist/renderer'),
    emptyOutDir: true,
    license: { fileName: 'LICENSES.md' },
    // The content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    modulePreload: false,
    // It loads from the local disk, where a large script costs little.
    chunkSizeWarningLimit: 4000,
  },
});
