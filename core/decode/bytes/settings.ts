import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { parseQuantity } from '../../base/units.ts';

export const BYTE_VIEWS = ['text', 'bitmap', 'bits'] as const;
export const BYTE_KINDS = ['data', 'commands', 'reads', 'all'] as const;
export const BITMAP_ORDERS = ['pages', 'rows'] as const;
export const BIT_ORDERS = ['lsb', 'msb'] as const;
export const MAX_BITMAP_WIDTH = 2048;

/** Every view of bytes says this, so that none is taken for what a glass showed. */
export const NOT_A_GLASS = 'These are bytes from the bus, not a simulated glass.';

/** Which of a decoder's bytes to take, and how to cut them into frames. */
export const byteChoiceSchema = z.object({
  as: z.enum(BYTE_VIEWS),
  /** Left out, it is the first row of words that is not the address. */
  row: z.string().optional(),
  address: z.int().min(0).optional(),
  only: z.enum(BYTE_KINDS).optional(),
  /** Takes the transfers that begin with these bytes, and what follows them. */
  prefix: z.string().optional(),
  /** Of each transfer, after the prefix. */
  skip: z.int().min(0).optional(),
  take: z.int().min(1).optional(),
  /** As `readFrameStart` reads it. Left out, it is guessed. */
  frame: z.string().optional(),
});

/** What is left out is guessed. */
const bitmapShapeSchema = z.object({
  order: z.enum(BITMAP_ORDERS).optional(),
  /** The bit that is at the top of a page, or at the left of a row. */
  firstBit: z.enum(BIT_ORDERS).optional(),
  width: z.int().min(1).max(MAX_BITMAP_WIDTH).optional(),
});

export const byteViewSchema = z.object({
  choice: byteChoiceSchema,
  shape: bitmapShapeSchema,
  isReversed: z.boolean(),
});

export type ByteChoice = z.infer<typeof byteChoiceSchema>;
export type BitmapShape = Required<z.infer<typeof bitmapShapeSchema>>;
export type ByteView = z.infer<typeof byteViewSchema>;

/** Null matches any byte. */
export type BytePattern = (number | null)[];

/** Reads `80 ?? 40`, `0x80,0x40` or `8040`. */
export function readPattern(text: string): BytePattern {
  const words = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((word) => word.replace(/^0x/i, ''));
  if (!words.every((word) => /^(?:[\da-f]|(?:[\da-f]{2}|\?\?)+)$/i.test(word)))
    throw new InputError(`Write bytes in hex, with ?? for any byte, such as "80 ?? 40", not "${text}".`);
  return words
    .flatMap((word) => word.match(/..?/g) ?? [])
    .map((byte) => (byte === '??' ? null : Number.parseInt(byte, 16)));
}

export type FrameStart =
  | { kind: 'transfer' }
  | { kind: 'pause'; seconds: number }
  | { kind: 'length'; bytes: number }
  | { kind: 'after'; pattern: BytePattern };

/** Reads `transfer`, `pause=2ms`, `length=504` or `after=B0 10`. */
export function readFrameStart(text: string): FrameStart {
  const [kind, value = ''] = text.split('=').map((part) => part.trim());
  const number = parseQuantity(value, kind === 'pause' ? 's' : '') ?? 0;
  if (kind === 'transfer') return { kind };
  if (kind === 'pause' && number > 0) return { kind, seconds: number };
  if (kind === 'length' && number >= 1 && Number.isInteger(number)) return { kind, bytes: number };
  if (kind === 'after' && value) return { kind, pattern: readPattern(value) };
  throw new InputError(`A frame's start is written like transfer, pause=2ms, length=504 or after=B0, not "${text}".`);
}
