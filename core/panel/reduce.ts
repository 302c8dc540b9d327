export interface RgbaImage {
  width: number;
  height: number;
  /** RGBA bytes. */
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** Averages each line of `from` cells down to `to`, and turns the lines into columns, so that two passes do both ways. */
function reduceAndTurn(source: ArrayLike<number>, from: number, to: number, lines: number): Float32Array {
  const result = new Float32Array(to * lines * 4);
  const cover = to / from;
  for (let cell = 0; cell < from; cell++) {
    // A cell is no wider than a cell of the result, so it falls in two of them at most.
    const target = Math.floor((cell * to) / from);
    const first = Math.min(cover, target + 1 - cell * cover);
    const second = target + 1 < to ? cover - first : 0;
    for (let line = 0; line < lines; line++) {
      const read = (line * from + cell) * 4;
      const write = (target * lines + line) * 4;
      for (let part = 0; part < 4; part++) {
        result[write + part] += first * source[read + part];
        if (second > 0) result[write + lines * 4 + part] += second * source[read + part];
      }
    }
  }
  return result;
}

/** A smaller bitmap whose every pixel is the mean of the area that it covers, so that no thin line is lost. */
export function reduceBitmap(source: RgbaImage, width: number, height: number): RgbaImage {
  const narrowed = reduceAndTurn(source.data, source.width, width, source.height);
  return { width, height, data: new Uint8ClampedArray(reduceAndTurn(narrowed, source.height, height, width)) };
}
