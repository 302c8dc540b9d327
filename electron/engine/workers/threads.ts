import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { messageOf } from '../../../core/base/errors.ts';
import { clamp } from '../../../core/base/numbers.ts';
import type { JobMessage, JobReply } from './job-runner.ts';

export type Threads = Piscina<JobMessage, JobReply>;

/** Left to itself, V8 lets a busy thread's young generation grow by tens of megabytes, for hardly any speed. */
const MAX_YOUNG_GENERATION_MB = 12;

let early: { workerFile: string; threads: Threads } | undefined;

export function startThreads(workerFile: string, warmThreads: number): Threads {
  if (early?.workerFile === workerFile && warmThreads === 1) {
    const { threads } = early;
    early = undefined;
    return threads;
  }
  void stopEarlyThread();
  const threads: Threads = new Piscina({
    filename: pathToFileURL(workerFile).href,
    minThreads: warmThreads,
    maxThreads: clamp(availableParallelism(), 2, 8),
    idleTimeout: 60_000,
    recordTiming: false,
    resourceLimits: { maxYoungGenerationSizeMb: MAX_YOUNG_GENERATION_MB },
    // Otherwise a thread blocks between jobs and never reaches its event loop, where finished jobs' memory is freed.
    atomics: 'disabled',
  });
  // An error outside any job would otherwise be thrown in the main process.
  return threads.on('error', (error) => console.error(`An idle worker thread stopped: ${messageOf(error)}`));
}

/** Lets a thread load its code while the main thread loads its own. The next `startThreads` takes it over. */
export function startEarlyThread(workerFile: string): void {
  early = { workerFile, threads: startThreads(workerFile, 1) };
}

/** Ends the early thread if nothing took it over. */
export async function stopEarlyThread(): Promise<void> {
  const threads = early?.threads;
  early = undefined;
  await threads?.destroy();
}
