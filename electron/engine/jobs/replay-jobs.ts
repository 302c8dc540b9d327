import type { IdentifiedCapture } from '../../../core/api/replay-api.ts';
import { asInputError } from '../../../core/base/errors.ts';
import { captureInfo } from '../../../core/capture/capture.ts';
import type { CaptureReader } from '../../../core/capture/reader.ts';
import { replayBench, type ReplayRequest } from '../../../core/replay/bench.ts';
import { identify } from '../../../core/replay/identify/identify.ts';
import { planFound, planReplay, type OpenRequest } from '../../../core/replay/identify/plan.ts';
import { readerJob } from './reader-job.ts';

interface ReplayJob<Request> {
  source: string;
  request: Request;
}

function identifyCapture(reader: CaptureReader, { source }: { source: string }): IdentifiedCapture {
  const identification = identify(reader);
  const found = { capture: captureInfo(reader.info), identification };
  if (!('chip' in identification)) return found;
  try {
    return { ...found, text: planFound(reader, source, identification).text };
  } catch (error) {
    return { ...found, refusal: asInputError(error).message };
  }
}

export const REPLAY_JOBS = {
  writeReplayBench: readerJob((reader, { source, request }: ReplayJob<ReplayRequest>) =>
    replayBench(reader, source, request),
  ),
  planStoredReplay: readerJob((reader, { source, request }: ReplayJob<OpenRequest>) =>
    planReplay(reader, source, request),
  ),
  identifyStoredCapture: readerJob(identifyCapture),
};
