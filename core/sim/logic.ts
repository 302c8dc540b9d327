export const LOW = 0;
export const HIGH = 1;
/** Driven, but to no known level. */
export const X = 2;
/** Not driven. */
export const Z = 3;

/** Simulated time counts whole nanoseconds. */
export const TICK_SECONDS = 1e-9;

export function nanoseconds(seconds: number): number {
  return Math.round(seconds / TICK_SECONDS);
}

export function hex(value: number, digits = 2): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}
