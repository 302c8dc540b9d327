import { z } from 'zod';
import type { CaptureInfo } from '../capture/capture.ts';
import { REPLAY_CHIPS } from '../chips/registry.ts';
import type { Identification } from '../replay/identify/identify.ts';
import { oneCapture, takes } from './call.ts';

export interface IdentifiedCapture {
  capture: CaptureInfo;
  identification: Identification;
  /** If a display was found: a bench that replays it, or why there can be none. */
  text?: string;
  refusal?: string;
}

const texts = z.record(z.string(), z.string());
const [text, number] = [z.string(), z.number()];
const request = z
  .object({ glass: text, supply: number, map: texts, options: texts, resolution: number, from: number, to: number })
  .partial()
  .extend({ chip: z.enum(Object.keys(REPLAY_CHIPS)) });
/** `source` is what a bench calls the capture. */
const namedCapture = oneCapture.extend({ source: text });

export const REPLAY_CALLS = {
  /** Finds what a capture holds, from a bounded part of it. */
  identifyCapture: takes(namedCapture).gives<IdentifiedCapture>(),
  /** Looks through a capture, and returns the text of a bench that replays it. */
  writeReplayBench: takes(namedCapture.extend({ request })).gives<string>(),
};
