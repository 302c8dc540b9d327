import type { Progress } from '../../../core/base/progress.ts';
import type { Study } from '../../../core/bench/study-settings.ts';
import { planStudy, type StudyResult } from '../../../core/studies/plan.ts';
import type { StudySetup } from '../../../core/studies/setup.ts';
import { CaptureWriter } from '../store/capture-writer.ts';
import { withReaders, type StoredCapture } from '../store/captures.ts';
import { writeStore } from '../store/database.ts';
import { StudyQueue } from '../workers/study-queue.ts';

interface StudyTask {
  study: Study;
  setup: StudySetup;
  /** The captures that its circuit replays, by the names that it gives them. */
  inputs: Record<string, StoredCapture>;
}

export interface StudyShare {
  size: number;
  parts: [index: number, part: unknown][];
}

/** A replay may be of any length, so its run goes to a temporary database, which SQLite makes for an empty name. */
const withTemporaryStore: StudySetup['withSink'] = (run) =>
  writeStore('', (store) => run(new CaptureWriter(store, 'study')), "the study's temporary file");

function withPlan<T>({ study, setup, inputs }: StudyTask, work: (plan: ReturnType<typeof planStudy>) => T): T {
  return withReaders(Object.entries(inputs), (captures) => {
    const replaying = setup.circuit &&
      captures.size > 0 && { circuit: { ...setup.circuit, captures }, withSink: withTemporaryStore };
    return work(planStudy(study, { ...setup, ...replaying }));
  });
}

/** One thread's share. It lasts as long as the whole study, and reports the progress of all threads together. */
function measureStudy(task: StudyTask & { counters: Int32Array }, progress: Progress): StudyShare {
  return withPlan(task, (plan) => {
    const queue = new StudyQueue(task.counters);
    const report = (): void => progress(queue.done / plan.size);
    const parts: StudyShare['parts'] = [];
    for (const index of queue.claim(plan.size)) {
      report();
      parts.push([index, plan.measure(index)]);
    }
    queue.drain(plan.size, report);
    return { size: plan.size, parts };
  });
}

function concludeStudy(task: StudyTask & { parts: unknown[] }, progress: Progress): StudyResult {
  progress(1);
  return withPlan(task, (plan) => plan.conclude(task.parts));
}

export const STUDY_JOBS = { measureStudy, concludeStudy };
