import path from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { CancelledError, InputError } from '../../../../core/base/errors.ts';
import { JobPool } from '../../../../electron/engine/workers/job-pool.ts';

let pool;
beforeEach(() => {
  pool = new JobPool(path.join(import.meta.dirname, 'unruly-worker.ts'), 2);
});
afterEach(() => pool.close());

const echo = (value, milliseconds = 0) => pool.run('echoAfter', { value, milliseconds }, 'Echoing');

test("a job's own error crosses the thread with its kind and place", async () => {
  await expect(pool.run('refuse', null, 'Refusing')).rejects.toEqual(
    new InputError('it is wrong.', { file: 'a.csv', line: 3 }),
  );
});

test.for(['exit', 'throwLater'])('a worker that dies (%s) fails its own job only', async (name) => {
  const jobs = [echo('running', 400), pool.run(name, null, 'Dying'), ...['a', 'b', 'c'].map((value) => echo(value))];
  const [running, dying, ...queued] = await Promise.allSettled(jobs);
  expect(dying.reason.message).toContain('Dying failed because its worker thread stopped');
  expect([running, ...queued].map(({ value }) => value)).toEqual(['running', 'a', 'b', 'c']);
  expect(await echo('later')).toBe('later');
});

test.for(['spin', 'hang'])('a busy job (%s) reports progress, and cancelling stops it and no other', async (name) => {
  let reported = [];
  pool.watch((jobs) => (reported = jobs));
  const spinning = pool.run(name, null, 'Spinning').catch((error) => error);
  await expect.poll(() => reported, { timeout: 20_000 }).toMatchObject([{ label: 'Spinning', fraction: 0.25 }]);
  const bystander = echo('unharmed', 100);
  pool.cancel(reported[0].id);
  expect(await spinning).toBeInstanceOf(CancelledError);
  expect(await bystander).toBe('unharmed');
  expect(reported).toEqual([]);
});

test('a job that heeds its cancellation keeps its thread', async () => {
  const bothThreads = async () => new Set(await Promise.all([1, 2].map(() => pool.run('threadId', null, 'Asking'))));
  await expect.poll(async () => (await bothThreads()).size, { timeout: 20_000 }).toBe(2);
  const threads = await bothThreads();
  // However busy the machine is, the time that it is given does not run out.
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const spinning = pool.run('spin', null, 'Spinning');
  pool.cancelAll();
  await expect(spinning).rejects.toThrow(CancelledError);
  expect(await bothThreads()).toEqual(threads);
});
