/** Marsaglia's xorshift: the same numbers from the same seed on every machine. Each call gives 0 to `limit` − 1. */
export function seededIntegers(seed: number): (limit: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 8) % limit;
  };
}
