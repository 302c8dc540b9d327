/** Follows the pointer that went down in `start` until it is released, even outside the element. */
export function trackDrag(
  start: PointerEvent,
  move: (event: PointerEvent) => void,
  release?: (event: PointerEvent) => void,
): void {
  const target = start.currentTarget;
  if (start.button !== 0 || !(target instanceof HTMLElement)) return;
  const listening = new AbortController();
  const { signal } = listening;
  target.setPointerCapture(start.pointerId);
  target.addEventListener('pointermove', move, { signal });
  if (release) target.addEventListener('pointerup', release, { signal });
  target.addEventListener('lostpointercapture', () => listening.abort(), { signal });
}

/** A press that moves less than this is a click. */
const MIN_DRAG_PX = 4;

export function trackDragOrClick(start: PointerEvent, move: (event: PointerEvent) => void, click: () => unknown): void {
  let isDragging = false;
  const follow = (event: PointerEvent): void => {
    isDragging ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) >= MIN_DRAG_PX;
    if (isDragging) move(event);
  };
  trackDrag(start, follow, () => isDragging || click());
}
