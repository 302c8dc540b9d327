import Papa from 'papaparse';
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

export function exportText(name: string, text: string): Promise<void> {
  return exportFile({ name, bytes: new TextEncoder().encode(text) });
}

export function fileName(stem: string, extension: string): string {
  return `${stem.replaceAll(/[\\/:*?"<>|]/g, '-')}.${extension}`;
}

export function exportTable(stem: string, rows: (string | number | null)[][]): Promise<void> {
  // Text from a capture must not run as a spreadsheet's formula, and the mark tells Excel that it is UTF-8.
  const text = `\uFEFF${Papa.unparse(rows, { escapeFormulae: true })}\r\n`;
  return exportText(fileName(stem, 'csv'), text);
}
