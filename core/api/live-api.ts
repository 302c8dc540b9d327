import { z } from 'zod';
import type { Finding } from '../base/findings.ts';
import { gives, takes } from './call.ts';
import type { FileTicket } from './capture-api.ts';

/** An instrument that sigrok-cli found. */
export interface Device {
  /** As sigrok-cli's `--driver` takes it, such as `fx2lafw:conn=3.26`. */
  driver: string;
  description: string;
  channels: string[];
}

export interface DeviceDetails extends Device {
  /** In the order of their bits in a sample. */
  logicChannels: string[];
  /** The sample rates in hertz, or none if the device takes any within `rateRange`. */
  rates: number[];
  rateRange?: { min: number; max: number };
  /** It can record until it is stopped. */
  isContinuous: boolean;
}

/** A driver's name, and options such as `:conn=/dev/ttyACM0`. Nothing in it can pass for a flag. */
export const DRIVER_PATTERN = /^[a-z0-9][a-z0-9_-]*(?::[a-z_]+=[\w./@+=-]+)*$/i;

export const liveSettingsSchema = z.object({
  driver: z.string().max(200).regex(DRIVER_PATTERN),
  /** In hertz. */
  rate: z.number().positive(),
  /** Left out, all the logic channels are recorded. */
  channels: z.array(z.string()).min(1).optional(),
  /** Left out, it records until it is stopped. */
  seconds: z.number().positive().optional(),
});

export type LiveSettings = z.infer<typeof liveSettingsSchema>;

export const OVERVIEW_BUCKETS = 600;
export const [SEEN_LOW, SEEN_HIGH] = [1, 2];

/** What has been recorded so far, coarsely. */
export interface LiveOverview {
  seconds: number;
  bucketSeconds: number;
  /** Each bucket has `SEEN_LOW`, `SEEN_HIGH` or both. */
  channels: { name: string; buckets: Uint8Array }[];
}

/** The calls that record from an instrument. Only the user starts them: nothing in a project can. */
export const LIVE_CALLS = {
  listDevices: gives<Device[]>(),
  /** Of a device in the last list. */
  describeDevice: takes(liveSettingsSchema.pick({ driver: true })).gives<DeviceDetails>(),
  /** Returns when the recording ends, with a sigrok file to import. */
  recordLive: takes(liveSettingsSchema).gives<{ file: FileTicket; warnings: Finding[] }>(),
  /** Null before the first sample. */
  liveOverview: gives<LiveOverview | null>(),
  stopLive: gives<void>(),
};
