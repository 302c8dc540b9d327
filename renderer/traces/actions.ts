import { RADIXES } from '../../core/measure/level-text.ts';
import type { Action } from '../shell/action.ts';
import { isExporting } from '../state/captures.ts';
import { changeView, editLayout, layout, view } from '../state/session.ts';
import { exportFigure, FIGURE_FORMATS } from '../ui/figure.ts';
import { exportFindings, exportList } from './dock/records.ts';
import {
  chooseNeighbour,
  joinIntoBus,
  namesOf,
  nudgeLanes,
  picked,
  removeLanes,
  resetLanes,
  restyle,
  showOnly,
  traceDialog,
  type TraceDialog,
} from './lanes/lane-edits.ts';
import { allLanes } from './lanes/lane-list.ts';
import { addMarker, stepToMarker } from './navigation/markers.ts';
import {
  clearCursors,
  fit,
  pan,
  placeCursor,
  pointer,
  snappedTime,
  stepToEdge,
  zoom,
  zoomToCursors,
} from './navigation/navigation.ts';
import { otherSources, overlay, OVERLAY_ACTIONS, startOverlay } from './overlay/overlay.ts';
import { SEARCH_KINDS } from './search/search-bar.tsx';
import { openSearch, stepToMatch } from './search/search.ts';
import { shownFigure } from './shown-figure.ts';

export const ask = (dialog: TraceDialog): void => void (traceDialog.value = dialog);

export function toggleSignals(): void {
  changeView({ showsSignals: !view.value.showsSignals });
}

export function groupPicked(): void {
  picked();
  ask({ kind: 'group' });
}

/** The actions that have keys. */
export const TRACE_KEYS: Action[] = [
  { name: 'Zoom in', keys: ['+', '='], run: () => zoom(0.5) },
  { name: 'Zoom out', keys: ['-'], run: () => zoom(2) },
  { name: 'Fit', keys: ['F'], run: fit },
  { name: 'Zoom to the cursors', keys: ['Z'], run: zoomToCursors },
  { name: 'Pan left', keys: ['Shift+←'], run: () => pan(-0.2) },
  { name: 'Pan right', keys: ['Shift+→'], run: () => pan(0.2) },
  { name: 'Place cursor 1', keys: ['1'], run: () => placeCursor(0, snappedTime(pointer.value ?? 0.5)) },
  { name: 'Place cursor 2', keys: ['2'], run: () => placeCursor(1, snappedTime(pointer.value ?? 0.5)) },
  { name: 'Clear cursors', keys: ['Esc'], run: clearCursors },
  { name: 'Previous edge', keys: ['←'], run: () => stepToEdge(false) },
  { name: 'Next edge', keys: ['→'], run: () => stepToEdge(true) },
  { name: 'Add a marker', keys: ['M'], run: addMarker },
  { name: 'Previous marker', keys: ['['], run: () => stepToMarker(false) },
  { name: 'Next marker', keys: [']'], run: () => stepToMarker(true) },
  { name: 'Search', keys: ['Ctrl+F'], run: () => openSearch() },
  { name: 'Next match', keys: ['N', 'F3'], run: () => stepToMatch(true) },
  { name: 'Previous match', keys: ['Shift+N', 'Shift+F3'], run: () => stepToMatch(false) },
  { name: 'Signals', keys: ['S'], run: toggleSignals },
  { name: 'Add a math lane', keys: ['A'], run: () => ask({ kind: 'formula' }) },
  { name: 'Analog to logic', keys: ['T'], run: () => ask({ kind: 'threshold' }) },
  { name: 'Add a decoder', keys: ['D'], run: () => ask({ kind: 'decoder' }) },
  { name: 'Choose the lane above', keys: ['↑'], run: () => chooseNeighbour(-1) },
  { name: 'Choose the lane below', keys: ['↓'], run: () => chooseNeighbour(1) },
  { name: 'Move lanes up', keys: ['Shift+↑'], run: () => nudgeLanes(-1) },
  { name: 'Move lanes down', keys: ['Shift+↓'], run: () => nudgeLanes(1) },
  { name: 'Rename, recolour or resize a lane', keys: ['F2'], run: () => ask({ kind: 'lane', name: picked()[0].name }) },
  { name: 'Hide lanes', keys: ['H'], run: () => restyle(namesOf(picked()), { isHidden: true }) },
  { name: 'Delete lanes', keys: ['Delete'], run: () => removeLanes(picked()) },
  { name: 'Group lanes', keys: ['G'], run: groupPicked },
  { name: 'Join wires into a bus', keys: ['B'], run: joinIntoBus },
];

export function traceActions(): Action[] {
  const { hidesPixel } = layout.value;
  return [
    ...TRACE_KEYS,
    ...SEARCH_KINDS.map(([kind, caption]) => ({
      name: `Search: ${caption.toLowerCase()}`,
      run: () => openSearch(kind),
    })),
    { name: 'Show every lane', run: () => showOnly(namesOf(allLanes.value)) },
    { name: 'Show only the chosen lanes', run: () => showOnly(namesOf(picked())) },
    { name: 'Ungroup lanes', run: () => restyle(namesOf(picked()), { group: undefined }) },
    { name: `${hidesPixel ? 'Show' : 'Hide'} the pixel's lanes`, run: () => editLayout({ hidesPixel: !hidesPixel }) },
    { name: "Reset the lanes' order and looks", run: resetLanes },
    ...RADIXES.map((radix) => ({
      name: `Show the bus as ${radix === 'ascii' ? 'ASCII' : radix}`,
      run: () => restyle(namesOf(picked()), { radix }),
    })),
    ...(['measurements', 'spectrum', 'findings', 'transfers', 'annotations', 'markers'] as const).map((dock) => ({
      name: `Show the ${dock}`,
      run: () => changeView({ dock }),
    })),
    ...otherSources.value.map((other) => ({ name: `Overlay ${other.name}`, run: () => startOverlay(other) })),
    ...(overlay.value
      ? [...OVERLAY_ACTIONS, { name: 'Remove the overlay', run: () => editLayout({ overlay: null }) }]
      : []),
    ...FIGURE_FORMATS.map((format) => ({
      name: `Export the traces as ${format.toUpperCase()}`,
      run: async () => exportFigure(await shownFigure(), format),
    })),
    { name: 'Export the capture', run: () => (isExporting.value = true) },
    { name: 'Export the findings as CSV', run: exportFindings },
    { name: 'Export the transfers as CSV', run: () => exportList('transfers') },
    { name: 'Export the annotations as CSV', run: () => exportList('annotations') },
  ];
}
