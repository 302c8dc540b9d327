import { z } from 'zod';
import type { CauseFit } from '../physics/causes/cause-fit.ts';
import type { PixelWaveform } from '../physics/pixel-waveform.ts';
import { readingSetSchema } from '../project/project.ts';
import { indexSchema, oneCapture, spanSchema, takes } from './call.ts';

const ohms = z.number().min(0);
const network = z.object({
  rowDriverOhms: ohms,
  columnDriverOhms: ohms,
  rowLineOhms: ohms,
  columnLineOhms: ohms,
  pixelFarads: z.number().positive(),
});
/** One cycle of a stored capture. */
const cycle = oneCapture.extend({ span: spanSchema });
const pixelQuery = cycle.extend({
  network: network.optional(),
  pixel: z.object({ row: indexSchema, col: indexSchema }),
});
const netlistQuery = cycle.extend({ network, title: z.string() });
export type PixelQuery = z.infer<typeof pixelQuery>;
export type NetlistQuery = z.infer<typeof netlistQuery>;

export const PHYSICS_CALLS = {
  tracePixel: takes(pixelQuery).gives<PixelWaveform>(),
  writeNetlist: takes(netlistQuery).gives<string>(),
  fitCauses: takes(readingSetSchema).gives<CauseFit>(),
};
