import type { NetlistQuery, PixelQuery } from '../../../core/api/physics-api.ts';
import { InputError } from '../../../core/base/errors.ts';
import type { Span } from '../../../core/capture/capture.ts';
import { fitCauses } from '../../../core/physics/causes/cause-fit.ts';
import { pixelWaveform, type PixelWaveform } from '../../../core/physics/pixel-waveform.ts';
import { spiceNetlist } from '../../../core/physics/spice.ts';
import { excitationOf, type Excitation } from '../../../core/physics/steps.ts';
import type { ReadingSet } from '../../../core/project/project.ts';
import { withReader, type StoredCapture } from '../store/captures.ts';

type Stored<Query> = Omit<Query, 'captureId'> & { capture: StoredCapture };

/** A long span's steps are read as they are used, so the capture stays open meanwhile. */
function withExcitation<T>(capture: StoredCapture, span: Span, work: (excitation: Excitation) => T): T {
  return withReader(capture, (reader) => work(excitationOf(reader, span)));
}

function tracePixel({ capture, span, network, pixel }: Stored<PixelQuery>): PixelWaveform {
  return withExcitation(capture, span, (excitation) => {
    if (pixel.row >= excitation.rows || pixel.col >= excitation.cols)
      throw new InputError(`The glass has no pixel at row ${pixel.row}, column ${pixel.col}.`);
    return pixelWaveform(excitation, network, pixel, true);
  });
}

export const PHYSICS_JOBS = {
  tracePixel,
  writeNetlist: ({ capture, span, network, title }: Stored<NetlistQuery>) =>
    withExcitation(capture, span, (excitation) => spiceNetlist(title, excitation, network)),
  fitCauses: ({ readings, setup, causes }: Pick<ReadingSet, 'readings' | 'setup' | 'causes'>) =>
    fitCauses(readings, setup, causes),
};
