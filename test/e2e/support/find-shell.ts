import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../support/files.ts';

const BROWSER_COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'brave-browser',
];
const BROWSER_PATHS = [
  ...['Google Chrome', 'Chromium', 'Microsoft Edge', 'Brave Browser'].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  ),
  ...[process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA].flatMap((folder) =>
    folder
      ? ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((file) =>
          path.join(folder, file),
        )
      : [],
  ),
];

/** Looks without loading the package, which would start a download. */
function findElectron() {
  const pathFile = path.join(ROOT, 'node_modules/electron/path.txt');
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const binary =
    hasDisplay && existsSync(pathFile) && path.join(ROOT, 'node_modules/electron/dist', readFileSync(pathFile, 'utf8'));
  return binary && existsSync(binary) ? binary : undefined;
}

function findBrowser(commands) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = commands.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return (process.env.NEMATIC_BROWSER ? [process.env.NEMATIC_BROWSER] : [...onPath, ...BROWSER_PATHS]).find((file) =>
    existsSync(file),
  );
}

/** Setting NEMATIC_BROWSER chooses a browser even where Electron is installed. */
export const electronBinary = process.env.NEMATIC_BROWSER ? undefined : findElectron();
export const browserBinary = findBrowser(BROWSER_COMMANDS);
/** Chromium's headless shell is quicker, but sets its text differently, so pictures and benchmarks do not use it. */
export const quickestBrowser = findBrowser(['chromium-headless-shell', ...BROWSER_COMMANDS]);
