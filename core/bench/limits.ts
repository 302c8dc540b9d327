/** A bench that asks for more is refused. */
export const LIMITS = {
  parts: 256,
  /** Simulated time. */
  seconds: 600,
  /** Timers fired plus nets changed. */
  events: 40_000_000,
  textBytes: 2 ** 20,
} as const;
