import type { NetlistQuery, PixelQuery } from '../../../core/api/physics-api.ts';
import { InputError } from '../../../core/base/errors.ts';
import type { CaptureReader } from '../../../core/capture/reader.ts';
import { fitCauses } from '../../../core/physics/causes/cause-fit.ts';
import { pixelWaveform, type PixelWaveform } from '../../../core/physics/pixel-waveform.ts';
import { spiceNetlist } from '../../../core/physics/spice.ts';
import { excitationOf } from '../../../core/physics/steps.ts';
import type { ReadingSet } from '../../../core/project/project.ts';
import { readerJob } from './reader-job.ts';

function tracePixel(reader: CaptureReader, { span, network, pixel }: Omit<PixelQuery, 'captureId'>): PixelWaveform {
  const excitation = excitationOf(reader, span);
  if (pixel.row >= excitation.rows || pixel.col >= excitation.cols)
    throw new InputError(`The glass has no pixel at row ${pixel.row}, column ${pixel.col}.`);
  return pixelWaveform(excitation, network, pixel, true);
}

export const PHYSICS_JOBS = {
  tracePixel: readerJob(tracePixel),
  writeNetlist: readerJob((reader, { span, network, title }: Omit<NetlistQuery, 'captureId'>) =>
    spiceNetlist(title, excitationOf(reader, span), network),
  ),
  fitCauses: ({ readings, setup, causes }: Pick<ReadingSet, 'readings' | 'setup' | 'causes'>) =>
    fitCauses(readings, setup, causes),
};
