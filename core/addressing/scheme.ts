import type { TraceBuilder } from '../capture/trace-builder.ts';
import type { ShadeImage } from '../panel/image.ts';

/** How a panel is driven. */
export interface Drive {
  scheme: string;
  rows: number;
  cols: number;
  shades: number;
  /** The full swing from the lowest level to the highest, in volts. */
  supply: number;
  frameHz: number;
  /** The scheme's own choices; one left out takes its default. */
  options: Record<string, string>;
}

export interface SchemeOption {
  label: string;
  /** Each value with its description. */
  choices: Record<string, string>;
  default: string;
}

/** One AC cycle of a scheme, drawn a line at a time on a grid of equal slots. */
export interface Waveforms {
  slotsPerFrame: number;
  framesPerCycle: number;
  drawRow(row: number, trace: TraceBuilder): void;
  drawColumn(col: number, trace: TraceBuilder): void;
}

export interface Scheme {
  title: string;
  defaultShades: number;
  maxShades: number;
  options: Record<string, SchemeOption>;
  waveforms(drive: Drive, image: ShadeImage): Waveforms;
  /** The closed formula. It fills the "theory" column and is never a simulated result. */
  theoryVrms(drive: Pick<Drive, 'rows' | 'shades' | 'supply'>, shade: number): number;
}

export const MAX_LINES = 4096;
export const MAX_PIXELS = 2 ** 21;
export const MAX_SHADES = 65_536;
