import { jobRunner } from './job-runner.ts';
import { JOBS } from './jobs/registry.ts';

export default jobRunner(JOBS);
