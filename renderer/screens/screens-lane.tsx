import type { JSX } from 'preact';
import type { RecordMark } from '../../core/capture/records/window.ts';
import type { TimeScale } from '../../core/drawing/traces/time-axis.ts';
import { screenIndexAt, type ScreenList } from '../../core/screens/screen.ts';
import { screenList } from '../state/screens.ts';
import { MarkLane } from '../traces/lanes/record-lane.tsx';
import { tickSeconds, timeScale } from '../traces/navigation/navigation.ts';
import { textOf } from './player.ts';

/** No caption fits in a narrower mark, so its text is not read. */
const MIN_CAPTION_PX = 16;

/** The screens in sight, at most one to a pixel. */
function marksOf({ screens }: ScreenList, { seconds, width }: TimeScale): RecordMark[] {
  const perPixel = (seconds.end - seconds.start) / Math.max(1, width);
  const marks: RecordMark[] = [];
  for (let index = screenIndexAt(screens, seconds.start); screens.at(index);) {
    const { start, end, bitmap } = screens[index];
    if (start > seconds.end) break;
    const lines = end - start > MIN_CAPTION_PX * perPixel ? textOf.value(bitmap).map((line) => line.trim()) : [];
    const text = lines.filter(Boolean).join(' / ') || (lines.length > 0 ? 'Blank' : `Screen ${index + 1}`);
    index = Math.max(index + 1, screenIndexAt(screens, start + perPixel));
    marks.push({ start: start / tickSeconds.value, end: screens[index - 1].end / tickSeconds.value, text });
  }
  return marks;
}

export function ScreensLane(): JSX.Element | null {
  const list = screenList.value;
  if (!list || list.screens.length < 2) return null;
  return <MarkLane row={{ name: 'Screens', colour: 'green', marks: marksOf(list, timeScale.value) }} label="Screens" />;
}
