import { constants, copyFile } from 'node:fs/promises';
import { asInputError, InputError } from '../../../core/base/errors.ts';
import type { CaptureEntry } from '../../../core/project/source.ts';
import type { Engine } from '../engine.ts';
import type { StoredCapture } from '../store/captures.ts';

/** The file was written, and holds everything but these captures. */
export class IncompleteSaveError extends InputError {
  constructor(lost: readonly CaptureEntry[]) {
    const names = lost.map(({ name, source }) => `"${name}" (from ${source})`).join(', ');
    const reason = `The project was saved without ${names}: Nematic's working copy was deleted and cannot be restored.`;
    super(reason, {}, { text: 'Everything else is in the file. Import the missing data again.' });
  }
}

/** Resolves to the error of a save that wrote its file without some captures. Any other failure is thrown. */
export function incompleteSaveOf(saving: Promise<void>): Promise<IncompleteSaveError | void> {
  return saving.catch((error: unknown) => {
    if (error instanceof IncompleteSaveError) return error;
    throw error;
  });
}

/** Looks for captures whose scratch files are gone in project files that may still hold them. Call it inside `retainDuring`. */
export async function findInProjects(
  { cache, jobs }: Engine,
  ids: string[],
  files: string[],
): Promise<StoredCapture[]> {
  const found = new Map<string, StoredCapture>();
  for (const name of files) {
    if (found.size === ids.length) break;
    // Reading a project of an earlier format migrates it, which must not happen to the user's own file.
    const file = cache.newScratchFile();
    cache.discard(file);
    const project = await copyFile(name, file, constants.COPYFILE_FICLONE).then(
      () => jobs.run('readProject', { file, name }, 'Looking for a capture').catch(asInputError),
      () => undefined,
    );
    if (!project || project instanceof InputError) continue;
    for (const id of ids) if (project.captureIds.includes(id)) found.set(id, { file, id });
  }
  return [...found.values()];
}
