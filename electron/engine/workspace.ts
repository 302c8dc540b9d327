import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { SaveState, Session } from '../../core/api/engine-api.ts';
import { InputError } from '../../core/base/errors.ts';
import { safeFileName } from '../../core/base/names.ts';
import type { SourceFile } from '../../core/base/source-file.ts';
import { blankProject, type Project } from '../../core/project/project.ts';
import { DEFAULT_VIEW, type View } from '../../core/project/view.ts';
import { PROJECT_EXTENSION, type Engine } from './engine.ts';
import { isExample, OPENING_EXAMPLE } from './examples.ts';
import { FileTickets } from './files/file-tickets.ts';
import { overwriteGuard, type GuardedInput } from './files/overwrite-guard.ts';
import { requireAnswerFrom } from './files/presence.ts';
import { incompleteSaveOf } from './projects/lost-captures.ts';
import { ProjectFile, stampOf } from './projects/project-file.ts';
import { rememberFile } from './projects/recent-files.ts';
import { discardWork, loadWork, RecoveryWriter, type UnsavedWork } from './projects/recovery.ts';
import { noteLaunch } from './projects/user-state.ts';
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
  readonly recovery: RecoveryWriter;
  project: Project = blankProject();
  view: View = DEFAULT_VIEW;
  /** Undefined where no file or example holds any version of this work. */
  #saved: Documents | undefined = { project: this.project, view: this.view };
  #fileName: string | null = null;
  #file: ProjectFile | undefined;
  #starter: Project | undefined;
  #opensGallery = false;
  #openings = 0;
  #fileWork: Promise<unknown> = Promise.resolve();

  constructor(engine: Engine, dialogs?: FileDialogs) {
    this.engine = engine;
    this.dialogs = dialogs;
    overwriteGuard.reset();
    this.tickets = new FileTickets(engine.cache);
    this.recovery = new RecoveryWriter(engine, () => this.#unsavedWork());
    engine.cache.onClose(() => {
      this.#file?.release();
      // The desktop has asked about unsaved work before it closes. A server that is stopped cannot ask.
      this.recovery.close({ keepWork: !dialogs && this.saveState.dirty });
    });
  }

  get path(): string | undefined {
    return this.#file?.path;
  }

  get saveState(): SaveState {
    const saved = this.#saved;
    return {
      fileName: this.#fileName,
      hasPath: this.#file !== undefined,
      // Lanes and markers are work that could be lost; a zoom or a cursor is not.
      dirty: !isDeepStrictEqual([this.project, this.view.layouts], [saved?.project, saved?.view.layouts]),
    };
  }

  get session(): Session {
    const warning = this.#file?.isOpenElsewhere
      ? `${this.#fileName} is also open in another Nematic. Once one of them saves it, the other must use Save as.`
      : undefined;
    const { project, view, saveState } = this;
    return {
      project,
      view,
      saveState,
      ...(project === this.#starter && { isStarter: true }),
      ...(warning && { warning }),
    };
  }

  /** For a window that has just loaded. */
  firstSession(): Session {
    const opensGallery = this.#opensGallery;
    this.#opensGallery = false;
    return { ...this.session, ...(opensGallery && { opensGallery }) };
  }

  update({ project = this.project, view = this.view }: Partial<Documents>): void {
    this.project = project;
    this.view = view;
    this.recovery.schedule();
  }

  startNew(): Session {
    this.engine.cache.setProject(undefined);
    this.#starter = blankProject();
    return this.#replace({ project: this.#starter, view: DEFAULT_VIEW, fileName: null }, overwriteGuard.inputs);
  }

  /** Opens what a launch names. If it names nothing, that is an example, with the gallery over it from the second time. */
  async openAtLaunch(target: string | undefined): Promise<Session> {
    const session = await this.open(target ?? OPENING_EXAMPLE);
    this.#opensGallery = noteLaunch() === 'again' && target === undefined;
    return session;
  }

  async open(target: string): Promise<Session> {
    const earlierInputs = overwriteGuard.inputs;
    const isOwn = isExample(target);
    if (!isOwn) await requireAnswerFrom(target);
    // Taken first, so that a change made during the reading is noticed too.
    const stamp = isOwn ? undefined : stampOf(target);
    const { project, view, file } = await this.engine.open(target);
    if (isOwn) this.#starter = project;
    if (!file) return this.#replace({ project, view, fileName: null }, earlierInputs);
    await rememberFile(file);
    return this.#replace({ project, view, fileName: path.basename(file), file: { path: file, stamp } }, earlierInputs);
  }

  async openUpload(upload: SourceFile): Promise<Session> {
    const documents = await this.engine.openProjectFile(upload);
    return this.#replace({ ...documents, fileName: path.basename(upload.name) }, overwriteGuard.inputs);
  }

  /** Opens the work that another Nematic left unsaved. */
  async recover(id: string): Promise<Session> {
    const work = await loadWork(this.engine, id);
    this.#replace(work, overwriteGuard.inputs);
    this.#saved = undefined;
    if (await this.recovery.flush()) await discardWork(id);
    // The window does not know of this work yet, so any change that it sent meanwhile was to the last project.
    this.update(work);
    return this.session;
  }

  /** Null if the user cancels the dialog. */
  async save(choosePath: boolean): Promise<SaveState | null> {
    const needsPath = choosePath || !this.#file;
    const chosen = needsPath ? await this.#askForPath() : undefined;
    if (needsPath && !chosen) return null;
    return this.#inTurn(async () => {
      const file = chosen ?? this.#requireFile().path;
      // The dialog has already asked about replacing a file that was chosen in it.
      const beforeSwap = chosen ? undefined : () => this.#file?.checkUnchanged();
      const onSaved = (): void => this.#setFile(path.basename(file), { path: file, stamp: stampOf(file) });
      await this.#write(file, onSaved, beforeSwap);
      await rememberFile(file);
    });
  }

  async saveAsDownload(): Promise<{ file: SourceFile; saveState: SaveState; warning?: string }> {
    const scratch = this.engine.cache.newScratchFile();
    const name = this.#suggestedName();
    try {
      // With a file of its own on disk, a download is only a copy, and that file still lacks the changes.
      const saving = this.#file
        ? this.engine.saveProjectFile(scratch, this)
        : this.#write(scratch, () => this.#setFile(name));
      const warning = (await incompleteSaveOf(saving))?.message;
      await this.recovery.flush();
      return { file: { name, bytes: await readFile(scratch) }, saveState: this.saveState, ...(warning && { warning }) };
    } finally {
      this.engine.cache.discard(scratch);
    }
  }

  renameFile(name: string): Promise<SaveState> {
    return this.#inTurn(async () => {
      const current = this.#requireFile();
      const file = await current.rename(name);
      if (this.#file === current) this.#setFile(path.basename(file), { path: file, stamp: current.stamp });
      await rememberFile(file);
    });
  }

  /** The project stays open as unsaved work, so a slip can be put right by saving. */
  deleteFile(): Promise<SaveState> {
    return this.#inTurn(async () => {
      const current = this.#requireFile();
      await current.delete();
      if (this.#file !== current) return;
      this.#saved = undefined;
      this.#setFile(null);
    });
  }

  /** Two saves at once would each take the other for another program's change. */
  async #inTurn(work: () => Promise<void>): Promise<SaveState> {
    const openings = this.#openings;
    const done = this.#fileWork.then(() => {
      if (openings !== this.#openings)
        throw new InputError('Another project was opened first, so nothing was changed.');
      return work();
    });
    this.#fileWork = done.catch(() => {});
    await done;
    await this.recovery.flush();
    return this.saveState;
  }

  async #write(file: string, onSaved: () => void, beforeSwap?: () => void): Promise<void> {
    const [documents, openings] = [{ project: this.project, view: this.view }, this.#openings];
    const incomplete = await incompleteSaveOf(this.engine.saveProjectFile(file, documents, beforeSwap));
    // A project that was opened meanwhile must not inherit this one's file.
    if (openings === this.#openings) {
      this.#saved = incomplete ? undefined : documents;
      onSaved();
    }
    if (incomplete) throw incomplete;
  }

  #requireFile(): ProjectFile {
    if (!this.#file) throw new InputError('This project has no file yet.');
    return this.#file;
  }

  #setFile(fileName: string | null, file?: UnsavedWork['file']): void {
    this.#file?.release();
    this.#file = file && new ProjectFile(file.path, file.stamp);
    if (file) overwriteGuard.noteOpenDocument(file.path);
    this.#fileName = fileName;
    this.recovery.schedule();
  }

  #unsavedWork(): UnsavedWork | undefined {
    const file = this.#file && { path: this.#file.path, stamp: this.#file.stamp };
    return this.saveState.dirty
      ? { project: this.project, view: this.view, fileName: this.#fileName, file }
      : undefined;
  }

  #suggestedName(): string {
    return this.#fileName ?? `${safeFileName(this.project.name)}${PROJECT_EXTENSION}`;
  }

  async #askForPath(): Promise<string | undefined> {
    if (!this.dialogs) throw new InputError('This project has no file yet. Download it instead.');
    return this.dialogs.chooseSavePath(this.path ?? this.#suggestedName());
  }

  /** `earlierInputs` were read for the project that is being left, so they may be written over from now on. */
  #replace({ project, view, fileName, file }: UnsavedWork, earlierInputs: readonly GuardedInput[]): Session {
    overwriteGuard.forgetInputs(earlierInputs);
    this.#openings++;
    this.engine.dropResults();
    this.#saved = { project, view };
    this.update(this.#saved);
    this.#setFile(fileName, file);
    return this.session;
  }
}
