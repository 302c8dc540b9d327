export function dot(a: Float64Array, aFrom: number, b: Float64Array, bFrom: number, length: number): number {
  let total = 0;
  for (let index = 0; index < length; index++) total += a[aFrom + index] * b[bFrom + index];
  return total;
}

/**
 * Sets `out` to a·bᵀ, for row-major `a` and `b` whose rows have `length` entries. The RC solver spends its time here.
 * ml-matrix's product allocates, and reads memory twice for each multiplication; blocks of 2×4 read it 0.75 times.
 */
export function multiplyTransposed(out: Float64Array, a: Float64Array, b: Float64Array, length: number): void {
  const rows = (a.length / length) | 0;
  const cols = (b.length / length) | 0;
  const blockedRows = rows & ~1;
  const blockedCols = cols & ~3;
  for (let row = 0; row < blockedRows; row += 2) {
    for (let col = 0; col < blockedCols; col += 4) {
      multiplyBlock(out, row * cols + col, cols, a, row * length, b, col * length, length);
    }
  }
  for (let row = 0; row < rows; row++) {
    for (let col = row < blockedRows ? blockedCols : 0; col < cols; col++) {
      out[row * cols + col] = dot(a, row * length, b, col * length, length);
    }
  }
}

function multiplyBlock(
  out: Float64Array,
  at: number,
  stride: number,
  a: Float64Array,
  aFrom: number,
  b: Float64Array,
  bFrom: number,
  length: number,
): void {
  // prettier-ignore
  let top0 = 0, top1 = 0, top2 = 0, top3 = 0, low0 = 0, low1 = 0, low2 = 0, low3 = 0;
  for (let index = 0; index < length; index++) {
    const top = a[aFrom + index];
    const low = a[aFrom + length + index];
    const b0 = b[bFrom + index];
    const b1 = b[bFrom + length + index];
    const b2 = b[bFrom + 2 * length + index];
    const b3 = b[bFrom + 3 * length + index];
    top0 += top * b0;
    top1 += top * b1;
    top2 += top * b2;
    top3 += top * b3;
    low0 += low * b0;
    low1 += low * b1;
    low2 += low * b2;
    low3 += low * b3;
  }
  out[at] = top0;
  out[at + 1] = top1;
  out[at + 2] = top2;
  out[at + 3] = top3;
  out[at + stride] = low0;
  out[at + stride + 1] = low1;
  out[at + stride + 2] = low2;
  out[at + stride + 3] = low3;
}
