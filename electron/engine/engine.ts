import { existsSync } from 'node:fs';
import { constants, copyFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Run } from '../../core/api/engine-api.ts';
import { InputError } from '../../core/errors.ts';
import type { SourceFile } from '../../core/formats/source-file.ts';
import type { Recipe } from '../../core/project/project.ts';
import { DEFAULT_VIEW } from '../../core/project/view.ts';
import { captureIdOf, CaptureShelf } from './capture-shelf.ts';
import { exampleNames, findExample } from './examples.ts';
import { explainFileError, replaceFile } from './files.ts';
import { INSTALLATION } from './installation.ts';
import { JobPool } from './job-pool.ts';
import type { Jobs } from './jobs/registry.ts';
import type { TimeWindow } from './jobs/simulate.ts';
import type { StoredCapture } from './store/captures.ts';
import type { Documents } from './store/documents.ts';

export const PROJECT_EXTENSION = '.nematic';

export function isBenchFile(file: string): boolean {
  return /\.(?:ya?ml|json)$/i.test(file);
}

export interface Opened extends Documents {
  /** Set when it came from a project file, which Save may write again. */
  file?: string;
  notices: string[];
}

/** Worker threads and stored captures: what the window and the command line share. */
export class Engine {
  readonly jobs: JobPool<Jobs>;
  readonly shelf = new CaptureShelf();

  constructor(warmThreads = 1) {
    this.jobs = new JobPool(INSTALLATION.worker, warmThreads);
  }

  /** Integrates the bench's stored capture, generating it first if there is none. */
  simulate(recipe: Recipe, window: TimeWindow = {}): Promise<Run> {
    return this.shelf.lend(async () => {
      const id = captureIdOf(recipe);
      const stored = this.shelf.find(id);
      const capture = stored ?? { id, file: this.shelf.freshFile() };
      const input = { recipe, capture, isStored: stored !== undefined, window };
      try {
        const run = await this.jobs.run('simulate', input, `Simulating ${recipe.drive.rows}×${recipe.drive.cols}`);
        if (!stored) this.shelf.add(capture);
        return run;
      } catch (error) {
        if (!stored) this.shelf.discard(capture.file);
        throw error;
      }
    });
  }

  capture(id: string): StoredCapture {
    const capture = this.shelf.find(id);
    if (!capture) throw new InputError('That capture is no longer stored. Run its bench again.');
    return capture;
  }

  /** Opens an example by name, a bench file or a project file. */
  async open(target: string): Promise<Opened> {
    const benchFile = findExample(target) ?? (isBenchFile(target) ? target : undefined);
    if (!benchFile && !path.extname(target) && !existsSync(target)) {
      throw new InputError(
        `There is no example or file called "${target}". The examples are ${exampleNames().join(', ')}.`,
      );
    }
    if (!benchFile) return { ...(await this.openProjectFile(target)), file: path.resolve(target), notices: [] };
    const { project, notices } = await this.jobs.run('readBench', benchFile, `Opening ${path.basename(target)}`);
    this.shelf.setProject(undefined);
    return { project, view: DEFAULT_VIEW, notices };
  }

  /** Works on a copy, so the user's file is never locked or changed, and may be moved while it is open. */
  async openProjectFile(source: string | SourceFile): Promise<Documents> {
    const name = typeof source === 'string' ? source : source.name;
    const file = this.shelf.freshFile();
    try {
      await (typeof source === 'string'
        ? copyFile(source, file, constants.COPYFILE_FICLONE)
        : writeFile(file, source.bytes));
      const { project, view, captureIds } = await this.jobs.run(
        'readProject',
        { file, name },
        `Opening ${path.basename(name)}`,
      );
      this.shelf.setProject({ file, ids: captureIds });
      return { project, view };
    } catch (error) {
      this.shelf.discard(file);
      throw explainFileError(error, name, 'read');
    }
  }

  /** Writes the documents, the imported captures and every bench's capture as one file. */
  saveProjectFile(file: string, { project, view }: Documents): Promise<void> {
    return this.shelf.lend(async () => {
      const stored = new Map(project.captures.map(({ id }) => [id, this.capture(id)]));
      for (const { drive, image } of project.benches) {
        const id = captureIdOf({ drive, image });
        if (!this.shelf.find(id)) await this.simulate({ drive, image });
        stored.set(id, this.capture(id));
      }
      const input = { name: file, project, view, captures: [...stored.values()] };
      await replaceFile(file, (temporary) =>
        this.jobs.run('writeProject', { ...input, file: temporary }, 'Saving the project'),
      );
    });
  }

  async close(): Promise<void> {
    await this.jobs.close();
    this.shelf.close();
  }
}
