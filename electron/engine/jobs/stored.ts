import type { Run } from '../../../core/api/engine-api.ts';
import type { Span } from '../../../core/capture/capture.ts';
import type { Finding } from '../../../core/findings.ts';
import { extent } from '../../../core/numbers.ts';
import { glassOf, integratePanel, type PanelVoltages } from '../../../core/panel/integrate.ts';
import { NO_PANEL } from '../../../core/panel/thresholds.ts';
import { withReader, type StoredCapture } from '../store/captures.ts';
import { readStore } from '../store/database.ts';
import { readImportWarnings } from '../store/reports.ts';

/** An imported capture as the window needs it, from its zoom index alone. */
export function describeStored(stored: StoredCapture): Run {
  const { capture, ranges } = withReader(stored, (reader) => ({
    capture: reader.info,
    ranges: reader.info.channels.map(({ kind }, channel) => {
      if (kind !== 'analog') return { min: 0, max: 1 };
      const { low, high } = reader.envelope(channel, reader.info, 1);
      return extent([...low, ...high]);
    }),
  }));
  const warnings = readStore(stored.file, (store) => readImportWarnings(store, stored.id));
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
export function integrateStored({ capture, span }: { capture: StoredCapture; span: Span }): PanelVoltages {
  return withReader(capture, (reader) => {
    const { info } = reader;
    const { com, seg } = glassOf(info);
    const wanted = new Set([...com, ...seg]);
    const unread = { times: new Float64Array(), values: new Float64Array() };
    const channels = info.channels.map((channel, index) => ({
      ...channel,
      ...(wanted.has(index) ? reader.trace(index, span) : unread),
    }));
    return integratePanel({ ...info, channels }, span);
  });
}
