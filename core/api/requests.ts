import { z } from 'zod';
import { driveFields } from '../addressing/drive.ts';
import { DATA_KINDS } from '../formats/import.ts';
import { DECIMAL_MARKS } from '../formats/table/numeral.ts';
import { GLASS_MODES } from '../optics/response.ts';
import { circuitRecipeSchema } from '../project/circuit.ts';
import { pointsSchema, projectSchema, readingSetSchema, recipeSchema } from '../project/project.ts';
import { viewSchema } from '../project/view.ts';
import type { EngineApi } from './engine-api.ts';
import { STUDY_REQUESTS } from './study-api.ts';

const nothing = z.undefined();
const sourceFile = z.object({ name: z.string(), bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array) });
const channel = z.int().min(0);
const lane = z.object({ channel, minus: channel.optional() });
const laneQuery = {
  captureId: z.string(),
  lanes: z.array(lane).max(1024),
  span: z.object({ start: z.number(), end: z.number() }).refine(({ start, end }) => start < end, 'must run forwards'),
};

/** The one list of calls. The engine refuses a call that is not here, or whose argument does not fit. */
export const REQUEST_SCHEMAS: { [Method in keyof EngineApi]: z.ZodType<Parameters<EngineApi[Method]>[0]> } = {
  getSession: nothing,
  listExamples: nothing,
  newProject: nothing,
  openExample: z.object({ name: z.string() }),
  openWithDialog: nothing,
  openUpload: sourceFile,
  updateProject: projectSchema,
  updateView: viewSchema,
  save: z.object({ choosePath: z.boolean() }),
  saveAsDownload: nothing,
  ...STUDY_REQUESTS,
  exportFile: sourceFile,
  pickDataFiles: nothing,
  importData: z.object({
    source: sourceFile,
    kind: z.enum(DATA_KINDS).optional(),
    options: z.object({
      decimal: z.enum(DECIMAL_MARKS).optional(),
      columns: z.record(z.string(), z.string()).optional(),
    }),
    target: z.object({
      rows: driveFields.rows,
      cols: driveFields.cols,
      shades: driveFields.shades,
      mode: z.enum(GLASS_MODES),
    }),
  }),
  simulate: recipeSchema,
  runCircuit: circuitRecipeSchema,
  integratePanel: z.object({ captureId: z.string(), span: laneQuery.span }),
  analyseCurve: pointsSchema,
  compareReadings: readingSetSchema,
  cancelJob: z.object({ id: z.int() }),
  traceWindow: z.object({ ...laneQuery, buckets: z.int().min(1).max(16_384) }),
  measureLanes: z.object(laneQuery),
  findEdge: z.object({ captureId: z.string(), lane, tick: z.number(), forwards: z.boolean() }),
  sampleChannels: z.object({ captureId: z.string(), tick: z.number() }),
};
