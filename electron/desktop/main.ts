import { app, ipcMain, type BrowserWindow, type IpcMainEvent } from 'electron';
import { Engine } from '../engine/engine.ts';
import { OPENING_EXAMPLE } from '../engine/examples.ts';
import { serveWindow } from '../engine/gateway.ts';
import { Workspace } from '../engine/workspace.ts';
import { APP_URL, declareAppScheme, isAppFrame, serveAppScheme } from './app-protocol.ts';
import { CHANNELS } from './channels.ts';
import { nativeDialogs, settleUnsavedWork, showFailure } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

// Unpackaged, the first plain argument is the app's own folder.
let firstFile = process.argv
  .slice(1)
  .filter((argument) => !argument.startsWith('-'))
  .at(app.isPackaged ? 0 : 1);
// macOS can hand over a file before the app is ready.
let openFromSystem = (file: string): void => {
  firstFile = file;
};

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

async function start(): Promise<void> {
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
  openFromSystem = (file) => void open(file).catch(showFailure);
  listenToWindow(window, CHANNELS.openDropped, (file) => openFromSystem(String(file)));
  installMenu((command) => void tell.menuChosen(command));
  askBeforeClosing(window, workspace);

  await workspace.open(firstFile ?? OPENING_EXAMPLE).catch((error: unknown) => {
    showFailure(error);
    return workspace.open(OPENING_EXAMPLE);
  });
  await window.loadURL(APP_URL);
}

declareAppScheme();
app.on('open-file', (event, file) => {
  event.preventDefault();
  openFromSystem(file);
});
// Awaiting this at the top level of an ES module would never resolve.
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => {
    showFailure(error);
    app.exit(1);
  });
