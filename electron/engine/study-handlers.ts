import type { Promised } from '../../core/api/engine-api.ts';
import type { StudyApi } from '../../core/api/study-api.ts';
import type { Workspace } from './workspace.ts';

export function studyHandlers(workspace: Workspace): Promised<StudyApi> {
  return { runStudy: async () => workspace.view };
}
