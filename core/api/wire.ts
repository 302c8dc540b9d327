import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

/** MessagePack with typed arrays, so that a socket carries what Electron's structured clone does. */
const extensionCodec = new ExtensionCodec();
[Float64Array, Int8Array].forEach((Numbers, index) =>
  extensionCodec.register({
    type: index + 1,
    encode: (value) =>
      value instanceof Numbers ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // A copy, since the bytes of a message are not aligned.
    decode: (bytes) => new Numbers(new Uint8Array(bytes).buffer),
  }),
);

export function toWire(message: unknown): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true });
}

export function fromWire(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec });
}
