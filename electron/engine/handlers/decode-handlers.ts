import type { Api } from '../../../core/api/call.ts';
import type { DECODE_CALLS } from '../../../core/api/decode-api.ts';
import type { DecoderCache } from '../cache/decoder-cache.ts';
import type { Engine } from '../engine.ts';

export function decodeHandlers(engine: Engine, decoders: DecoderCache): Api<typeof DECODE_CALLS> {
  return {
    planDecoder: ({ decoder, ...query }) =>
      engine.runOn('planStored', { ...query, setup: decoder }, 'Looking at the bus'),
    byteFrames: ({ decoder, ...query }) =>
      engine.runOn('readByteFrames', { ...query, setup: decoder }, 'Reading the bytes'),
    decode: (query) => engine.cache.retainDuring(async () => (await decoders.locate(query)).decoding),
  };
}
