import { CancelledError, outcomeOf, type Outcome } from '../../../core/base/errors.ts';
import type { Progress } from '../../../core/base/progress.ts';
import { overwriteGuard, type GuardedInput } from '../files/overwrite-guard.ts';

export type JobTable = Record<string, (input: never, progress: Progress) => unknown>;

export interface JobMessage {
  name: string;
  input: unknown;
  /** One shared number: a busy thread can update it without yielding or flooding a port. */
  fraction: Float64Array;
  /** Shared too. Once it is 1, the job stops at its next report of progress. */
  cancelled: Uint8Array;
}

export interface JobReply {
  outcome: Outcome<unknown>;
  /** The user's files that the job read. */
  inputs: readonly GuardedInput[];
}

/** The worker thread's side of a job. */
export function jobRunner(jobs: JobTable): (message: JobMessage) => Promise<JobReply> {
  return async ({ name, input, fraction, cancelled }) => {
    overwriteGuard.reset();
    const progress: Progress = (done) => {
      if (Atomics.load(cancelled, 0)) throw new CancelledError();
      fraction[0] = done;
    };
    const outcome = await outcomeOf(() => {
      progress(0);
      return jobs[name](input as never, progress);
    });
    return { outcome, inputs: overwriteGuard.inputs };
  };
}
