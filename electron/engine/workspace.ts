import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { SaveState, Session } from '../../core/api/engine-api.ts';
import { InputError } from '../../core/errors.ts';
import type { SourceFile } from '../../core/formats/source-file.ts';
import { blankProject, type Project } from '../../core/project/project.ts';
import { DEFAULT_VIEW, type View } from '../../core/project/view.ts';
import { PROJECT_EXTENSION, type Engine } from './engine.ts';
import { FileTickets } from './file-tickets.ts';
import type { Documents } from './store/documents.ts';

/** The desktop's native dialogs. Paths come from here or from the command line, never from the page. */
export interface FileDialogs {
  chooseProject(): Promise<string | undefined>;
  chooseSavePath(suggestion: string): Promise<string | undefined>;
  chooseDataFiles(): Promise<string[]>;
}

/** The open project, kept in the main process so that reloading the window loses nothing. */
export class Workspace {
  readonly engine: Engine;
  readonly dialogs: FileDialogs | undefined;
  readonly tickets: FileTickets;
  project: Project = blankProject();
  view: View = DEFAULT_VIEW;
  #saved: Project = this.project;
  #savedLayouts: View['layouts'] = this.view.layouts;
  #fileName: string | null = null;
  #path: string | undefined;

  constructor(engine: Engine, dialogs?: FileDialogs) {
    this.engine = engine;
    this.dialogs = dialogs;
    this.tickets = new FileTickets(engine.shelf);
  }

  get saveState(): SaveState {
    return {
      fileName: this.#fileName,
      hasPath: this.#path !== undefined,
      // Lanes and markers are work that could be lost; a zoom or a cursor is not.
      dirty: !isDeepStrictEqual([this.project, this.view.layouts], [this.#saved, this.#savedLayouts]),
    };
  }

  get session(): Session {
    return { project: this.project, view: this.view, saveState: this.saveState };
  }

  startNew(): Session {
    this.engine.shelf.setProject(undefined);
    return this.#replace({ project: blankProject(), view: DEFAULT_VIEW });
  }

  async open(target: string): Promise<Session> {
    const opened = await this.engine.open(target);
    return this.#replace(opened, opened.file && path.basename(opened.file), opened.file);
  }

  async openUpload(upload: SourceFile): Promise<Session> {
    return this.#replace(await this.engine.openProjectFile(upload), path.basename(upload.name));
  }

  /** Null if the user cancels the dialog. */
  async save(choosePath: boolean): Promise<SaveState | null> {
    const file = choosePath || !this.#path ? await this.#askForPath() : this.#path;
    if (!file) return null;
    await this.#write(file, path.basename(file), file);
    return this.saveState;
  }

  async saveAsDownload(): Promise<{ file: SourceFile; saveState: SaveState }> {
    const scratch = this.engine.shelf.freshFile();
    const name = this.#suggestedName();
    try {
      // With a file of its own on disk, a download is only a copy, and that file still lacks the changes.
      await (this.#path ? this.engine.saveProjectFile(scratch, this) : this.#write(scratch, name, undefined));
      return { file: { name, bytes: await readFile(scratch) }, saveState: this.saveState };
    } finally {
      this.engine.shelf.discard(scratch);
    }
  }

  async #write(file: string, fileName: string, keptPath: string | undefined): Promise<void> {
    const { project, view } = this;
    const savedBefore = this.#saved;
    await this.engine.saveProjectFile(file, { project, view });
    // Another project may have been opened meanwhile, and must not inherit this one's file.
    if (this.#saved !== savedBefore && this.#saved !== project) return;
    this.#saved = project;
    this.#savedLayouts = view.layouts;
    this.#fileName = fileName;
    this.#path = keptPath;
  }

  #suggestedName(): string {
    return this.#fileName ?? `${this.project.name.replaceAll(/[\\/:*?"<>|]/g, '-')}${PROJECT_EXTENSION}`;
  }

  async #askForPath(): Promise<string | undefined> {
    if (!this.dialogs) throw new InputError('This project has no file yet. Download it instead.');
    return this.dialogs.chooseSavePath(this.#path ?? this.#suggestedName());
  }

  #replace({ project, view }: Documents, fileName?: string, file?: string): Session {
    this.project = project;
    this.#saved = project;
    this.view = view;
    this.#savedLayouts = view.layouts;
    this.#fileName = fileName ?? null;
    this.#path = file;
    return this.session;
  }
}
