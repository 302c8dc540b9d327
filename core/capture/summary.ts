import type { Capture, ChannelInfo } from './capture.ts';
import { measure, type Measurement } from './measure.ts';

export type ChannelSummary = ChannelInfo & Pick<Measurement, 'changes'> & Partial<Measurement>;

export interface CaptureSummary {
  duration: number;
  tickSeconds: number;
  channels: ChannelSummary[];
}

export function summarise(capture: Capture): CaptureSummary {
  return {
    duration: (capture.end - capture.start) * capture.tickSeconds,
    tickSeconds: capture.tickSeconds,
    channels: capture.channels.map((channel) => {
      const { name, kind } = channel;
      const figures = measure(channel, capture);
      return kind === 'analog' ? { name, kind, ...figures } : { name, kind, changes: figures.changes };
    }),
  };
}
