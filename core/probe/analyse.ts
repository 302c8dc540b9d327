import { InputError, orInputError } from '../base/errors.ts';
import type { Observation } from '../base/findings.ts';
import { formatSI } from '../base/units.ts';
import type { Capture } from '../capture/capture.ts';
import { glassOf, integratePanel } from '../panel/integrate.ts';
import { stepOf, type Analysis } from './analysis.ts';
import { diagnosePins } from './checks/diagnose.ts';
import { uncertain } from './checks/notes.ts';
import { analyseDifference } from './difference.ts';
import type { Hints } from './hints.ts';
import { channelsToProbe, USUAL_LOGIC_VOLTS, withLogicAsVolts } from './lines/channels.ts';
import { describeObstacles, obstaclesIn } from './lines/obstacles.ts';
import { swingOf } from './lines/plateaus.ts';
import { prepareLines, type PreparedLines } from './lines/prepare.ts';
import { analyseOnePolarity } from './one-polarity.ts';
import { noCommon, noDifference, notStaticLogic, ProbeRefusal, unclear } from './refusal.ts';
import { analyseScan } from './scan/analyse-scan.ts';
import { isStatic } from './scan/common-shape.ts';
import { findDeadTime } from './scan/dead-time.ts';
import { identify } from './scan/identify.ts';
import { lengthOf } from './statistics.ts';

/** Faster than this, square waves on logic channels are clocks and no glass. */
const MAX_STATIC_HZ = 2000;

function analysePins(prepared: PreparedLines, hints: Hints): Analysis {
  const { capture, lines } = prepared;
  const live = findDeadTime(lines, capture);
  const found = identify(lines, live, hints);
  const unturned = !found || isStatic(found.scan.commons[0]) ? analyseOnePolarity(capture, lines, hints) : undefined;
  if (unturned) return unturned;
  if (!found) throw noCommon(capture, lines, hints);
  return analyseScan(prepared, live, found, hints);
}

/** The pins' own voltages say more than a difference does, so a channel is read as one if it is named so or they fail. */
function analyseLines(prepared: PreparedLines, hints: Hints): Analysis {
  const { capture, lines, conditions } = prepared;
  const moving = lines.filter(({ plateaus }) => plateaus.length > 1);
  const asDifference = (channel: number): Analysis | undefined => {
    const line = lines.find((other) => other.channel === channel);
    return line && analyseDifference(capture, line, conditions.get(channel)?.noise ?? 0, hints.duty);
  };
  if (hints.difference !== undefined) {
    const analysis = asDifference(hints.difference);
    if (analysis) return analysis;
    throw noDifference(capture.channels[hints.difference].name);
  }
  const isAlone = moving.length === 1 && !hints.com && !hints.seg;
  try {
    const analysis = analysePins(prepared, hints);
    // Lit at 1/2 bias, a crossing can look like a common at 1/4 bias, which so few rows would not use.
    const isUnlikely = isAlone && analysis.drive.duty < 6 && analysis.drive.bias > 3.6;
    return (isUnlikely && asDifference(moving[0].channel)) || analysis;
  } catch (error) {
    const analysis = error instanceof ProbeRefusal && isAlone ? asDifference(moving[0].channel) : undefined;
    if (!analysis) throw error;
    return analysis;
  }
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

/** In a capture that is hard to read, a line that does not fit says more about the capture than about the line. */
function analyseClearly(prepared: PreparedLines, hints: Hints): Analysis {
  const found = orInputError(() => analyseLines(prepared, hints));
  const isRefused = found instanceof InputError;
  const obstacles = obstaclesIn(prepared, isRefused ? prepared.step : Math.min(stepOf(found), 2 * prepared.step));
  const isUnclear = isRefused
    ? found instanceof ProbeRefusal && found.needed === null
    : !hints.com && hasUnexplainedLine(found, prepared);
  if (isUnclear && obstacles.length > 0) throw unclear(describeObstacles(obstacles));
  if (isRefused) throw found;
  // One obstacle is seldom too much, but a bias that no driver has is a sign that it was.
  const isUncertain = obstacles.length > (Number.isInteger(found.drive.bias) ? 1 : 0);
  return isUncertain
    ? { ...found, observations: [uncertain(describeObstacles(obstacles)), ...found.observations] }
    : found;
}

function analyseLogic(prepared: PreparedLines, hints: Hints): Analysis {
  try {
    const analysis = analysePins(prepared, hints);
    if (analysis.drive.duty === 1 && analysis.drive.frameHz < MAX_STATIC_HZ) return analysis;
  } catch (error) {
    const isUnrecognised = error instanceof ProbeRefusal && !(hints.com && error.needed);
    if (!isUnrecognised) throw error;
  }
  throw notStaticLogic();
}

const LOGIC_LEVEL_NOTE: Observation = {
  rule: 'logic-level-assumed',
  severity: 'info',
  measured: USUAL_LOGIC_VOLTS,
  unit: 'V',
  message: `Logic channels hold no voltages, so high was taken to be ${formatSI(USUAL_LOGIC_VOLTS, 'V')}. What is lit does not depend on that.`,
  hint: { text: 'Give the logic level to get the true Vrms and DC.', flag: '--logic-level' },
};

/** Finds the drive in a capture that is all in memory, and checks its last cycle. */
export function analyse(source: Capture, hints: Hints): Analysis {
  const wanted = channelsToProbe(source.channels, hints);
  const isLogic = wanted.every((channel) => source.channels[channel].kind === 'logic');
  if (wanted.length === 0) throw notStaticLogic();
  if (!isLogic && wanted.some((channel) => source.channels[channel].kind === 'logic') && !hints.logicLevel)
    throw new InputError('Both analog and logic channels were named.', {}, LOGIC_LEVEL_NOTE.hint);
  const prepared = prepareLines(withLogicAsVolts(source, wanted, hints.logicLevel ?? USUAL_LOGIC_VOLTS), wanted);
  const analysis = isLogic ? analyseLogic(prepared, hints) : analyseClearly(prepared, hints);
  const observations = diagnosePins(analysis, prepared, integratePanel(analysis.capture, analysis.cycle));
  return {
    ...analysis,
    observations: isLogic && !hints.logicLevel ? [...observations, LOGIC_LEVEL_NOTE] : observations,
  };
}
