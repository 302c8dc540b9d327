import { InputError } from '../base/errors.ts';
import type { Observation } from '../base/findings.ts';
import { extent, median } from '../base/numbers.ts';
import { formatPercent, formatSI } from '../base/units.ts';
import { glassOf } from '../panel/integrate.ts';
import { stepOf, type Analysis } from './analysis.ts';
import type { Hints } from './hints.ts';
import { swingOf } from './lines/plateaus.ts';
import type { PreparedLines } from './lines/prepare.ts';
import { changePeriodOf } from './lines/samples.ts';
import { ProbeRefusal } from './refusal.ts';
import { lengthOf } from './statistics.ts';

/** Past any of these, a line's levels can be misread. They are in samples, parts of the swing and parts of a step. */
export const MIN_SAMPLES_A_STEP = 8;
const MAX_NOISE = 0.03;
const MAX_TIME_CONSTANT = 0.2;

/** Something that makes a capture hard to read, and what to do about it. */
interface Obstacle {
  cause: string;
  remedy: string;
}

/** `step` is in ticks. */
function obstaclesIn({ capture, lines, conditions }: PreparedLines, step: number): Obstacle[] {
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

/** Whether a line that swings as far and about as often as the glass's own was left out. */
function hasUnexplainedLine({ capture, drive, cycle }: Analysis, { lines }: PreparedLines): boolean {
  const { com, seg } = glassOf(capture);
  const cycles = lengthOf(capture) / lengthOf(cycle);
  return lines.some(
    (line) =>
      ![...com, ...seg].includes(line.channel) && swingOf(line) > 0.25 * drive.supply && line.plateaus.length > cycles,
  );
}

/** In a capture that is hard to read, a refusal or a line that does not fit says more about the capture than the glass. */
export function doubtIfUnclear(found: Analysis | InputError, prepared: PreparedLines, hints: Hints): Analysis {
  const isRefused = found instanceof InputError;
  const obstacles = obstaclesIn(prepared, isRefused ? prepared.step : Math.min(stepOf(found), 2 * prepared.step));
  const causes = obstacles.map(({ cause }) => cause).join(', and ');
  const remedies = obstacles.map(({ remedy }) => remedy).join(' ');
  const hasFailed = isRefused
    ? found instanceof ProbeRefusal && found.needed === null
    : !hints.com && hasUnexplainedLine(found, prepared);
  if (hasFailed && obstacles.length > 0) {
    const hint = { text: `${remedies} Check too that one channel is a common.` };
    throw new ProbeRefusal('capture-unclear', `The probe cannot tell the drive from this capture: ${causes}.`, hint);
  }
  if (isRefused) throw found;
  // One obstacle is seldom too much, but a bias that no driver has is a sign that it was.
  if (obstacles.length <= (Number.isInteger(found.drive.bias) ? 1 : 0)) return found;
  const message = `The drive and what is lit may have been misread: ${causes}.`;
  const note: Observation = { rule: 'reading-uncertain', severity: 'info', message, hint: { text: remedies } };
  return { ...found, observations: [note, ...found.observations] };
}
