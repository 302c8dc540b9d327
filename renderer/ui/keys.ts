const isMac = navigator.userAgent.includes('Macintosh');

/** Keys are written with Ctrl and Alt, which a Mac's keyboard calls otherwise. */
export function keyCaption(keys: string): string {
  return isMac ? keys.replaceAll('Ctrl', 'Cmd').replaceAll('Alt', 'Option') : keys;
}
