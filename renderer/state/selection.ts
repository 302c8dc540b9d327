import { computed } from '@preact/signals';
import { toTicks, type Lane } from '../../core/capture/capture.ts';
import { clamp } from '../../core/numbers.ts';
import type { Pixel } from '../../core/panel/image.ts';
import { engine } from './engine.ts';
import { follow } from './follow.ts';
import { image, run } from './results.ts';
import { changeView, view } from './session.ts';

// While a resize is being simulated the image and the run differ, and the pixel must lie in both.
const row = computed(() =>
  Math.min(view.value.pixel.row, image.value.rows - 1, (run.value?.panel.rows ?? Infinity) - 1),
);
const col = computed(() =>
  Math.min(view.value.pixel.col, image.value.cols - 1, (run.value?.panel.cols ?? Infinity) - 1),
);

export const pixel = computed<Pixel>(() => ({ row: row.value, col: col.value }));
export const pixelShade = computed(() => image.value.cells[row.value * image.value.cols + col.value]);

export const pixelVoltages = computed(() => {
  const panel = run.value?.panel;
  const index = row.value * (panel?.cols ?? 0) + col.value;
  return panel && { vrms: panel.vrms[index], dc: panel.dc[index] };
});

/** The chosen pixel's difference, row and column. */
export const pixelLanes = computed<Lane[]>(() => {
  const glass = run.value?.capture.glass;
  if (!glass) return [];
  const [com, seg] = [glass.com[row.value], glass.seg[col.value]];
  return [{ channel: com, minus: seg }, { channel: com }, { channel: seg }];
});

export function choosePixel(change: Partial<Pixel>): void {
  const wanted = { ...pixel.value, ...change };
  changeView({
    pixel: { row: clamp(wanted.row, 0, image.value.rows - 1), col: clamp(wanted.col, 0, image.value.cols - 1) },
  });
}

export function chooseShade(shade: number): void {
  const { cells, cols } = image.value;
  const index = cells.indexOf(shade);
  if (index >= 0 && shade !== pixelShade.value) choosePixel({ row: Math.floor(index / cols), col: index % cols });
}

const storedCursors = computed(() => view.value.cursors);

/** In ticks. A cursor that a shorter capture has left outside counts as unset. */
export const cursorTicks = computed(() => {
  const capture = run.value?.capture;
  return storedCursors.value.map((seconds) => {
    if (!capture || seconds === null) return null;
    const tick = toTicks(capture, seconds);
    return tick >= capture.start && tick <= capture.end ? tick : null;
  });
});

/** Every channel's voltage under each cursor. */
export const samples = follow(
  () => run.value && { run: run.value, ticks: cursorTicks.value },
  ({ run: { captureId }, ticks }) =>
    Promise.all(ticks.map(async (tick) => (tick === null ? null : engine.sampleChannels({ captureId, tick })))),
);

/** Undefined while the cursor is unset. */
export function voltsAtCursor(cursor: number, { channel, minus }: Lane): number | undefined {
  const levels = samples.answer.value?.value[cursor];
  if (!levels || Math.max(channel, minus ?? 0) >= levels.length) return undefined;
  return levels[channel] - (minus === undefined ? 0 : levels[minus]);
}
