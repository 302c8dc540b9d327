import { clamp } from '../../core/base/numbers.ts';
import type { Pixel } from '../../core/image/shade-image.ts';
import type { Placement } from '../../core/panel/orientation.ts';
import { brush, takeBrush, touch } from '../panel/painting.ts';
import { choosePixel, pixel } from '../state/selection.ts';
import { trackDrag, trackDragOrClick } from '../ui/drag.ts';
import type { Camera } from './camera.ts';
import type { GlassDrawing } from './drawing.ts';

const WHEEL_PX_PER_DOUBLING = 240;
const PINCH_PX_PER_DOUBLING = 70;

const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Arrows go by the picture, however that is turned. */
function stepPixel([down, across]: [number, number], placement: Placement | undefined): Pixel {
  const { row, col } = placement ? (placement.placeOf(pixel.value) ?? { row: -down, col: -across }) : pixel.value;
  if (!placement) return { row: row + down, col: col + across };
  return placement.pixelAt({
    row: clamp(row + down, 0, placement.rows - 1),
    col: clamp(col + across, 0, placement.cols - 1),
  });
}

export function onGlassKey(event: KeyboardEvent, drawing: GlassDrawing, camera: Camera): void {
  if (event.defaultPrevented) return;
  const arrow = ARROWS[event.key];
  if (arrow) choosePixel(stepPixel(arrow, drawing.placement));
  else if (brush.value === null) return;
  else if (event.key === ' ' || event.key === 'Enter') touch(pixel.value, pixel.value);
  else if (event.key === 'Escape') takeBrush(null);
  else return;
  event.preventDefault();
  const corner = drawing.outlinesOf(pixel.value).at(0)?.at(0);
  if (corner) camera.reveal(...corner);
}

function pointOnStage({ clientX, clientY, currentTarget }: MouseEvent): [number, number] {
  const stage = currentTarget instanceof Element ? currentTarget.closest('.glass-stage') : null;
  const { left = 0, top = 0 } = stage?.getBoundingClientRect() ?? {};
  return [clientX - left, clientY - top];
}

export function pixelUnder(event: MouseEvent, drawing: GlassDrawing, camera: Camera): Pixel | undefined {
  const [[x, y], { left, top, scale }] = [pointOnStage(event), camera.viewport.value];
  return drawing.pixelAt((x - left) / scale, (y - top) / scale);
}

/** A drag pans a glass that is zoomed in, unless there is a brush. Otherwise it chooses or paints what it passes. */
export function onGlassPress(start: PointerEvent, drawing: GlassDrawing, camera: Camera): void {
  if (start.button !== 0) return;
  let last = pixelUnder(start, drawing, camera);
  if (camera.isZoomed.value && brush.value === null) {
    const from = camera.viewport.value;
    const pan = (to: PointerEvent): void => camera.pan(to.clientX - start.clientX, to.clientY - start.clientY, from);
    return trackDragOrClick(start, pan, () => last && choosePixel(last));
  }
  const stroke = (event: PointerEvent): void => {
    const next = pixelUnder(event, drawing, camera);
    if (next) touch(last ?? next, next, start);
    last = next;
  };
  stroke(start);
  trackDrag(start, stroke);
}

export function onGlassWheel(event: WheelEvent, camera: Camera): void {
  event.preventDefault();
  const { deltaX, deltaY, shiftKey, ctrlKey } = event;
  if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) return camera.pan(-(deltaX || deltaY), 0);
  // A pinch arrives as small turns of the wheel with Ctrl held.
  camera.zoomBy(2 ** (-deltaY / (ctrlKey ? PINCH_PX_PER_DOUBLING : WHEEL_PX_PER_DOUBLING)), pointOnStage(event));
}
