import { floorIndex, gridOf, tabulate } from '../../base/numbers.ts';
import { pictureBits } from '../../chips/recognition/dots.ts';
import { writePng } from '../../panel/png.ts';
import type { ByteFrame, ByteFrames } from './frames.ts';
import type { BitmapShape } from './settings.ts';

/** Controllers put the low bit at the top of a page, and the high bit at the left of a row. */
const USUAL_FIRST_BIT = { pages: 'lsb', rows: 'msb' } as const;
const [MIN_GUESSED_WIDTH, MAX_GUESSED_WIDTH] = [16, 640];
const MAX_GUESSED_BYTES = 10_000;
/** Displays are mostly wider than they are tall, and no more than this many times. */
const MAX_ASPECT = 10;
/** A width that leaves a ragged last line must fit this much better than one that does not. */
const RAGGED_HANDICAP = 2;

export interface DotGrid {
  rows: number;
  cols: number;
  /** 1 for a set bit, row by row. */
  dots: Uint8Array;
}

/** In pages, a byte is eight dots down. In rows, it is eight dots across, and each row starts with a new byte. */
export function bytesAsBitmap(bytes: Uint8Array, { order, firstBit, width }: BitmapShape): DotGrid {
  const isPaged = order === 'pages';
  const stride = isPaged ? width : Math.ceil(width / 8);
  const rows = Math.ceil(bytes.length / stride) * (isPaged ? 8 : 1);
  const dots = new Uint8Array(rows * width);
  bytes.forEach((byte, index) => {
    const [line, place] = [Math.floor(index / stride), index % stride];
    for (let bit = 0; bit < 8; bit++) {
      const [row, col] = isPaged ? [8 * line + bit, place] : [line, 8 * place + bit];
      if (col < width) dots[row * width + col] = (byte >> (firstBit === 'lsb' ? bit : 7 - bit)) & 1;
    }
  });
  return { rows, cols: width, dots };
}

/** Black on white. */
export function bitmapPng({ rows, cols, dots }: DotGrid): Uint8Array {
  const values = Float64Array.from(dots);
  return writePng({ rows, cols, values, min: 0, max: 1, colourOf: (dot) => (dot ? [0, 0, 0] : [255, 255, 255]) });
}

const ONES = tabulate(256, (byte) => byte.toString(2).replaceAll('0', '').length);

/** The share of dots that differ from the one below, where lines of `stride` bytes meet. */
function mismatch(bytes: Uint8Array, stride: number, { order, firstBit }: Omit<BitmapShape, 'width'>): number {
  let differing = 0;
  for (let index = stride; index < bytes.length; index++) {
    const [above, below] = [bytes[index - stride], bytes[index]];
    if (order === 'rows') differing += ONES[above ^ below] / 8;
    // Only one dot of a page touches the next page, so the likeness of whole columns has a say too.
    else
      differing += ((firstBit === 'lsb' ? (above >> 7) ^ below : above ^ (below >> 7)) & 1) + ONES[above ^ below] / 16;
  }
  return differing / Math.max(1, bytes.length - stride);
}

/** At the right width, lines match their neighbours better than they do a little to either side. */
function guessWidth(bytes: Uint8Array, runLength: number | undefined, shape: Omit<BitmapShape, 'width'>): number {
  const [across, down] = shape.order === 'pages' ? [1, 8] : [8, 1];
  const strides = tabulate(MAX_GUESSED_WIDTH / across, (index) => index + 1).filter((stride) => {
    const [width, height] = [stride * across, Math.ceil(bytes.length / stride) * down];
    return (
      width >= MIN_GUESSED_WIDTH && 2 * stride <= bytes.length && width <= MAX_ASPECT * height && 2 * width >= height
    );
  });
  if (runLength && runLength < bytes.length && strides.includes(runLength)) return runLength * across;
  const head = bytes.subarray(0, MAX_GUESSED_BYTES);
  const scores = strides.map((stride) => {
    const [before, here, after] = [stride - 1, stride, stride + 1].map((each) => mismatch(head, each, shape));
    return ((before + after) / 2 - here) / (bytes.length % stride === 0 ? 1 : RAGGED_HANDICAP);
  });
  return (strides[scores.indexOf(Math.max(...scores))] ?? Math.min(bytes.length, MAX_GUESSED_WIDTH / across)) * across;
}

/** The frame with the most detail. */
export function busiestFrame(frames: readonly ByteFrame[]): ByteFrame {
  const detail = frames.map(({ bytes }) =>
    bytes.reduce((count, byte, index) => count + Number(byte !== bytes[index - 1]), 0),
  );
  return frames[detail.indexOf(Math.max(...detail))];
}

/** Fills in what is not `given`, from at least one frame. `guess` says what it filled in. */
export function shapeBitmap(
  { frames, runLength }: Pick<ByteFrames, 'frames' | 'runLength'>,
  given: Partial<BitmapShape>,
): { shape: BitmapShape; guess?: string } {
  const { bytes } = busiestFrame(frames);
  const [first, second = first] = (given.order ? [given.order] : (['pages', 'rows'] as const)).map((order) => {
    const firstBit = given.firstBit ?? USUAL_FIRST_BIT[order];
    const shape = { order, firstBit, width: given.width ?? guessWidth(bytes, runLength, { order, firstBit }) };
    const bitmap = bytesAsBitmap(bytes.subarray(0, MAX_GUESSED_BYTES), shape);
    return { shape, bits: pictureBits(gridOf(bitmap.dots, bitmap)) };
  });
  const { shape } = second.bits > first.bits ? second : first;
  const guessed = [
    ...(given.order ? [] : [`The bytes look like ${shape.order}.`]),
    ...(given.width ? [] : [`The width of ${shape.width} dots is guessed.`]),
  ];
  return { shape, guess: guessed.join(' ') || undefined };
}

/** The frame that is under way at a time in seconds, or the last before it. Earlier than them all, it is the first. */
export function frameIndexAt(frames: readonly ByteFrame[], seconds: number): number {
  const starts = frames.map(({ start }) => start);
  return floorIndex(starts, seconds);
}
