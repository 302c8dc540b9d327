import { z } from 'zod';
import { PANEL_MAPS } from '../panel/picture.ts';

const optionalId = z.string().nullable().catch(null);
const seconds = z.number().nullable().catch(null);

/** What the window was showing. A missing or unknown value falls back, so a view can never stop a project opening. */
export const viewSchema = z.object({
  tab: z.enum(['traces', 'optics', 'compare', 'physics', 'segments', 'study', 'bench']).catch('traces'),
  benchId: optionalId,
  curveId: optionalId,
  readingsId: optionalId,
  studyId: optionalId,
  hiddenCurves: z.array(z.string()).catch([]),
  pixel: z.object({ row: z.int().min(0), col: z.int().min(0) }).catch({ row: 3, col: 7 }),
  /** A channel that is measured and stepped through in place of the pixel. */
  lane: optionalId,
  map: z.enum([...PANEL_MAPS, 'instant']).catch('glass'),
  /** The visible time in seconds; null shows the whole capture. */
  range: z
    .object({ start: z.number(), end: z.number() })
    .refine(({ start, end }) => start < end)
    .nullable()
    .catch(null),
  cursors: z.tuple([seconds, seconds]).catch([null, null]),
});

export type View = z.infer<typeof viewSchema>;

export const DEFAULT_VIEW: View = viewSchema.parse({});
