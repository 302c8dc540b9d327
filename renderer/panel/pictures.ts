import { computed } from '@preact/signals';
import { panelPicture, signedPicture } from '../../core/panel/picture.ts';
import { glassResponse, run } from '../state/results.ts';
import { samples } from '../state/selection.ts';
import { view } from '../state/session.ts';

export const panelMap = computed(() => view.value.map);

/** Each row's and each column's voltage under cursor 1. */
export const electrodes = computed(() => {
  const answer = samples.answer.value;
  const levels = answer?.value[0];
  const glass = answer?.input.run.capture.glass;
  if (!levels || !glass) return undefined;
  const { peaks } = answer.input.run;
  const [com, seg] = [glass.com, glass.seg].map((channels) =>
    Float64Array.from(channels, (channel) => levels[channel]),
  );
  return {
    com: signedPicture({ rows: com.length, cols: 1 }, com, peaks.com),
    seg: signedPicture({ rows: 1, cols: seg.length }, seg, peaks.seg),
    reach: peaks.com + peaks.seg,
  };
});

export const picture = computed(() => {
  const panel = run.value?.panel;
  if (!panel) return undefined;
  if (panelMap.value !== 'instant') return panelPicture(panel, panelMap.value, glassResponse.value);
  if (!electrodes.value) return signedPicture(panel, new Float64Array(panel.vrms.length), 1);
  const { com, seg, reach } = electrodes.value;
  const volts = Float64Array.from(
    { length: com.rows * seg.cols },
    (_, index) => com.values[Math.floor(index / seg.cols)] - seg.values[index % seg.cols],
  );
  return signedPicture({ rows: com.rows, cols: seg.cols }, volts, reach);
});
