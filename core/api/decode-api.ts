import { z } from 'zod';
import type { RowSpec } from '../decode/bus.ts';
import type { ByteFrames } from '../decode/bytes/frames.ts';
import { byteChoiceSchema } from '../decode/bytes/settings.ts';
import type { DecoderPlan } from '../decode/plan.ts';
import { decoderSetupSchema } from '../decode/setup.ts';
import { oneCapture, takes } from './call.ts';

/** What a decoder found. The annotations themselves stay in the engine, as lists of records. */
export interface Decoding extends DecoderPlan {
  rows: (RowSpec & { count: number })[];
}

const oneDecoder = oneCapture.extend({ decoder: decoderSetupSchema });
export type OneDecoder = z.infer<typeof oneDecoder>;

export const DECODE_CALLS = {
  /** The lines and settings that it would use. It reads only the first of the traffic. */
  planDecoder: takes(oneDecoder).gives<DecoderPlan>(),
  decode: takes(oneDecoder).gives<Decoding>(),
  byteFrames: takes(oneDecoder.extend({ choice: byteChoiceSchema })).gives<ByteFrames>(),
};
