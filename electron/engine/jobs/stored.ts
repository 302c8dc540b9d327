import { isDeepStrictEqual } from 'node:util';
import { extent } from '../../../core/base/numbers.ts';
import type { Progress } from '../../../core/base/progress.ts';
import type { Span } from '../../../core/capture/capture.ts';
import { TRANSFERS } from '../../../core/capture/records/list.ts';
import { firstDifference } from '../../../core/measure/overlay/first-difference.ts';
import { summarise, type CaptureSummary } from '../../../core/measure/summary.ts';
import { integrateSpan } from '../../../core/panel/integrate-span.ts';
import { NO_PANEL } from '../../../core/panel/thresholds.ts';
import type { Run } from '../../../core/project/run.ts';
import type { StoredReader } from '../store/capture-reader.ts';
import { copyCapture, withReader, type StoredCapture } from '../store/captures.ts';
import { readStore, writeStore } from '../store/database.ts';
import { importFindings, originOf, readOrigin, type Origin } from '../store/origins.ts';
import { readerJob } from './reader-job.ts';

/** Each channel's lowest and highest level, from its zoom index alone. */
export function rangesOf(reader: StoredReader): Run['ranges'] {
  return reader.info.channels.map(({ kind }, channel) => {
    if (kind === 'bus' || kind === 'text') return { min: 0, max: 1 };
    const { low, high } = reader.envelope(channel, reader.info, 1);
    return extent([...low, ...high]);
  });
}

/** An imported capture as the window needs it, from its zoom index alone. */
export function describeStored(stored: StoredCapture): Run {
  const { capture, ranges } = withReader(stored, (reader) => ({ capture: reader.info, ranges: rangesOf(reader) }));
  const findings = importFindings(originOf(stored));
  return {
    captureId: stored.id,
    capture,
    ranges,
    findings,
    glass: null,
    panel: NO_PANEL,
    shades: [],
    transferCount: 0,
    schematic: null,
  };
}

/** The panel over any span of a stored capture, reading only the glass's channels there. */
export const integrateStored = readerJob((reader, { span }: { span: Span }) => integrateSpan(reader, span));

type Duplication = { from: StoredCapture; to: StoredCapture; additions: Partial<Record<keyof Origin, unknown>> };

/** Copies a capture into a file of its own under a new id, adding to the record of what made it. */
export function duplicateCapture({ from, to, additions }: Duplication): void {
  writeStore(to.file, (store) => {
    readStore(from.file, (source) => copyCapture(source, store, from.id, to.id));
    const added = Object.entries(additions).filter(([, value]) => value !== undefined);
    store
      .prepare('UPDATE captures SET origin = ?')
      .run(JSON.stringify(Object.assign({}, readOrigin(store, to.id), Object.fromEntries(added))));
  });
}

function haveSameTransfers(stored: StoredCapture, fresh: StoredCapture): boolean {
  return withReader(stored, (old) =>
    withReader(fresh, (made) => {
      const [ours, theirs] = [old.records(TRANSFERS), made.records(TRANSFERS)];
      const isSame = (_: unknown, page: number): boolean => isDeepStrictEqual(ours.page(page), theirs.page(page));
      return ours.outlines.length === theirs.outlines.length && ours.outlines.every(isSame);
    }),
  );
}

/** Says how they differ, or nothing if they are identical. */
export function compareStored(
  { stored, fresh }: { stored: StoredCapture; fresh: StoredCapture },
  progress: Progress,
): string | undefined {
  const { formatVersion, hadSkips, report } = originOf(stored);
  const difference = withReader(stored, (old) => {
    // A chip that skipped took a moment to wake when the host had finished, which could cost the run one more cycle.
    const endSlack = hadSkips ? 2 * (old.info.glass?.cycleTicks ?? 0) : 0;
    return withReader(fresh, (made) => firstDifference(old, made, progress, endSlack));
  });
  // Findings and transfers were worded differently in format 1.
  if (difference || formatVersion === 1) return difference;
  if (isDeepStrictEqual(report, originOf(fresh).report) && haveSameTransfers(stored, fresh)) return undefined;
  return 'The signals are the same, but the findings, transfers or glass stored with them are not.';
}

export function summariseCapture(capture: StoredCapture, progress: Progress): CaptureSummary {
  return withReader(capture, (reader) => summarise(reader, progress));
}
