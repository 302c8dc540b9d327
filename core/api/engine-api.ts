import type { Project } from '../project/project.ts';
import type { View } from '../project/view.ts';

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
