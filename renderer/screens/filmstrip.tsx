import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { clamp, tabulate } from '../../core/base/numbers.ts';
import { formatMoment, formatSI } from '../../core/base/units.ts';
import type { Screen, ScreenList } from '../../core/screens/screen.ts';
import { shownDrawing } from '../display/look.ts';
import { GlassThumbnail } from '../display/thumbnail.tsx';
import { screenIndex } from '../state/screens.ts';
import { Button } from '../ui/controls.tsx';
import { useSize } from '../ui/use-size.ts';
import { matches, screenPicture, showScreen, textOf } from './player.ts';

const THUMBNAIL = { height: 48, minWidth: 72, maxWidth: 132 };
/** A frame's padding and the gap after it. */
const SPACING = 14;
/** While the screens race by, the strip is redrawn no more often than this, which leaves the time to the glass. */
const FOLLOW_MS = 200;
/** The thumbnails of a larger glass take several frames to draw. */
const MAX_FOLLOWED_PIXELS = 20_000;
const WHEEL_PX_PER_SCREEN = 100;

/** When a screen begins, to no more digits than it takes to tell it from the next. */
function captionOf({ start, end }: Screen): string {
  const digits = Math.ceil(Math.log10(Math.abs(start) / (end - start))) + 1;
  return formatSI(start, 's', clamp(digits || 0, 4, 9));
}

function Frame({ list, index, width }: { list: ScreenList; index: number; width: number }): JSX.Element {
  const { start, bitmap } = list.screens[index];
  const picture = useComputed(() => screenPicture(list, bitmap)).value;
  const isShown = useComputed(() => screenIndex.value === index).value;
  const isFaded = useComputed(() => matches.value?.includes(index) === false).value;
  return (
    <Button
      class={isFaded ? 'faded' : undefined}
      aria-label={`Screen ${index + 1}, ${formatMoment(start)}`}
      aria-pressed={isShown}
      title={textOf.value(bitmap).join('\n')}
      onClick={() => showScreen(index)}
    >
      <span class="picture" style={{ width: `${width}px`, height: `${THUMBNAIL.height}px` }}>
        <GlassThumbnail picture={picture} width={width} height={THUMBNAIL.height} />
      </span>
      {captionOf(list.screens[index])}
    </Button>
  );
}

/** The value, but changing at most once in `FOLLOW_MS`, and if `waitsForRest` only when it has stayed that long. */
function useThrottled(value: number, waitsForRest: boolean): number {
  const [shown, setShown] = useState(value);
  const changedAt = useRef(0);
  useEffect(() => {
    const adopt = (): void => {
      changedAt.current = performance.now();
      setShown(value);
    };
    const timer = setTimeout(adopt, waitsForRest ? FOLLOW_MS : changedAt.current + FOLLOW_MS - performance.now());
    return () => clearTimeout(timer);
  }, [value, waitsForRest]);
  return shown;
}

/** The screens around the one that is shown. */
export function Filmstrip({ list }: { list: ScreenList }): JSX.Element {
  const strip = useRef<HTMLDivElement>(null);
  const room = useSize(strip).width;
  const aspect = useComputed(() => (shownDrawing.value ? shownDrawing.value.width / shownDrawing.value.height : 1));
  const width = Math.round(clamp(aspect.value * THUMBNAIL.height, THUMBNAIL.minWidth, THUMBNAIL.maxWidth));
  const count = clamp(Math.floor(room / (width + SPACING)), 1, list.screens.length);
  const centred = clamp(screenIndex.value - Math.floor((count - 1) / 2), 0, list.screens.length - count);
  const first = Math.min(
    useThrottled(centred, list.rows * list.cols > MAX_FOLLOWED_PIXELS),
    list.screens.length - count,
  );
  const frames = useMemo(
    () => tabulate(count, (offset) => <Frame key={first + offset} list={list} index={first + offset} width={width} />),
    [list, first, count, width],
  );
  const turned = useRef(0);
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    turned.current += (event.deltaX || event.deltaY) / WHEEL_PX_PER_SCREEN;
    const steps = Math.trunc(turned.current);
    turned.current -= steps;
    if (steps !== 0) showScreen(screenIndex.value + steps);
  };
  return (
    <div ref={strip} class="filmstrip" role="group" aria-label="Filmstrip" data-unlisted="" onWheel={onWheel}>
      {frames}
    </div>
  );
}
