import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { temporaryStateFolder } from '../../support/state-folder.ts';
import { shellOnPage, VIEWPORT } from './shells.ts';

function startServer() {
  const state = temporaryStateFolder();
  const child = fork(path.join(import.meta.dirname, 'kept-server.ts'), {
    execArgv: [],
    env: { ...process.env, NEMATIC_STATE_DIR: state.folder },
  });
  const closed = once(child, 'exit').finally(state.remove);
  return {
    async open(target) {
      child.send(target);
      const [{ url, error }] = await Promise.race([
        once(child, 'message'),
        closed.then(() => [{ error: 'The server has stopped.' }]),
      ]);
      if (error) throw new Error(error);
      return url;
    },
    async stop() {
      if (child.connected) child.disconnect();
      await closed;
    },
  };
}

/** What would outlast the opening of a project is put away. Gives false if only a fresh page will do. */
function tidyPage() {
  const isTidy = localStorage.length === 0 && !document.querySelector('dialog[open], :popover-open');
  localStorage.clear();
  for (const button of document.querySelectorAll('.toast button')) button.click();
  document.activeElement?.blur();
  document.querySelector('main > *')?.setAttribute('data-last-project', '');
  return isTidy;
}

/** One server and one page for test after test, since starting them takes longer than most tests do. */
export function keptShell(browser) {
  let server;
  let page;
  return {
    async on(target) {
      server ??= startServer();
      let isKept = false;
      if (page) {
        for (const key of ['Shift', 'Alt', 'Control', 'Meta']) await page.keyboard.up(key);
        await page.mouse.move(0, 0);
        await page.setViewportSize(VIEWPORT);
        isKept = await page.evaluate(tidyPage);
        // Otherwise the last test's page could still edit the next project.
        if (!isKept) await page.goto('about:blank');
      }
      page ??= await browser.newPage({ viewport: VIEWPORT });
      const url = await server.open(target);
      return {
        ...shellOnPage(page, url),
        ...(isKept && { start: () => page.locator('[data-last-project]').waitFor({ state: 'detached' }) }),
        close: () => page.removeAllListeners('pageerror').removeAllListeners('console'),
      };
    },
    async close() {
      await page?.context().close();
      await server?.stop();
    },
  };
}
