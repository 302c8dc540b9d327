import { once } from 'node:events';
import { WebSocket } from 'ws';
import { clientOn } from '../../support/socket-client.ts';
import { browserShell } from './shells.ts';

async function openExample(url, name) {
  const { origin } = new URL(url);
  const socket = new WebSocket(`${url.replace('http', 'ws')}engine`, { origin });
  await once(socket, 'open');
  await clientOn(socket).openExample({ name });
  socket.close();
}

/** One server and one tab for test after test, since starting them takes longer than most tests do. */
export function keptShell(browser) {
  let shell;
  return {
    async on(example) {
      if (shell) {
        await shell.page.evaluate(() => localStorage.clear());
        await shell.page.mouse.move(0, 0);
        await openExample(shell.url, example);
      } else shell = await browserShell(browser, [example]);
      return { ...shell, close: () => shell.page.removeAllListeners('pageerror').removeAllListeners('console') };
    },
    close: () => shell?.close(),
  };
}
