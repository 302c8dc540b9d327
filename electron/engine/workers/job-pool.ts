import type { JobStatus } from '../../../core/api/engine-api.ts';
import { CancelledError, messageOf, unwrap } from '../../../core/base/errors.ts';
import { overwriteGuard } from '../files/overwrite-guard.ts';
import type { JobMessage, JobTable } from './job-runner.ts';
import { startThreads, type Threads } from './threads.ts';

/** Progress is sampled, so a job shorter than this is never announced and a dragged slider does not flicker. */
const REPORT_INTERVAL_MS = 100;
/** A new thread is slow for its first seconds, so a cancelled job has this long to stop by itself. */
const GRACE_MS = 500;

interface RunningJob extends Omit<JobMessage, 'input'> {
  label: string;
  abort: AbortController;
}

/** Runs jobs in worker threads. A thread that dies, or has to be ended to cancel its job, is replaced. */
export class JobPool<Jobs extends JobTable> {
  readonly #threads: Threads;
  readonly #running = new Map<number, RunningJob>();
  readonly #listeners = new Set<(jobs: JobStatus[]) => void>();
  #nextId = 1;
  #reporter: NodeJS.Timeout | undefined;
  #hasAnnounced = false;

  constructor(workerFile: string, warmThreads = 1) {
    this.#threads = startThreads(workerFile, warmThreads);
  }

  async run<Name extends keyof Jobs & string>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
    label: string,
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const id = this.#nextId++;
    const fraction = new Float64Array(new SharedArrayBuffer(8));
    const cancelled = new Uint8Array(new SharedArrayBuffer(1));
    const abort = new AbortController();
    this.#running.set(id, { name, label, fraction, cancelled, abort });
    this.#reporter ??= setInterval(() => this.#report(), REPORT_INTERVAL_MS);
    const { outcome, inputs } = await this.#threads
      .run({ name, input, fraction, cancelled }, { signal: abort.signal })
      .catch((error: unknown) => {
        if (cancelled[0] || abort.signal.aborted) throw new CancelledError();
        throw new Error(`${label} failed because its worker thread stopped: ${messageOf(error)}`);
      })
      .finally(() => this.#finish(id));
    if (cancelled[0]) throw new CancelledError();
    overwriteGuard.addInputs(inputs);
    return unwrap(outcome) as Awaited<ReturnType<Jobs[Name]>>;
  }

  cancel(id: number): void {
    const job = this.#running.get(id);
    if (!job) return;
    Atomics.store(job.cancelled, 0, 1);
    setTimeout(() => this.#running.get(id)?.abort.abort(), GRACE_MS).unref();
  }

  cancelAll(except: readonly (keyof Jobs)[] = []): void {
    for (const [id, { name }] of this.#running) if (!except.includes(name)) this.cancel(id);
  }

  /** Returns a function that stops the reports. */
  watch(listener: (jobs: JobStatus[]) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async close(): Promise<void> {
    for (const { abort } of this.#running.values()) abort.abort();
    await this.#threads.destroy();
  }

  #finish(id: number): void {
    this.#running.delete(id);
    if (this.#hasAnnounced) this.#report();
    if (this.#running.size > 0) return;
    clearInterval(this.#reporter);
    this.#reporter = undefined;
  }

  #report(): void {
    const jobs = [...this.#running].map(([id, { label, fraction }]) => ({ id, label, fraction: fraction[0] }));
    this.#hasAnnounced = jobs.length > 0;
    for (const listener of this.#listeners) listener(jobs);
  }
}
