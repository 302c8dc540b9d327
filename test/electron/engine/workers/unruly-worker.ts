import { threadId } from 'node:worker_threads';
import { InputError } from '../../../../core/base/errors.ts';
import { jobRunner } from '../../../../electron/engine/workers/job-runner.ts';

export default jobRunner({
  echoAfter: ({ value, milliseconds }) => new Promise((resolve) => setTimeout(resolve, milliseconds, value)),
  refuse: () => {
    throw new InputError('it is wrong.', { file: 'a.csv', line: 3 });
  },
  exit: () => process.exit(7),
  throwLater: () =>
    new Promise(() => {
      setTimeout(() => {
        throw new Error('out of the blue');
      });
    }),
  spin: (_, progress) => {
    for (;;) progress(0.25);
  },
  hang: (_, progress) => {
    progress(0.25);
    for (;;);
  },
  threadId: () => threadId,
});
