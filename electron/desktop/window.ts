import { BrowserWindow, nativeTheme, session } from 'electron';
import { INSTALLATION } from '../engine/installation.ts';

/** A window whose page has no Node, no permissions, and nowhere else to go. */
export function createWindow(): BrowserWindow {
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  // Even with spellcheck off, Electron downloads a dictionary for each of these.
  session.defaultSession.setSpellCheckerLanguages([]);
  const window = new BrowserWindow({
    title: 'Nematic',
    // Electron keeps a named window's place, size and mode between launches.
    name: 'workbench',
    windowStatePersistence: true,
    icon: INSTALLATION.icon,
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#ffffff',
    webPreferences: {
      preload: INSTALLATION.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}
