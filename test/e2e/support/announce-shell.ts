import { electronBinary, quickestBrowser } from './find-shell.ts';

export default function announceShell() {
  const shell = electronBinary ?? quickestBrowser;
  const lack = 'found neither Electron nor a Chromium-family browser. Install one, or name one in NEMATIC_BROWSER.';
  if (!shell && process.env.CI) throw new Error(`The end-to-end tests ${lack}`);
  const banner = '!'.repeat(80);
  console.log(
    shell ? `End-to-end tests run in ${shell}` : `${banner}\nSKIPPING EVERY END-TO-END TEST: ${lack}\n${banner}`,
  );
}
