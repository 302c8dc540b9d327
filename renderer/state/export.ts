import type { SourceFile } from '../../core/formats/source-file.ts';
import { desktop, engine } from './engine.ts';
import { tell } from './messages.ts';
import { download } from './project-files.ts';

/** Hands the user a file: through the save dialog on the desktop, and as a download in a browser. */
export async function exportFile(file: SourceFile): Promise<void> {
  if (!desktop) return download(file);
  const saved = await engine.exportFile(file);
  if (saved) tell(`Saved ${saved}.`);
}
