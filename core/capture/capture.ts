/**
 * A signal as its changes: `values[i]` holds from `times[i]` until `times[i + 1]`, or to the capture's end.
 * Times are whole ticks in ascending order, exact up to 2^53, and may be negative.
 */
export interface Trace {
  times: Float64Array;
  values: Float64Array;
}

/** Analog values are volts. Logic values are 0, 1, 2 (X) and 3 (Z). */
export const CHANNEL_KINDS = ['analog', 'logic'] as const;
export type ChannelKind = (typeof CHANNEL_KINDS)[number];

export interface ChannelInfo {
  name: string;
  kind: ChannelKind;
}

export interface Channel extends ChannelInfo, Trace {}

/** From `start` up to, but not including, `end`, in ticks. */
export interface Span {
  start: number;
  end: number;
}

/** Which channels, by index, drive a panel's rows (COM) and columns (SEG). */
export interface Glass {
  com: number[];
  seg: number[];
  /** The length of one AC cycle. */
  cycleTicks: number;
}

/** All of a capture but its signals: small enough to hand to the window. */
export interface CaptureInfo extends Span {
  tickSeconds: number;
  channels: ChannelInfo[];
  glass: Glass | null;
}

/** Simulated and imported recordings alike. Every channel has a value at `start`. */
export interface Capture extends CaptureInfo {
  channels: Channel[];
}

/** A channel, or one channel minus another, by index. */
export interface Lane {
  channel: number;
  minus?: number;
}

export function captureInfo({ tickSeconds, start, end, glass, channels }: CaptureInfo): CaptureInfo {
  return { tickSeconds, start, end, glass, channels: channels.map(({ name, kind }) => ({ name, kind })) };
}

export function laneName({ channels }: CaptureInfo, { channel, minus }: Lane): string {
  return minus === undefined ? channels[channel].name : `${channels[channel].name} − ${channels[minus].name}`;
}

/** Seconds to ticks, forgiving the rounding that would put a typed edge a hair off its tick. */
export function toTicks({ tickSeconds }: CaptureInfo, seconds: number): number {
  const ticks = seconds / tickSeconds;
  return Math.abs(ticks - Math.round(ticks)) < 1e-9 ? Math.round(ticks) : ticks;
}
