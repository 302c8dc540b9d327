import { z } from 'zod';
import { orientationSchema } from '../panel/orientation.ts';
import { circuitRecipeSchema } from '../project/recipe.ts';
import type { ScreenLook } from '../screens/animation.ts';
import type { PixelCause, TransferEffect } from '../screens/causes.ts';
import type { ScreenList } from '../screens/screen.ts';
import { indexSchema, oneCapture, takes } from './call.ts';

const range = z.object({ off: z.number(), on: z.number() });
const oneGlass = oneCapture.extend({ range, driven: range.optional() });
export type OneGlass = z.infer<typeof oneGlass>;
/** A moment on a glass. A bench's recipe lets it be run again, to tell apart the transfers of one frame. */
const glassMoment = oneGlass.extend({ recipe: circuitRecipeSchema.optional(), tick: z.number() });
export type GlassMoment = z.infer<typeof glassMoment>;

const colour = z.tuple([z.number(), z.number(), z.number()]);
const shape = z.object({ row: indexSchema, col: indexSchema, outline: z.array(z.tuple([z.number(), z.number()])) });
const side = z.number().positive();
const look: z.ZodType<ScreenLook> = z.object({
  artwork: z.object({ width: side, height: side, isDotted: z.boolean(), shapes: z.array(shape) }).optional(),
  framing: orientationSchema.extend({ folds: z.int().min(1).optional() }).optional(),
  off: colour,
  on: colour,
  background: colour,
});

export const SCREEN_CALLS = {
  /** Everything that a capture's glass showed, in order. */
  listScreens: takes(oneGlass).gives<ScreenList>(),
  /** The screens as a GIF. */
  animateScreens: takes(oneGlass.extend({ look, speed: z.number().positive() })).gives<Uint8Array>(),
  /** What last wrote and last changed a pixel, which is numbered row by row. */
  findPixelCause: takes(glassMoment.extend({ pixel: indexSchema })).gives<PixelCause>(),
  /** Null before the first transfer. */
  findTransferEffect: takes(glassMoment).gives<TransferEffect | null>(),
};
