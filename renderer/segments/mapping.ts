import { computed } from '@preact/signals';
import { BAR_NAMES, segmentNamesOf } from '../../core/panel/segment-font.ts';
import { SOURCE_LISTS } from '../../core/project/project.ts';
import {
  assign,
  crossingAt,
  crossingOf,
  EMPTY_MAP,
  iconNames,
  indexOf,
  kindOf,
  kindsOf,
  mapOfLayout,
  usualPlaces,
  type GlassLines,
  type Place,
  type SegmentMap,
} from '../../core/segments/map.ts';
import { linesOf, type GlassState } from '../../core/segments/states.ts';
import { frameStates } from '../bytes/state.ts';
import { run } from '../state/results.ts';
import { choosePixel } from '../state/selection.ts';
import { editItem, isScheme, projectSignal, shownSource } from '../state/session.ts';

/** The run, if it has a glass whose segments can be mapped. */
export const runWithGlass = computed(() => {
  const shown = run.value;
  return shown?.glass && shown.panel.cols > 0 && !isScheme.value ? { ...shown, glass: shown.glass } : undefined;
});

export const lines = computed((): GlassLines => {
  if (runWithGlass.value) return linesOf(runWithGlass.value.capture);
  return typeof frameStates.value === 'object' ? frameStates.value.lines : { com: [], seg: [] };
});

/** The user's map, or until there is one, that of the bench's own glass. */
export const segmentMap = computed((): SegmentMap => {
  const saved = shownSource.value.kind === 'scheme' ? undefined : shownSource.value.segments;
  return saved ?? (runWithGlass.value ? mapOfLayout(runWithGlass.value.glass.layout, lines.value) : EMPTY_MAP);
});

const wanted = projectSignal<Place>({ digit: 0, name: 'a' });

/** The segment or icon that the next click on a crossing is given to. */
export const chosenPlace = computed((): Place => {
  const [place, map] = [wanted.value, segmentMap.value];
  if (place.digit === undefined && iconNames(map).includes(place.name)) return place;
  const digit = Math.min(place.digit ?? 0, Math.max(0, map.digits.length - 1));
  const kind = kindOf(map, digit);
  return { digit, name: segmentNamesOf(kind).find((name) => name === place.name) ?? BAR_NAMES[kind][0] };
});

export function isChosen({ digit, name }: Place): boolean {
  return chosenPlace.value.digit === digit && chosenPlace.value.name === name;
}

export function changeMap(segments: SegmentMap): void {
  editItem(SOURCE_LISTS[shownSource.value.kind], shownSource.value.id, { segments });
}

function showCrossing(index: number): void {
  if (!runWithGlass.value) return;
  choosePixel({ row: Math.floor(index / lines.value.seg.length), col: index % lines.value.seg.length });
}

export function choosePlace(place: Place): void {
  wanted.value = place;
  const index = indexOf(lines.value, crossingOf(segmentMap.value, place));
  if (index !== undefined) showCrossing(index);
}

/** Gives the crossing to the chosen segment and moves on to the next, or takes it back if that segment has it. */
export function toggleCrossing(index: number): void {
  const place = chosenPlace.value;
  const isOwn = indexOf(lines.value, crossingOf(segmentMap.value, place)) === index;
  const changed = assign(segmentMap.value, place, isOwn ? undefined : crossingAt(lines.value, index));
  changeMap(changed);
  showCrossing(index);
  const places = [...usualPlaces(kindsOf(changed)), ...iconNames(changed).map((name): Place => ({ name }))];
  const from = isOwn ? -1 : places.findIndex(isChosen);
  wanted.value = (from >= 0 && places.slice(from).find((next) => !crossingOf(changed, next))) || place;
}

export function isDuring({ start, end }: GlassState, time: number): boolean {
  return time >= start && time < end;
}
