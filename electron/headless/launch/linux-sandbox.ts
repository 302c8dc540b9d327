import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { shellWord } from '../output/printable.ts';

const SETUID = 0o4000;

/** Set by Ubuntu 24.04 and later: a program with no AppArmor profile gets no use of a user namespace. */
const APPARMOR_RESTRICTION = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns';

/**
 * Explains an Electron that stopped with SIGTRAP, if its sandbox can be the cause. The sandbox needs either user
 * namespaces or a helper that runs as root. Turning it off is never offered: the window opens other people's files.
 */
export function blockedSandbox(
  binary: string,
  restrictionFile: string = APPARMOR_RESTRICTION,
): { unavailable: string; remedy: string } | undefined {
  const helper = path.join(path.dirname(binary), 'chrome-sandbox');
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (!stats || (stats.uid === 0 && stats.mode & SETUID)) return undefined;
  const isRestricted = existsSync(restrictionFile) && readFileSync(restrictionFile, 'utf8').trim() === '1';
  return {
    unavailable: isRestricted
      ? "AppArmor stops Electron's sandbox, as it does on Ubuntu 24.04 and later"
      : 'Electron stopped as it started (SIGTRAP), most likely because this system stops its sandbox, as Ubuntu 24.04 and later do',
    remedy: [
      "To get the desktop window, install Nematic's .deb package, or let the sandbox's helper run as root and start again:",
      `  sudo chown root:root ${shellWord(helper)}`,
      `  sudo chmod 4755 ${shellWord(helper)}`,
    ].join('\n'),
  };
}
