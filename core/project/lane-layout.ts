import { z } from 'zod';
import { byteViewSchema } from '../decode/bytes/settings.ts';
import { decoderSetupSchema } from '../decode/setup.ts';
import { LANE_COLOURS } from '../drawing/palette.ts';
import { LANE_HEIGHTS } from '../drawing/traces/lane.ts';
import { RADIXES } from '../measure/level-text.ts';

const styleSchema = z.object({
  /** The channel's or the formula's name, which never changes. */
  name: z.string(),
  label: z.string().optional(),
  colour: z.enum(LANE_COLOURS).optional().catch(undefined),
  height: z.number().min(LANE_HEIGHTS.least).max(LANE_HEIGHTS.most).optional().catch(undefined),
  radix: z.enum(RADIXES).optional().catch(undefined),
  group: z.string().optional(),
  isHidden: z.boolean().optional(),
});

const markerSchema = z.object({ name: z.string(), seconds: z.number(), note: z.string() });

/** Another source laid over this one, `offset` seconds later. `ours` and `theirs` are the formulas being compared. */
const overlaySchema = z.object({
  subjectId: z.string(),
  offset: z.number(),
  ours: z.string(),
  theirs: z.string(),
  tolerance: z.number().min(0),
  slack: z.number().min(0),
});

/** How the user has arranged one source's traces. Lanes go by name, so it outlives a new run. */
export const layoutSchema = z.object({
  subjectId: z.string().catch(''),
  formulas: z.array(z.object({ name: z.string(), formula: z.string() })).catch([]),
  styles: z.array(styleSchema).catch([]),
  /** Lanes that are not named here follow, in the capture's order. */
  order: z.array(z.string()).catch([]),
  foldedGroups: z.array(z.string()).catch([]),
  hidesPixel: z.boolean().catch(false),
  /** Set where the pixel's lanes go below the rest, as in a replay. */
  putsPixelLast: z.boolean().optional().catch(undefined),
  markers: z.array(markerSchema).catch([]),
  overlay: overlaySchema.nullable().catch(null),
  /** Left out, a replay shows its own bus. */
  decoders: z.array(decoderSetupSchema).optional().catch(undefined),
  bytes: byteViewSchema.optional().catch(undefined),
});

export type LaneStyle = z.infer<typeof styleSchema>;
export type Marker = z.infer<typeof markerSchema>;
export type Overlay = z.infer<typeof overlaySchema>;
export type Layout = z.infer<typeof layoutSchema>;

export const PLAIN_LAYOUT: Layout = layoutSchema.parse({});

/** From top to bottom. Those that `order` does not name come last, and a group's lanes gather at its first. */
export function inLaneOrder<Lane extends { name: string; group?: string }>(lanes: Lane[], order: string[]): Lane[] {
  const ranks = new Map(order.map((name, rank) => [name, rank]));
  const rankOf = ({ name }: Lane): number => ranks.get(name) ?? order.length;
  const sorted = lanes.toSorted((a, b) => rankOf(a) - rankOf(b));
  return [...Map.groupBy(sorted, (lane) => lane.group ?? lane).values()].flat();
}
