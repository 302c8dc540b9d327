import { computed } from '@preact/signals';
import { paintStroke, type Pixel } from '../../core/image/shade-image.ts';
import { drive, image } from '../state/results.ts';
import { choosePixel } from '../state/selection.ts';
import { editBench, isScheme, projectSignal } from '../state/session.ts';

const chosenBrush = projectSignal<number | null>(null);

/** The shade that the mouse paints; null while it only chooses pixels. */
export const brush = computed(() =>
  isScheme.value ? chosenBrush.value && Math.min(chosenBrush.value, drive.value.shades) : null,
);

export function takeBrush(shade: number | null): void {
  chosenBrush.value = shade;
}

/** Chooses the stroke's last pixel, and paints the stroke if there is a brush. */
export function touch(from: Pixel, to: Pixel, gesture?: object): void {
  const isInside = ({ row, col }: Pixel): boolean => row < image.value.rows && col < image.value.cols;
  choosePixel(to);
  if (!isInside(from) || !isInside(to)) return;
  const painted = brush.value === null ? image.value : paintStroke(image.value, from, to, brush.value);
  if (painted !== image.value) editBench({ image: painted }, gesture);
}
