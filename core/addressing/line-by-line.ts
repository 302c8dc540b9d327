import type { TraceBuilder } from '../capture/trace-builder.ts';
import type { ShadeImage } from '../panel/image.ts';
import type { Drive, Scheme, Waveforms } from './scheme.ts';

/** k runs from +1 for shade 1 (off) to −1 for the last shade (on). */
export function shadeFraction(shade: number, shades: number): number {
  return (shades + 1 - 2 * shade) / (shades - 1);
}

/** The amplitudes that give the best selection ratio: Vr = √N·Vc, with the rows spanning the supply. */
export function optimalLevels({ rows, supply }: Pick<Drive, 'rows' | 'supply'>): { vr: number; vc: number } {
  return { vr: supply / 2, vc: supply / 2 / Math.sqrt(rows) };
}

export const lineByLineVrms: Scheme['theoryVrms'] = (drive, shade) => {
  const { vr, vc } = optimalLevels(drive);
  const k = shadeFraction(shade, drive.shades);
  return Math.sqrt(Math.max(0, (vr * vr - 2 * k * vr * vc + drive.rows * vc * vc) / drive.rows));
};

export interface SelectPattern {
  /** The selected row's voltage in each of its slots. */
  rowVolts: number[];
  /** The column's voltage in each slot, for shade 1, 2, … */
  columnVolts: number[][];
  /** Whether a row's slots follow each other, or each slot gets its own pass over all the rows. */
  adjacent: boolean;
}

/** Selects one row at a time with the others at 0 V, then repeats the frame with every polarity reversed. */
export function lineByLine(image: ShadeImage, { rowVolts, columnVolts, adjacent }: SelectPattern): Waveforms {
  const { rows, cols, cells } = image;
  const slots = rowVolts.length;
  const slotsPerFrame = rows * slots;
  const frames = [
    { start: 0, polarity: 1 },
    { start: slotsPerFrame, polarity: -1 },
  ];
  return {
    slotsPerFrame,
    framesPerCycle: frames.length,
    drawRow(row: number, trace: TraceBuilder): void {
      trace.set(0, 0);
      for (const { start, polarity } of frames) {
        for (let slot = 0; slot < slots; slot++) {
          const time = start + (adjacent ? row * slots + slot : slot * rows + row);
          trace.set(time, polarity * rowVolts[slot]);
          if (time + 1 < frames.length * slotsPerFrame) trace.set(time + 1, 0);
        }
      }
    },
    drawColumn(col: number, trace: TraceBuilder): void {
      for (const { start, polarity } of frames) {
        for (let step = 0; step < slotsPerFrame; step++) {
          const row = adjacent ? Math.floor(step / slots) : step % rows;
          const slot = adjacent ? step % slots : Math.floor(step / rows);
          trace.set(start + step, polarity * columnVolts[cells[row * cols + col] - 1][slot]);
        }
      }
    },
  };
}
