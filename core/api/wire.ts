import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

/** MessagePack with Float64Array, so that a socket carries what Electron's structured clone does. */
const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: 1,
  encode: (value) =>
    value instanceof Float64Array ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
  decode: (bytes) => new Float64Array(Uint8Array.from(bytes).buffer),
});

export function toWire(message: unknown): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true });
}

export function fromWire(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec });
}
