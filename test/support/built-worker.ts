// A worker thread starts three times sooner from the bundle than from source. `npm test` builds first; after an edit
// that has not been built, the threads run the source.
import path from 'node:path';
import { INSTALLATION } from '../../electron/engine/installation.ts';
import { isBuilt } from '../../scripts/is-built.js';

const worker = path.join(INSTALLATION.root, 'dist/node/worker.js');
if (INSTALLATION.worker !== worker && isBuilt()) Object.assign(INSTALLATION, { worker });
