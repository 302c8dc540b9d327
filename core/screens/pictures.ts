import type { GridSize } from '../base/numbers.ts';
import { toTicks, type CaptureInfo, type Span } from '../capture/capture.ts';
import { cycleAround } from '../panel/cycle.ts';
import { glassOf, type PanelVoltages } from '../panel/integrate.ts';
import { isLitAt, type GlassRange } from '../panel/thresholds.ts';
import { bytesPerRow, packBitmap, type Bitmap, type Screen, type ScreenList } from './screen.ts';

/** Shared, since a player makes a panel for every frame. */
let noDc = new Float64Array(0);

/** A screen in the form that pictures are drawn from, with each crossing at one end of the range. It is no measurement. */
export function screenPanel(bitmap: Bitmap, size: GridSize, { off, on }: GlassRange): PanelVoltages {
  const { rows, cols } = size;
  const [vrms, width] = [new Float64Array(rows * cols), bytesPerRow(size)];
  // A table, since a branch on the dots of a picture is seldom predicted.
  const levels = Float64Array.of(off, on);
  for (let row = 0, index = 0; row < rows; row++)
    for (let col = 0; col < cols; col++) vrms[index++] = levels[(bitmap[row * width + (col >> 3)] >> (col & 7)) & 1];
  if (noDc.length !== vrms.length) noDc = new Float64Array(vrms.length);
  return { rows, cols, vrms, dc: noDc };
}

export function bitmapOfPanel(panel: PanelVoltages, range: GlassRange): Bitmap {
  return packBitmap(
    panel.vrms.map((volts) => Number(isLitAt(range, volts))),
    panel,
  );
}

/** The list of a glass that shows one thing throughout, as an addressing scheme's does. Times are in seconds. */
export function oneScreen(panel: PanelVoltages, range: GlassRange, start: number, end: number): ScreenList {
  const screens = [{ start, end, settled: start, bitmap: 0 }];
  return { rows: panel.rows, cols: panel.cols, screens, bitmaps: [bitmapOfPanel(panel, range)], isCut: false };
}

/** The AC cycle nearest to a tick that shows only this screen. If none fits, it is the one around the tick. */
export function cycleOfScreen(capture: CaptureInfo, tick: number, screen?: Screen): { span: Span; fits: boolean } {
  const cycleTicks = Math.min(glassOf(capture).cycleTicks, capture.end - capture.start);
  const still = screen
    ? { start: Math.ceil(toTicks(capture, screen.settled)), end: Math.floor(toTicks(capture, screen.end)) }
    : capture;
  const fits = still.end - still.start >= cycleTicks;
  return { span: cycleAround(tick, cycleTicks, fits ? still : capture), fits };
}
