import { expect, test } from 'vitest';
import { REPLAY_CHIPS, PART_TYPES } from '../../../../core/chips/registry.ts';
import { inputs } from '../../../support/rounds.ts';
import { identificationTrials, SETUPS, tally } from '../../../support/unnamed-captures.ts';

test('every chip that can be replayed has a recogniser', () => {
  expect(Object.keys(REPLAY_CHIPS).filter((chip) => !PART_TYPES[chip].replay.recognise)).toEqual([]);
});

test('simulated traffic of every chip, disguised, is never identified wrongly', { timeout: 120_000 }, () => {
  // Simulating a graphic module takes longest, so the quick run has each on one bus.
  const setups = inputs(Object.keys(SETUPS), (setup) => !/^st7565 6800|^st7567|^st7920 \d/.test(setup));
  const trials = identificationTrials({ seed: 1, benches: 1, takes: 1, setups });
  const { right, unsure, wrong } = tally(trials);
  console.log(`Identification: ${right} right, ${unsure} unsure, ${wrong} wrong.`);
  expect(
    trials.filter(({ outcome }) => outcome === 'wrong').map(({ setup, faults }) => `${setup}: ${faults.join()}`),
  ).toEqual([]);
  expect(right).toBeGreaterThan(2 * unsure);
});
