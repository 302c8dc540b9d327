import { computed } from '@preact/signals';
import type { View } from '../../core/project/view.ts';
import { solvesBytes } from '../bytes/state.ts';
import { isShowingGallery } from '../gallery/state.ts';
import { run } from '../state/results.ts';
import { changeView, project, shownSource } from '../state/session.ts';
import { decoders } from '../traces/decoders/decoders.ts';

interface ViewEntry {
  tab: View['tab'];
  caption: string;
  about: string;
  /** Whether it has anything to show for what is selected. */
  applies: () => boolean;
}

/** A bench that is still running is taken to have one, so that its tabs do not come late. */
export const hasGlass = computed(() => {
  const source = shownSource.value;
  if (source.kind === 'capture') return source.probe !== undefined;
  return run.value?.glass !== null;
});

function hasSegments(): boolean {
  const kind = run.value?.glass?.layout.kind;
  return kind === 'digits' || kind === 'segments' || kind === 'custom' || (kind === 'matrix' && isSmallGlass());
}

/** Segment drivers scan few commons, and dot matrices many. */
const MAX_SEGMENT_COMMONS = 8;

function isSmallGlass(): boolean {
  return shownSource.value.kind !== 'scheme' && (run.value?.panel.rows ?? 0) <= MAX_SEGMENT_COMMONS;
}

/** Those of the selected bench or capture come first, and then those of the project's measurements. */
export const VIEWS: ViewEntry[] = [
  { tab: 'display', caption: 'Display', about: 'The glass, large and over time', applies: () => hasGlass.value },
  { tab: 'traces', caption: 'Traces', about: 'The signals, with findings and measurements', applies: () => true },
  {
    tab: 'bench',
    caption: 'Bench',
    about: 'Parts, wires and a stimulus, as text',
    applies: () => shownSource.value.kind === 'circuit',
  },
  {
    tab: 'study',
    caption: 'Study',
    about: 'Schemes, supplies and sizes compared',
    applies: () => shownSource.value.kind === 'scheme' || project.value.studies.length > 0,
  },
  {
    tab: 'physics',
    caption: 'Real glass',
    about: 'Resistance, response and temperature',
    applies: () => shownSource.value.kind === 'scheme' || shownSource.value.physics !== undefined,
  },
  {
    tab: 'segments',
    caption: 'Segments',
    about: 'Which line lights which segment',
    applies: () => hasSegments() || solvesBytes.value,
  },
  {
    tab: 'bytes',
    caption: 'Bytes',
    about: "A decoder's bytes as text or a bitmap",
    applies: () => decoders.value.length > 0 && !hasGlass.value,
  },
  {
    tab: 'optics',
    caption: 'Optics',
    about: 'A transmission curve and its fit',
    applies: () => project.value.curves.length > 0,
  },
  {
    tab: 'compare',
    caption: 'Measured vs theory',
    about: 'Meter readings against the formulas',
    applies: () => project.value.readings.length > 0,
  },
];

/** As one string, so that it changes only when the set does. */
const applicable = computed(() => VIEWS.flatMap(({ tab, applies }) => (applies() ? [tab] : [])).join());

/** The views that apply, and the one that is open. */
export function offeredViews(open: View['tab']): ViewEntry[] {
  return VIEWS.filter(({ tab }) => tab === open || applicable.value.split(',').includes(tab));
}

export function goTo(tab: View['tab']): void {
  isShowingGallery.value = false;
  changeView({ tab });
}
