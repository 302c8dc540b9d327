import { lineByLine, lineByLineVrms, optimalLevels } from './line-by-line.ts';
import type { Scheme } from './scheme.ts';

/** Alt and Pleshko: a column in phase with the selected row turns its pixel off, one out of phase turns it on. */
export const apt: Scheme = {
  title: 'Alt-Pleshko',
  defaultShades: 2,
  maxShades: 2,
  options: {},
  waveforms(drive, image) {
    const { vr, vc } = optimalLevels(drive);
    return lineByLine(image, { rowVolts: [vr], columnVolts: [[vc], [-vc]], adjacent: false });
  },
  theoryVrms: lineByLineVrms,
};
