import type { Promised } from '../../core/api/engine-api.ts';
import type { StudyApi } from '../../core/api/study-api.ts';
import { runStudy } from './study-runner.ts';
import type { Workspace } from './workspace.ts';

export function studyHandlers({ engine }: Workspace): Promised<StudyApi> {
  return { runStudy: (request) => runStudy(engine, request) };
}
