import type { IdentifiedCapture } from '../../../core/api/replay-api.ts';
import { asInputError } from '../../../core/base/errors.ts';
import { captureInfo } from '../../../core/capture/capture.ts';
import { replayBench, type ReplayRequest } from '../../../core/replay/bench.ts';
import { identify } from '../../../core/replay/identify/identify.ts';
import { planFound, planReplay, type OpenRequest, type ReplayPlan } from '../../../core/replay/identify/plan.ts';
import { withReader, type StoredCapture } from '../store/captures.ts';

interface ReplayJob<Request> {
  capture: StoredCapture;
  source: string;
  request: Request;
}

export function writeReplayBench({ capture, source, request }: ReplayJob<ReplayRequest>): string {
  return withReader(capture, (reader) => replayBench(reader, source, request));
}

export function planStoredReplay({ capture, source, request }: ReplayJob<OpenRequest>): ReplayPlan {
  return withReader(capture, (reader) => planReplay(reader, source, request));
}

export function identifyStoredCapture({
  capture,
  source,
}: {
  capture: StoredCapture;
  source: string;
}): IdentifiedCapture {
  return withReader(capture, (reader) => {
    const identification = identify(reader);
    const found = { capture: captureInfo(reader.info), identification };
    if (!('chip' in identification)) return found;
    try {
      return { ...found, text: planFound(reader, source, identification).text };
    } catch (error) {
      return { ...found, refusal: asInputError(error).message };
    }
  });
}
