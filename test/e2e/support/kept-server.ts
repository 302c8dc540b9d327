// The browser host, as `nematic serve` starts it, except that it opens whatever its parent process names.
import { Engine } from '../../../electron/engine/engine.ts';
import { Workspace } from '../../../electron/engine/workspace.ts';
import { startBrowserHost } from '../../../electron/headless/launch/browser-host.ts';
// oxlint-disable-next-line import/no-unassigned-import -- Vitest loads it as a setup file, so it exports nothing.
import '../../support/built-worker.ts';

const engine = new Engine(2);
const workspace = new Workspace(engine);
let page;
const host = startBrowserHost(workspace, 0, (link) => (page = link.tell));

async function open(target) {
  try {
    const session = await workspace.open(target);
    // The desktop does the same when the system hands it a file.
    await page?.sessionChanged(session);
    process.send({ url: (await host).url });
  } catch (error) {
    process.send({ error: error.message });
  }
}

process.on('message', (target) => void open(target));
process.on('disconnect', () => void engine.close().finally(() => process.exit()));
