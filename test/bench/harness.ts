import { cpus } from 'node:os';

/** The median of `runs` timed calls in milliseconds, after one untimed call. */
export async function medianMs(work, runs = 9) {
  await work();
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return times.toSorted((a, b) => a - b)[runs >> 1];
}

export const machine = { cpu: cpus()[0].model, cores: cpus().length, node: process.version };
