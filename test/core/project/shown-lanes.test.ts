import { expect, test } from 'vitest';
import { PLAIN_LAYOUT } from '../../../core/project/lane-layout.ts';
import { shownLanes } from '../../../core/project/shown-lanes.ts';

test("a group's lanes gather at its first, as in the window", () => {
  const channels = ['A', 'B', 'C', 'D'].map((name) => ({ name, kind: 'logic' }));
  const styles = ['A', 'D'].map((name) => ({ name, group: 'Bus' }));
  const shown = shownLanes({ ...PLAIN_LAYOUT, order: ['D', 'B'], styles }, { channels });
  expect(shown.map(({ label }) => label)).toEqual(['D', 'A', 'B', 'C']);
});
