import { app, ipcMain, type BrowserWindow, type IpcMainEvent } from 'electron';
import { Engine } from '../engine/engine.ts';
import { OPENING_EXAMPLE } from '../engine/examples.ts';
import { overwriteGuard } from '../engine/files/overwrite-guard.ts';
import { serveWindow } from '../engine/gateway.ts';
import { loadSqlite } from '../engine/store/sqlite-binary.ts';
import { Workspace } from '../engine/workspace.ts';
import { APP_URL, declareAppScheme, isAppFrame, serveAppScheme } from './app-protocol.ts';
import { CHANNELS } from './channels.ts';
import { askToReload, nativeDialogs, settleUnsavedWork, showFailure } from './dialogs.ts';
import { claimInstance, type Launches } from './launches.ts';
import { installMenus } from './menu.ts';
import { bringForward, createWindow } from './window.ts';

function listenToWindow(window: BrowserWindow, channel: string, listener: (message: unknown) => void): void {
  ipcMain.on(channel, (event: IpcMainEvent, message: unknown) => {
    if (!window.isDestroyed() && event.sender === window.webContents && isAppFrame(event.senderFrame))
      listener(message);
  });
}

type InTurn = (work: () => Promise<unknown>) => Promise<void>;

/** Runs the shell's own work one piece at a time, so that no question is about a project that has since been replaced. */
function takeTurns(window: BrowserWindow): InTurn {
  let latest = Promise.resolve();
  return (work) =>
    (latest = latest.then(async () => {
      try {
        if (!window.isDestroyed()) await work();
      } catch (error) {
        // Closing the window cancels whatever was under way, which is no failure.
        if (!window.isDestroyed()) showFailure(error);
      }
    }));
}

function protectUnsavedWork(window: BrowserWindow, workspace: Workspace, inTurn: InTurn): void {
  window.on('close', (event) => {
    if (!workspace.saveState.dirty) return;
    event.preventDefault();
    void inTurn(async () => (await settleUnsavedWork(window, workspace)) && window.destroy());
  });
  // The project lives in this process, so a new page carries on from where the old one stopped.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    void inTurn(async () => {
      const mayClose = !(await askToReload(window, reason)) && (await settleUnsavedWork(window, workspace));
      if (mayClose) window.destroy();
      else window.reload();
    });
  });
}

async function start(launches: Launches): Promise<void> {
  loadSqlite();
  serveAppScheme();
  const window = createWindow();
  const engine = new Engine(2);
  const workspace = new Workspace(engine, nativeDialogs(window));
  app.on('window-all-closed', () => void engine.close().finally(() => app.quit()));
  // Quitting from the menu skips window-all-closed.
  app.on('quit', () => engine.cache.close());

  const inTurn = takeTurns(window);
  const opened = inTurn(() =>
    workspace.openAtLaunch(launches.takeFile()).catch((error: unknown) => {
      if (window.isDestroyed()) throw error;
      showFailure(error);
      return workspace.open(OPENING_EXAMPLE);
    }),
  );
  const { tell } = serveWindow(workspace, {
    post: (message) => {
      if (!window.isDestroyed()) window.webContents.send(CHANNELS.engine, message);
    },
    // The page loads while the first project opens, and must not be given the blank one.
    listen: (listener) =>
      listenToWindow(window, CHANNELS.engine, (message) => void opened.then(() => listener(message))),
  });
  const open = (file: string): void =>
    void inTurn(async () => {
      if (!(await settleUnsavedWork(window, workspace))) return;
      await tell.loadingChanged(true);
      try {
        await tell.sessionChanged(await workspace.open(file));
      } finally {
        await tell.loadingChanged(false);
      }
    });
  listenToWindow(window, CHANNELS.openDropped, (file) => open(String(file)));
  listenToWindow(window, CHANNELS.noteDropped, (file) => overwriteGuard.noteInput(String(file)));
  installMenus(window, (command) => void tell.menuChosen(command));
  protectUnsavedWork(window, workspace, inTurn);

  await window.loadURL(APP_URL).catch((error: unknown) => {
    if (!window.isDestroyed()) throw error;
  });
  launches.follow((file) => {
    if (window.isDestroyed()) return;
    bringForward(window);
    if (file) open(file);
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
