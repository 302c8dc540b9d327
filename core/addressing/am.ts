import { tabulate } from '../numbers.ts';
import { lineByLine, lineByLineVrms, optimalLevels, shadeFraction } from './line-by-line.ts';
import { MAX_SHADES, type Scheme } from './scheme.ts';

/**
 * Amplitude modulation. A column carries k + √(1 − k²) in one slot and k − √(1 − k²) in the other. Their squares
 * sum to 2 for every k, so a pixel's shade never reaches the other pixels of its column.
 */
export const am: Scheme = {
  title: 'Amplitude modulation',
  defaultShades: 8,
  maxShades: MAX_SHADES,
  options: {
    variant: {
      label: 'Variant',
      choices: { '3+4': '3 and 4', 1: 'Scheme 1', 2: 'Scheme 2', 3: 'Scheme 3', 4: 'Scheme 4' },
      default: '3+4',
    },
    slots: { label: 'Slots', choices: { field: 'By field', adjacent: 'Adjacent' }, default: 'field' },
  },
  waveforms(drive, image) {
    const { variant, slots } = drive.options;
    const { vr, vc } = optimalLevels(drive);
    const secondSlotSign = variant === '1' || variant === '2' ? 1 : -1;
    const columnVolts = tabulate(drive.shades, (index) => {
      const k = shadeFraction(index + 1, drive.shades);
      const addsFirst = variant === '3+4' ? k <= 0 : variant === '1' || variant === '3';
      const correction = (addsFirst ? 1 : -1) * Math.sqrt(1 - k * k);
      return [(k + correction) * vc, secondSlotSign * (k - correction) * vc];
    });
    return lineByLine(image, { rowVolts: [vr, secondSlotSign * vr], columnVolts, adjacent: slots === 'adjacent' });
  },
  theoryVrms: lineByLineVrms,
};
