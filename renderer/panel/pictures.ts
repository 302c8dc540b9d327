import { computed } from '@preact/signals';
import { extent, type GridSize } from '../../core/base/numbers.ts';
import { artworkOf } from '../../core/panel/layout.ts';
import { framingOf } from '../../core/panel/orientation.ts';
import { panelPicture, signedPicture, type Picture } from '../../core/panel/picture.ts';
import { evenResponse, glassText } from '../../core/panel/thresholds.ts';
import { frame } from '../physics/animation.ts';
import { mappedArtwork, mappedText } from '../segments/mapped-glass.ts';
import { glassMode, glassResponse, material, run } from '../state/results.ts';
import { samples, seenPanel, shownGlass, shownPanel } from '../state/selection.ts';
import { shownSource, view } from '../state/session.ts';

export const hasErrorMap = computed(() => run.value?.panel.error !== undefined);
export const panelMap = computed(() => (view.value.map === 'error' && !hasErrorMap.value ? 'glass' : view.value.map));

/** Each row's and each column's voltage under cursor 1. */
export const electrodes = computed(() => {
  const answer = samples.answer.value;
  const levels = answer?.value[0];
  const glass = answer?.input.run.capture.glass;
  if (!levels || !glass) return undefined;
  const { ranges } = answer.input.run;
  const [rows, columns] = [glass.com, glass.seg].map((channels) =>
    extent(channels.flatMap((channel) => Object.values(ranges[channel]))),
  );
  const [com, seg] = [glass.com, glass.seg].map((channels) =>
    Float64Array.from(channels, (channel) => levels[channel]),
  );
  // Each side is coloured about the middle of its own swing, which need not be 0 V.
  const strip = (size: GridSize, volts: Float64Array, { min, max }: typeof rows): Picture =>
    signedPicture(
      size,
      volts.map((value) => value - (min + max) / 2),
      (max - min) / 2 || 1,
    );
  return {
    volts: { com, seg },
    com: strip({ rows: com.length, cols: 1 }, com, rows),
    seg: strip({ rows: 1, cols: seg.length }, seg, columns),
    reach: Math.max(rows.max - columns.min, columns.max - rows.min) || 1,
  };
});

/** With no material, the glass suits the contrast setting at the cursor. */
const shownResponse = computed(() =>
  material.value || !shownGlass.value ? glassResponse.value : evenResponse(shownGlass.value.range, glassMode.value),
);

const layout = computed(() => run.value?.glass?.layout);
export const orientation = computed(() => framingOf(layout.value, shownSource.value.orientation));

export const picture = computed(() => {
  const voltages = panelMap.value === 'glass' ? seenPanel : shownPanel;
  const panel = panelMap.value === 'error' ? run.value?.panel : voltages.value;
  if (!panel || panel.vrms.length === 0) return undefined;
  if (panelMap.value === 'glass' && frame.value?.vrms.length === panel.vrms.length)
    return panelPicture({ ...panel, vrms: frame.value.vrms }, 'glass', glassResponse.value);
  if (panelMap.value !== 'instant') return panelPicture(panel, panelMap.value, shownResponse.value);
  if (electrodes.value?.volts.com.length !== panel.rows || electrodes.value.volts.seg.length !== panel.cols) {
    return signedPicture(panel, new Float64Array(panel.vrms.length), 1);
  }
  const {
    volts: { com, seg },
    reach,
  } = electrodes.value;
  return signedPicture(
    panel,
    panel.vrms.map((_, index) => com[Math.floor(index / panel.cols)] - seg[index % panel.cols]),
    reach,
  );
});

const ownArtwork = computed(() => (run.value?.glass ? artworkOf(run.value.glass.layout, run.value.panel) : undefined));

/** A segment map shapes only the picture of the glass. The other maps keep every crossing, mapped or not. */
export const artwork = computed(
  () => (panelMap.value === 'glass' ? mappedArtwork.value : undefined) ?? ownArtwork.value,
);

/** What the glass reads, from its voltages. */
export const shownText = computed(
  () =>
    mappedText.value ??
    (shownGlass.value && seenPanel.value ? glassText(shownGlass.value, seenPanel.value) : undefined),
);
