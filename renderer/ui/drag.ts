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
