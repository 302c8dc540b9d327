import { record } from '../addressing/generate.ts';
import { lineByLine, mapLevels } from '../addressing/line-by-line.ts';
import { slottedSchedule } from '../addressing/schedule.ts';
import type { Drive } from '../addressing/scheme.ts';
import { extent, tabulate } from '../numbers.ts';
import { drawImage, type ShadeImage } from '../panel/image.ts';
import { integratePanel, type PanelVoltages } from '../panel/integrate.ts';
import type { LadderPlan } from './ladder.ts';

/** Drives an image from a ladder's actual tap voltages, and integrates its first `rows` rows. */
export function ladderPanel(
  drive: Drive,
  plan: LadderPlan,
  volts: readonly number[],
  image: ShadeImage,
  rows: number = image.rows,
): PanelVoltages {
  const polarities = plan.taps.map((taps) => mapLevels(taps, (tap) => volts[tap]));
  const waveforms = lineByLine(image, slottedSchedule(image.rows, 2, drive.options.slots), polarities);
  return integratePanel(record(waveforms, { rows, cols: image.cols, frameHz: drive.frameHz }));
}

export interface LadderShade {
  /** In a column that is all of this shade. */
  vrms: number;
  /** The least and the most that any image can give this shade. */
  lowest: number;
  highest: number;
  /** The largest DC of either sign that any image can give it. */
  dc: number;
}

/**
 * Returns a function that measures every shade for a set of tap voltages. Each other pixel of a column adds its own
 * term to a pixel's mean square and mean, so the extremes are among the columns whose other pixels are all alike.
 */
export function shadeProbe(drive: Drive, plan: LadderPlan): (volts: readonly number[]) => LadderShade[] {
  const { rows, shades } = drive;
  const everyPair = drawImage({ rows, cols: shades * shades, shades }, (row, col) =>
    row === 0 ? 1 + Math.floor(col / shades) : 1 + (col % shades),
  );
  return (volts) => {
    const { vrms, dc } = ladderPanel(drive, plan, volts, everyPair, 1);
    return tabulate(shades, (index) => {
      const [from, to] = [index * shades, (index + 1) * shades];
      const { min: lowest, max: highest } = extent(vrms.subarray(from, to));
      const offsets = extent(dc.subarray(from, to));
      return { vrms: vrms[from + index], lowest, highest, dc: Math.max(Math.abs(offsets.min), offsets.max) };
    });
  };
}
