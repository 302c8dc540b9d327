import { computed } from '@preact/signals';
import { clamp } from '../../core/base/numbers.ts';
import { panelPicture, type Picture } from '../../core/panel/picture.ts';
import { screenPanel } from '../../core/screens/pictures.ts';
import type { ScreenList } from '../../core/screens/screen.ts';
import { showsText, textReader } from '../../core/screens/text.ts';
import { mappedGlass } from '../segments/mapped-glass.ts';
import type { Action } from '../shell/action.ts';
import { glassResponse, run } from '../state/results.ts';
import { glassOverTime, isPlaying, screenIndex, screenList } from '../state/screens.ts';
import { projectSignal, view } from '../state/session.ts';
import { jumpTo, whole } from '../traces/navigation/navigation.ts';

const SCREENS_PER_LEAP = 10;

/** How many times faster than life the screens are played. */
export const speed = projectSignal(1);
export const searchText = projectSignal('');
export const marksChanges = projectSignal(false);

const layout = computed(() => (mappedGlass.value ?? run.value?.glass)?.layout);

export const textOf = computed(() =>
  screenList.value && layout.value ? textReader(screenList.value, layout.value) : (): string[] => [],
);

export function screenPicture(list: ScreenList, bitmap: number): Picture {
  const range = glassOverTime.value?.range ?? { off: 0, on: 1 };
  return panelPicture(screenPanel(list.bitmaps[bitmap], list, range), 'glass', glassResponse.value);
}

/** The screens that show the text searched for. */
export const matches = computed(() => {
  const [list, wanted] = [screenList.value, searchText.value.toLowerCase()];
  if (!list || wanted.trim() === '') return undefined;
  const lowerCase = (bitmap: number): string[] => textOf.value(bitmap).map((line) => line.toLowerCase());
  const shows = list.bitmaps.map((_, bitmap) => showsText(lowerCase(bitmap), wanted));
  return list.screens.flatMap(({ bitmap }, index) => (shows[bitmap] ? [index] : []));
});

export function showScreen(index: number): void {
  const screens = screenList.value?.screens;
  isPlaying.value = false;
  if (screens) jumpTo(screens[clamp(index, 0, screens.length - 1)].settled);
}

/** Goes round at either end. */
export function stepToMatch(forwards: boolean): void {
  const [found = [], shown] = [matches.value, screenIndex.value];
  const next = forwards
    ? (found.find((index) => index > shown) ?? found.at(0))
    : (found.findLast((index) => index < shown) ?? found.at(-1));
  if (next !== undefined) showScreen(next);
}

export function search(text: string): void {
  searchText.value = text;
  if (!matches.value?.includes(screenIndex.value)) stepToMatch(true);
}

let frameRequest = 0;

function play(): void {
  const list = screenList.value;
  if (!list) return;
  isPlaying.value = true;
  if (screenIndex.value === list.screens.length - 1) jumpTo(whole.value.start);
  let before = performance.now();
  const advance = (): void => {
    const [now, [time]] = [performance.now(), view.value.cursors];
    if (screenList.value !== list || time === null) isPlaying.value = false;
    if (!isPlaying.value || time === null) return;
    const next = Math.min(whole.value.end, time + (speed.value * (now - before)) / 1000);
    before = now;
    jumpTo(next);
    if (next === whole.value.end) isPlaying.value = false;
    else frameRequest = requestAnimationFrame(advance);
  };
  cancelAnimationFrame(frameRequest);
  frameRequest = requestAnimationFrame(advance);
}

export function togglePlay(): void {
  if (isPlaying.value) isPlaying.value = false;
  else play();
}

export const SCREEN_KEYS: Action[] = [
  { name: 'Play or pause the screens', keys: ['Space'], run: togglePlay },
  { name: 'Previous screen', keys: [','], run: () => showScreen(screenIndex.value - 1) },
  { name: 'Next screen', keys: ['.'], run: () => showScreen(screenIndex.value + 1) },
  { name: 'Ten screens back', keys: ['PageUp'], run: () => showScreen(screenIndex.value - SCREENS_PER_LEAP) },
  { name: 'Ten screens on', keys: ['PageDown'], run: () => showScreen(screenIndex.value + SCREENS_PER_LEAP) },
  { name: 'First screen', keys: ['Home'], run: () => showScreen(0) },
  { name: 'Last screen', keys: ['End'], run: () => showScreen(Infinity) },
];
