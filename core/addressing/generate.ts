import type { Capture, Channel } from '../capture/capture.ts';
import { TraceBuilder } from '../capture/trace-builder.ts';
import { tabulate } from '../numbers.ts';
import { fitImage, type ShadeImage } from '../panel/image.ts';
import { ignoreProgress, type Progress } from '../progress.ts';
import { resolvedOptions, SCHEMES } from './registry.ts';
import type { Drive } from './scheme.ts';

/** One AC cycle of every row and column waveform. A tick is one slot, so every edge is exact. */
export function generate(drive: Drive, image: ShadeImage, progress: Progress = ignoreProgress): Capture {
  const { rows, cols } = drive;
  const waveforms = SCHEMES[drive.scheme].waveforms(
    { ...drive, options: resolvedOptions(drive) },
    fitImage(image, drive),
  );
  const builder = new TraceBuilder();
  const channels: Channel[] = [];
  for (let row = 0; row < rows; row++) {
    waveforms.drawRow(row, builder);
    channels.push({ name: `COM${row}`, kind: 'analog', ...builder.take() });
  }
  for (let col = 0; col < cols; col++) {
    waveforms.drawColumn(col, builder);
    channels.push({ name: `SEG${col}`, kind: 'analog', ...builder.take() });
    progress((col + 1) / cols);
  }
  const cycleTicks = waveforms.slotsPerFrame * waveforms.framesPerCycle;
  return {
    tickSeconds: 1 / (drive.frameHz * waveforms.slotsPerFrame),
    start: 0,
    end: cycleTicks,
    channels,
    glass: { com: tabulate(rows, (row) => row), seg: tabulate(cols, (col) => rows + col), cycleTicks },
  };
}
