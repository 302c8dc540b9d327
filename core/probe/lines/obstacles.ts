import { extent, median } from '../../base/numbers.ts';
import { formatPercent, formatSI } from '../../base/units.ts';
import { lengthOf } from '../statistics.ts';
import { swingOf } from './plateaus.ts';
import type { PreparedLines } from './prepare.ts';
import { changePeriodOf } from './samples.ts';

/** Past any of these, a line's levels can be misread. They are in samples, parts of the swing and parts of a step. */
const MIN_SAMPLES_A_STEP = 8;
const MAX_NOISE = 0.03;
const MAX_TIME_CONSTANT = 0.2;

/** Something that makes a capture hard to read, and what to do about it. */
export interface Obstacle {
  cause: string;
  remedy: string;
}

/** `step` is in ticks. */
export function obstaclesIn({ capture, lines, conditions }: PreparedLines, step: number): Obstacle[] {
  const swing = extent(lines.map(swingOf)).max;
  const noise = median([...conditions.values()].map((condition) => condition.noise));
  const timeConstant = extent([...conditions.values()].map((condition) => condition.timeConstant)).max;
  const traces = lines.map(({ channel }) => capture.channels[channel]);
  const period = extent(traces.map(changePeriodOf)).min;
  const samples = step / period;
  // Lines that change only at their steps do not show the sample period.
  const isSampled = samples > 2 && traces.some(({ times }) => times.length * period > 0.5 * lengthOf(capture));
  return [
    timeConstant > MAX_TIME_CONSTANT * step && {
      cause: `the edges are slow, with a time constant of ${formatSI(timeConstant * capture.tickSeconds, 's', 2)}`,
      remedy: 'Lower the frame rate or stiffen the bias.',
    },
    isSampled &&
      samples < MIN_SAMPLES_A_STEP && {
        cause: `a step has only about ${Math.round(samples)} samples`,
        remedy: 'Sample at least three times as fast.',
      },
    swing > 0 &&
      noise > MAX_NOISE * swing && {
        cause: `the noise is ${formatPercent(noise / swing, 0)} of the swing`,
        remedy: "Use the scope's bandwidth limit or high-resolution mode.",
      },
  ].filter((obstacle) => obstacle !== false);
}

export function describeObstacles(obstacles: readonly Obstacle[]): Obstacle {
  return {
    cause: obstacles.map(({ cause }) => cause).join(', and '),
    remedy: obstacles.map(({ remedy }) => remedy).join(' '),
  };
}
