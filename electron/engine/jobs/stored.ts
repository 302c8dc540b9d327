import type { Run } from '../../../core/api/engine-api.ts';
import type { Span } from '../../../core/capture/capture.ts';
import type { Finding } from '../../../core/findings.ts';
import { extent } from '../../../core/numbers.ts';
import { glassOf, integratePanel, type PanelVoltages } from '../../../core/panel/integrate.ts';
import { NO_PANEL } from '../../../core/panel/thresholds.ts';
import { readEnvelopes } from '../capture-queries.ts';
import { readCaptureInfo, traceReader, type StoredCapture } from '../store/captures.ts';
import { readStore } from '../store/database.ts';
import { readImportWarnings } from '../store/reports.ts';

/** An imported capture as the window needs it, from its zoom index alone. */
export function describeStored(stored: StoredCapture): Run {
  const { capture, warnings } = readStore(stored.file, (store) => ({
    capture: readCaptureInfo(store, stored.id),
    warnings: readImportWarnings(store, stored.id),
  }));
  const lanes = capture.channels.flatMap(({ kind }, channel) => (kind === 'analog' ? { channel } : []));
  const ranges = capture.channels.map(() => ({ min: 0, max: 1 }));
  readEnvelopes(stored, { lanes, span: capture, buckets: 1 }).forEach(({ low, high }, index) => {
    ranges[lanes[index].channel] = extent([...low, ...high]);
  });
  const findings = warnings.map((message): Finding => ({
    rule: 'import',
    severity: 'warning',
    time: null,
    pins: [],
    measured: null,
    limit: null,
    count: 1,
    message,
  }));
  return {
    captureId: stored.id,
    capture,
    ranges,
    findings,
    glass: null,
    panel: NO_PANEL,
    shades: [],
    transfers: [],
    schematic: null,
  };
}

/** The panel over any span of a stored capture, reading only the glass's channels there. */
export function integrateStored({
  capture: { file, id },
  span,
}: {
  capture: StoredCapture;
  span: Span;
}): PanelVoltages {
  return readStore(file, (store) => {
    const info = readCaptureInfo(store, id);
    const { com, seg } = glassOf(info);
    const wanted = new Set([...com, ...seg]);
    const read = traceReader(store, id);
    const unread = { times: new Float64Array(), values: new Float64Array() };
    const channels = info.channels.map((channel, index) => ({
      ...channel,
      ...(wanted.has(index) ? read(index, span) : unread),
    }));
    return integratePanel({ ...info, channels }, span);
  });
}
