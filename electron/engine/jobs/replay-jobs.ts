import { withoutLine } from '../../../core/errors.ts';
import { replayBench, type ReplayRequest } from '../../../core/replay/bench.ts';
import { readCapture, type StoredCapture } from '../store/captures.ts';
import { readStore } from '../store/database.ts';

export function writeReplayBench({
  capture,
  source,
  request,
}: {
  capture: StoredCapture;
  source: string;
  request: ReplayRequest;
}): string {
  try {
    return replayBench(
      readStore(capture.file, (store) => readCapture(store, capture.id)),
      source,
      request,
    );
  } catch (error) {
    throw withoutLine(error);
  }
}
