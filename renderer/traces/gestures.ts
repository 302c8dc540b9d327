import type { RefObject } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { clamp } from '../../core/numbers.ts';
import { isForThePage } from '../shell/commands.ts';
import { attempt } from '../state/messages.ts';
import { trackDrag } from '../ui/drag.ts';
import { clearCursors, cursorTimes, fit, pan, placeCursor, stepToEdge, visible, zoom } from './navigation.ts';
import { fractionAt, timeAt } from './time-axis.ts';

const SNAP_PX = 6;
const GRAB_PX = 5;
const CLICK_PX = 3;

/** Mouse and keyboard over the traces. `axis` is the element that spans exactly the visible time. */
export class TraceGestures {
  readonly #axis: RefObject<HTMLElement | null>;
  /** Where the pointer is along the axis, from 0 to 1, while it is over the lanes. */
  #pointer: number | undefined;

  constructor(axis: RefObject<HTMLElement | null>) {
    this.#axis = axis;
  }

  get #width(): number {
    return this.#axis.current?.clientWidth ?? 1;
  }

  #fractionOf({ clientX }: MouseEvent): number {
    return (clientX - (this.#axis.current?.getBoundingClientRect().left ?? 0)) / this.#width;
  }

  #place(cursor: number, fraction: number): void {
    const { start, end } = visible.value;
    placeCursor(cursor, timeAt(visible.value, clamp(fraction, 0, 1)), ((end - start) * SNAP_PX) / this.#width);
  }

  #cursorNear(fraction: number): number {
    return cursorTimes.value.findIndex(
      (time) => time !== null && Math.abs(fractionAt(visible.value, time) - fraction) * this.#width <= GRAB_PX,
    );
  }

  hover = (event: PointerEvent): void => {
    const fraction = this.#fractionOf(event);
    this.#pointer = event.type !== 'pointerleave' && fraction >= 0 && fraction <= 1 ? fraction : undefined;
    if (event.currentTarget instanceof HTMLElement)
      event.currentTarget.classList.toggle('over-cursor', this.#cursorNear(fraction) >= 0);
  };

  wheel = (event: WheelEvent): void => {
    const fraction = this.#fractionOf(event);
    // Over the names, the wheel scrolls the lanes.
    if (fraction < 0 || fraction > 1) return;
    event.preventDefault();
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32;
    const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (isSideways) pan(((event.deltaX || event.deltaY) * scale) / this.#width);
    // A pinch arrives as a wheel with Ctrl held, in much smaller steps.
    else zoom(Math.exp(clamp(event.deltaY * scale * (event.ctrlKey ? 0.01 : 0.0025), -1, 1)), fraction);
  };

  press = (start: PointerEvent): void => {
    const from = this.#fractionOf(start);
    if (start.button !== 0 || from < 0 || from > 1) return;
    if (start.shiftKey) this.#place(0, from);
    const cursor = start.shiftKey ? 1 : this.#cursorNear(from);
    if (cursor >= 0) return trackDrag(start, (event) => this.#place(cursor, this.#fractionOf(event)));
    const range = visible.value;
    let hasMoved = false;
    trackDrag(
      start,
      (event) => {
        hasMoved ||= Math.abs(event.clientX - start.clientX) > CLICK_PX;
        if (hasMoved) pan(from - this.#fractionOf(event), range);
      },
      () => hasMoved || this.#place(0, from),
    );
  };

  key = (event: KeyboardEvent): void => {
    if (!isForThePage(event)) return;
    const anchor = this.#pointer ?? 0.5;
    const sideways = (forwards: boolean): void =>
      event.shiftKey ? pan(forwards ? 0.2 : -0.2) : attempt(() => stepToEdge(forwards));
    const actions: Record<string, (() => void) | undefined> = {
      '+': () => zoom(0.5, anchor),
      '=': () => zoom(0.5, anchor),
      '-': () => zoom(2, anchor),
      f: fit,
      1: () => this.#place(0, anchor),
      2: () => this.#place(1, anchor),
      escape: clearCursors,
      arrowleft: () => sideways(false),
      arrowright: () => sideways(true),
    };
    const action = actions[event.key.toLowerCase()];
    if (action) event.preventDefault();
    action?.();
  };
}

export function useTraceGestures(axis: RefObject<HTMLElement | null>): TraceGestures {
  const gestures = useMemo(() => new TraceGestures(axis), [axis]);
  useEffect(() => {
    addEventListener('keydown', gestures.key);
    return () => removeEventListener('keydown', gestures.key);
  }, [gestures]);
  return gestures;
}
