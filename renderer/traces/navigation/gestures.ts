import type { RefObject } from 'preact';
import { clamp } from '../../../core/base/numbers.ts';
import { fractionAt } from '../../../core/drawing/traces/time-axis.ts';
import { trackDrag, trackDragOrClick } from '../../ui/drag.ts';
import { moveOverlay, overlay } from '../overlay/overlay.ts';
import { hovered } from './hover.tsx';
import { changeMarker } from './markers.ts';
import { axisWidth, cursorTimes, pan, placeCursor, pointer, snappedTime, visible, zoom } from './navigation.ts';

const GRAB_PX = 5;

function cursorNear(fraction: number): number {
  return cursorTimes.value.findIndex(
    (time) => time !== null && Math.abs(fractionAt(visible.value, time) - fraction) * axisWidth.value <= GRAB_PX,
  );
}

/** The mouse over the traces. `axis` is the element that spans exactly the visible time. */
export class TraceGestures {
  readonly #axis: RefObject<HTMLElement | null>;

  constructor(axis: RefObject<HTMLElement | null>) {
    this.#axis = axis;
  }

  #fractionOf({ clientX }: MouseEvent): number {
    return (clientX - (this.#axis.current?.getBoundingClientRect().left ?? 0)) / axisWidth.value;
  }

  hover = (event: PointerEvent): void => {
    const fraction = this.#fractionOf(event);
    pointer.value = event.type !== 'pointerleave' && fraction >= 0 && fraction <= 1 ? fraction : undefined;
    if (event.currentTarget instanceof HTMLElement)
      event.currentTarget.classList.toggle('over-cursor', cursorNear(fraction) >= 0);
  };

  wheel = (event: WheelEvent): void => {
    const fraction = this.#fractionOf(event);
    // Over the names, the wheel scrolls the lanes.
    if (fraction < 0 || fraction > 1) return;
    event.preventDefault();
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32;
    const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (isSideways) pan(((event.deltaX || event.deltaY) * scale) / axisWidth.value);
    // A pinch arrives as a wheel with Ctrl held, in much smaller steps.
    else zoom(Math.exp(clamp(event.deltaY * scale * (event.ctrlKey ? 0.01 : 0.0025), -1, 1)), fraction);
  };

  press = (start: PointerEvent): void => {
    const from = this.#fractionOf(start);
    if (start.button !== 0 || from < 0 || from > 1) return;
    hovered.value = undefined;
    const range = visible.value;
    const timeOf = (event: PointerEvent): number => snappedTime(this.#fractionOf(event));
    const marker = start.target instanceof HTMLElement ? start.target.dataset.marker : undefined;
    const offset = overlay.value?.offset;
    if (marker !== undefined)
      return trackDrag(start, (event) => changeMarker(Number(marker), { seconds: timeOf(event) }, start));
    if (start.altKey && offset !== undefined) {
      // Digits finer than a pixel would be noise in the offset's field.
      const grain = 10 ** Math.floor(Math.log10((range.end - range.start) / axisWidth.value));
      const moved = (event: PointerEvent): number =>
        Math.round(((this.#fractionOf(event) - from) * (range.end - range.start)) / grain) * grain;
      return trackDrag(start, (event) => moveOverlay(offset + moved(event), start));
    }
    if (start.shiftKey) placeCursor(0, timeOf(start));
    const cursor = start.shiftKey ? 1 : cursorNear(from);
    if (cursor >= 0) return trackDrag(start, (event) => placeCursor(cursor, timeOf(event)));
    const drag = (event: PointerEvent): void => pan(from - this.#fractionOf(event), range);
    trackDragOrClick(start, drag, () => placeCursor(0, timeOf(start)));
  };
}
