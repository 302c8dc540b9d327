import { z } from 'zod';
import { driveFields } from '../addressing/drive.ts';
import type { SourceFile } from '../base/source-file.ts';
import type { Comparison } from '../compare/compare.ts';
import { DATA_KINDS, type ImportRequest, type ImportResult } from '../formats/import.ts';
import { DECIMAL_MARKS } from '../formats/table/numeral.ts';
import type { CurveAnalysis } from '../optics/fit.ts';
import { GLASS_MODES } from '../optics/response.ts';
import { curveSpecFields } from '../physics/recipe.ts';
import { projectSchema, readingSetSchema } from '../project/project.ts';
import { circuitRecipeSchema, recipeSchema } from '../project/recipe.ts';
import type { Run } from '../project/run.ts';
import { viewSchema } from '../project/view.ts';
import { gives, takes, type Api } from './call.ts';
import { CAPTURE_CALLS, sourceFileSchema, type FileTicket } from './capture-api.ts';
import { DECODE_CALLS } from './decode-api.ts';
import type { Example, SaveState, Session } from './engine-api.ts';
import { LIVE_CALLS } from './live-api.ts';
import { PHYSICS_CALLS } from './physics-api.ts';
import { PROJECT_CALLS } from './project-api.ts';
import { RECORD_CALLS } from './record-api.ts';
import { REPLAY_CALLS } from './replay-api.ts';
import { SCREEN_CALLS } from './screen-api.ts';
import { STUDY_CALLS } from './study-api.ts';

const { rows, cols, shades } = driveFields;
const importRequest: z.ZodType<ImportRequest> = z.object({
  source: sourceFileSchema,
  kind: z.enum([...DATA_KINDS, 'capture']).optional(),
  options: z
    .object({ decimal: z.enum(DECIMAL_MARKS), sheet: z.string(), columns: z.record(z.string(), z.string()) })
    .partial(),
  target: z.object({ rows, cols, shades, mode: z.enum(GLASS_MODES) }),
});

/** All that the window can ask of the engine, which refuses a call that is not here, or whose argument does not fit. */
export const ENGINE_CALLS = {
  getSession: gives<Session>(),
  listExamples: gives<Example[]>(),
  newProject: gives<Session>(),
  openExample: takes(z.object({ name: z.string() })).gives<Session>(),
  /** Null if the user cancels the dialog. */
  openWithDialog: gives<Session | null>(),
  openUpload: takes(sourceFileSchema).gives<Session>(),
  updateProject: takes(projectSchema).gives<SaveState>(),
  updateView: takes(viewSchema).gives<void>(),
  /** Null if the user cancels the dialog. */
  save: takes(z.object({ choosePath: z.boolean() })).gives<SaveState | null>(),
  saveAsDownload: gives<{ file: SourceFile; saveState: SaveState; warning?: string }>(),
  /** Asks where, and writes the file there. Returns its name, or null if the user cancels. */
  exportFile: takes(sourceFileSchema).gives<string | null>(),
  /** Tables and pictures come whole, and captures as tickets. Unless `wanted` says which they are, their content does. */
  pickDataFiles: takes(z.object({ wanted: z.enum(['captures', 'data']).optional() })).gives<
    (SourceFile | FileTicket)[]
  >(),
  importData: takes(importRequest).gives<ImportResult>(),
  run: takes(recipeSchema).gives<Run>(),
  analyseCurve: takes(z.object(curveSpecFields)).gives<CurveAnalysis>(),
  compareReadings: takes(readingSetSchema).gives<Comparison>(),
  /** The contents of each programmed EPROM, after the part's name. */
  readBenchRoms: takes(circuitRecipeSchema.omit({ captures: true })).gives<[string, Uint8Array][]>(),
  cancelJob: takes(z.object({ id: z.int() })).gives<void>(),
  ...CAPTURE_CALLS,
  ...DECODE_CALLS,
  ...LIVE_CALLS,
  ...PHYSICS_CALLS,
  ...PROJECT_CALLS,
  ...RECORD_CALLS,
  ...REPLAY_CALLS,
  ...SCREEN_CALLS,
  ...STUDY_CALLS,
};

export type EngineApi = Api<typeof ENGINE_CALLS>;
