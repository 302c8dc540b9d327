import type { SourceFile } from '../base/source-file.ts';
import type { Comparison } from '../compare/compare.ts';
import type { ImportRequest, ImportResult } from '../formats/import.ts';
import type { CurveAnalysis } from '../optics/fit.ts';
import type { CurveSpec } from '../optics/spec.ts';
import type { Project, ReadingSet } from '../project/project.ts';
import type { CircuitRecipe, Recipe } from '../project/recipe.ts';
import type { Run } from '../project/run.ts';
import type { View } from '../project/view.ts';
import type { CaptureApi, FileTicket } from './capture-api.ts';
import type { DecodeApi } from './decode-api.ts';
import type { LiveApi } from './live-api.ts';
import type { PhysicsApi } from './physics-api.ts';
import type { ProjectApi } from './project-api.ts';
import type { RecordApi } from './record-api.ts';
import type { ReplayApi } from './replay-api.ts';
import type { ScreenApi } from './screen-api.ts';
import type { StudyApi } from './study-api.ts';

export interface Example {
  name: string;
  title: string;
  description: string;
  /** Those in `faults` are broken on purpose. */
  group: 'schemes' | 'chips' | 'faults';
  /** What a user would open it for: to read a capture, find a fault, study addressing or drive a chip. */
  purpose: 'read' | 'debug' | 'study' | 'drive';
}

export interface SaveState {
  /** The name of the file that the project came from or was last saved as. */
  fileName: string | null;
  /** Whether the engine can write that file again; a browser's upload has no path. */
  hasPath: boolean;
  dirty: boolean;
}

export interface Session {
  project: Project;
  view: View;
  saveState: SaveState;
  /** Set for an example or a new project that holds nothing of the user's yet. */
  isStarter?: boolean;
  /** Set once, for a user who has been here before and named no file. */
  opensGallery?: boolean;
  /** Something to tell the user as the project opens. */
  warning?: string;
}

export interface JobStatus {
  id: number;
  label: string;
  fraction: number;
}

/** All that the window can ask of the engine. Each call takes at most one argument, checked in `requests.ts`. */
export interface EngineApi
  extends CaptureApi, DecodeApi, LiveApi, PhysicsApi, ScreenApi, ProjectApi, RecordApi, ReplayApi, StudyApi {
  getSession(): Session;
  listExamples(): Example[];
  newProject(): Session;
  openExample(request: { name: string }): Session;
  /** Null if the user cancels the dialog. */
  openWithDialog(): Session | null;
  openUpload(file: SourceFile): Session;
  updateProject(project: Project): SaveState;
  updateView(view: View): void;
  /** Null if the user cancels the dialog. */
  save(request: { choosePath: boolean }): SaveState | null;
  saveAsDownload(): { file: SourceFile; saveState: SaveState; warning?: string };

  /** Asks where, and writes the file there. Returns its name, or null if the user cancels. */
  exportFile(file: SourceFile): string | null;
  /** Tables and pictures come whole, and captures as tickets. Unless `wanted` says which they are, their content does. */
  pickDataFiles(request: { wanted?: 'captures' | 'data' }): (SourceFile | FileTicket)[];
  importData(request: ImportRequest): ImportResult;

  run(recipe: Recipe): Run;
  analyseCurve(curve: CurveSpec): CurveAnalysis;
  compareReadings(set: ReadingSet): Comparison;
  /** The contents of each programmed EPROM, after the part's name. */
  readBenchRoms(bench: Omit<CircuitRecipe, 'captures'>): [string, Uint8Array][];
  cancelJob(request: { id: number }): void;
}

export type Promised<Api> = {
  [Method in keyof Api]: Api[Method] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Result>
    : never;
};

export type MenuCommand = 'new' | 'open' | 'save' | 'saveAs' | 'import' | 'undo' | 'redo' | 'keys';

/** The events that the engine sends to the window. */
export interface EngineEvents {
  jobsChanged(jobs: JobStatus[]): void;
  /** The shell has begun or finished opening a project by itself. */
  loadingChanged(isLoading: boolean): void;
  /** The shell opened a project or saved one by itself. */
  sessionChanged(session: Session): void;
  menuChosen(command: MenuCommand): void;
}

/** A two-way pipe for structured messages: Electron's IPC, or a WebSocket. */
export interface MessagePipe {
  post(message: unknown): void;
  listen(listener: (message: unknown) => void): void;
}

/** What the desktop's preload script puts on `window.nematicDesktop`. */
export interface DesktopBridge<DroppedFile> extends MessagePipe {
  /** Opens a dropped project by its path, which the page itself never sees. False if the file has none. */
  openDropped(file: DroppedFile): boolean;
  /** Tells the engine that a dropped file is an input, which no export may then replace. */
  noteDropped(file: DroppedFile): void;
}

/** The browser host closes a socket with this code when another tab takes the session. */
export const TAKEN_OVER_CODE = 4001;
