import type { Capture } from '../../../core/capture/capture.ts';
import { MemorySink } from '../../../core/capture/track.ts';
import { readVcd } from '../../../core/formats/captures/vcd/read.ts';
import { ignoreProgress, type Progress } from '../../../core/progress.ts';
import { InputFile } from './input-file.ts';

/** Reads a whole capture into memory. Call it in a worker. */
export async function loadCapture(
  file: string,
  progress: Progress = ignoreProgress,
): Promise<{ capture: Capture; warnings: string[] }> {
  const input = new InputFile(file);
  async function* blocks(): AsyncGenerator<Uint8Array> {
    yield* input.blocks(0, input.size, (position) => progress(position / input.size));
  }
  try {
    const sink = new MemorySink();
    const { info, warnings } = await readVcd({ name: file, blocks }, sink);
    return { capture: sink.take(info), warnings };
  } finally {
    input.close();
  }
}
