import Database from 'better-sqlite3';
import { onTestFinished } from 'vitest';
import { Workspace, type FileDialogs } from '../../../../electron/engine/workspace.ts';
import { warmEngine } from '../../../support/engine.ts';

/** One wire that starts low and changes at every microsecond. */
export function clockVcd(changes: number, name = 'clk'): string {
  const body = Array.from({ length: changes + 1 }, (_, tick) => `#${tick}\n${tick % 2}!\n`).join('');
  return `$timescale 1us $end\n$var wire 1 ! ${name} $end\n$enddefinitions $end\n${body}`;
}

export function alter(file: string, sql: string): string {
  new Database(file).exec(sql).close();
  return file;
}

/** Another running Nematic, which is closed when the test ends. */
export function instance(dialogs?: Partial<FileDialogs>): Workspace {
  const engine = warmEngine();
  onTestFinished(() => engine.close());
  return new Workspace(engine, dialogs as FileDialogs);
}

export function writeNotes(workspace: Workspace, notes: string): void {
  workspace.update({ project: { ...workspace.project, notes } });
}
