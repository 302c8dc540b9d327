import { app, ipcMain, type BrowserWindow, type IpcMainEvent } from 'electron';
import { Engine } from '../engine/engine.ts';
import { OPENING_EXAMPLE } from '../engine/examples.ts';
import { serveWindow } from '../engine/gateway.ts';
import { Workspace } from '../engine/workspace.ts';
import { APP_URL, declareAppScheme, isAppFrame, serveAppScheme } from './app-protocol.ts';
import { CHANNELS } from './channels.ts';
import { nativeDialogs, settleUnsavedWork, showFailure } from './dialogs.ts';
import { claimInstance, type Launches } from './launches.ts';
import { installMenu } from './menu.ts';
import { bringForward, createWindow } from './window.ts';

function listenToWindow(window: BrowserWindow, channel: string, listener: (message: unknown) => void): void {
  ipcMain.on(channel, (event: IpcMainEvent, message: unknown) => {
    if (!window.isDestroyed() && event.sender === window.webContents && isAppFrame(event.senderFrame))
      listener(message);
  });
}

function askBeforeClosing(window: BrowserWindow, workspace: Workspace): void {
  window.on('close', (event) => {
    if (!workspace.saveState.dirty) return;
    event.preventDefault();
    settleUnsavedWork(window, workspace).then((mayClose) => mayClose && window.destroy(), showFailure);
  });
}

async function start(launches: Launches): Promise<void> {
  serveAppScheme();
  const window = createWindow();
  const engine = new Engine(2);
  const workspace = new Workspace(engine, nativeDialogs(window));
  app.on('window-all-closed', () => void engine.close().finally(() => app.quit()));
  // Quitting from the menu skips window-all-closed.
  app.on('quit', () => engine.shelf.close());

  const { tell } = serveWindow(workspace, {
    post: (message) => {
      if (!window.isDestroyed()) window.webContents.send(CHANNELS.engine, message);
    },
    listen: (listener) => listenToWindow(window, CHANNELS.engine, listener),
  });
  const open = async (file: string): Promise<void> => {
    if (await settleUnsavedWork(window, workspace)) await tell.sessionChanged(await workspace.open(file));
  };
  listenToWindow(window, CHANNELS.openDropped, (file) => void open(String(file)).catch(showFailure));
  installMenu((command) => void tell.menuChosen(command));
  askBeforeClosing(window, workspace);

  await workspace.open(launches.takeFile() ?? OPENING_EXAMPLE).catch((error: unknown) => {
    showFailure(error);
    return workspace.open(OPENING_EXAMPLE);
  });
  await window.loadURL(APP_URL);
  launches.follow((file) => {
    if (window.isDestroyed()) return;
    bringForward(window);
    if (file) open(file).catch(showFailure);
  });
}

const claimed = claimInstance();
if (claimed) {
  declareAppScheme();
  // Awaiting this at the top level of an ES module would never resolve.
  app
    .whenReady()
    .then(() => start(claimed))
    .catch((error: unknown) => {
      showFailure(error);
      app.exit(1);
    });
} else {
  app.quit();
}
