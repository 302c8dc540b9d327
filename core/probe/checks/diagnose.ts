import type { Observation } from '../../base/findings.ts';
import { extent } from '../../base/numbers.ts';
import { findSamplePeriod } from '../../capture/sample-period.ts';
import { isFault, notesLast } from '../../diagnosis/causes.ts';
import { checkBias, checkFlicker } from '../../diagnosis/drive.ts';
import { glassOf, type PanelVoltages } from '../../panel/integrate.ts';
import { stepOf, type Analysis } from '../analysis.ts';
import type { ProbedDrive } from '../drive.ts';
import type { PreparedLines } from '../lines/prepare.ts';
import { changePeriodOf } from '../lines/samples.ts';
import type { CheckContext } from './context.ts';
import { checkBridges, checkEdges, checkSelections, checkTheory } from './crossings.ts';
import { checkBiasLevels, checkCoupling, checkProbedDc } from './dc.ts';

/** A spacing of changes that is not this much finer than a step is the drive's own, and not the sampling. */
const MIN_CHANGES_A_STEP = 3;

/** A misread level can raise these, so they are only notes where the reading is uncertain. */
const NEED_CLEAR_LEVELS = new Set([
  'bias-level-off',
  'line-stuck',
  'lines-bridged',
  'off-theory',
  'uneven-lines',
  'wrong-bias',
]);

function contextOf(analysis: Analysis, prepared: PreparedLines, panel: PanelVoltages): CheckContext {
  const { capture, observations } = analysis;
  const { com, seg } = glassOf(capture);
  const stuck = observations.flatMap(({ rule, pins = [] }) => (rule === 'line-stuck' ? pins : []));
  const lines = prepared.lines.flatMap((line) => {
    const condition = prepared.conditions.get(line.channel);
    const isUsed = [...com, ...seg].includes(line.channel) && !stuck.includes(capture.channels[line.channel].name);
    if (!condition || !isUsed) return [];
    const { plateaus } = analysis.live?.compress(line) ?? line;
    const { min: low, max: high } = extent(plateaus.map(({ volts }) => volts));
    return [{ ...line, plateaus, low, high, condition }];
  });
  const traces = lines.map(({ channel }) => capture.channels[channel]);
  const periods = [
    extent(traces.map(changePeriodOf)).min,
    findSamplePeriod(capture, traces).seconds / capture.tickSeconds,
  ];
  return {
    ...analysis,
    panel,
    lines,
    commons: com.filter((common) => lines.some(({ channel }) => channel === common)),
    samplePeriod: periods.find((period) => period * MIN_CHANGES_A_STEP < stepOf(analysis)) ?? 1,
  };
}

/** Port pins and two resistors can make no other bias than 1/2, so that is no fault. */
function checkProbedBias(drive: ProbedDrive): Observation[] {
  const hint = {
    text: 'That is all that port pins and a two-resistor divider can make. An LCD driver would give more contrast.',
  };
  return checkBias(drive).map((found) =>
    drive.bias === 2 ? { ...found, rule: 'half-bias', severity: 'info', hint } : found,
  );
}

/** A drive that was assumed may be one of type B, whose frames come twice as often. */
function checkProbedFlicker({ drive, observations }: Analysis): Observation[] {
  const isAssumed = observations.some(({ rule }) => rule === 'drive-assumed');
  return isAssumed && checkFlicker(2 * drive.cycleHz).length === 0 ? [] : checkFlicker(drive.frameHz);
}

/** What is wrong with a drive that was measured on the glass's pins: causes first, then their effects, then notes. */
export function diagnosePins(analysis: Analysis, prepared: PreparedLines, panel: PanelVoltages): Observation[] {
  const context = contextOf(analysis, prepared, panel);
  const dc = checkProbedDc(context);
  const levels = checkBiasLevels(context, dc);
  const bridges = checkBridges(context);
  const edges = checkEdges(context, dc);
  const found = [
    ...analysis.observations,
    ...bridges,
    ...levels,
    ...edges,
    ...(bridges.length + levels.length + edges.length === 0 ? checkSelections(context) : []),
    // These tell of the DC that they cause.
    ...([...levels, ...edges].some(({ severity }) => severity === 'error') ? [] : dc),
  ];
  const isUncertain = found.some(({ rule }) => rule === 'reading-uncertain');
  const isExplained = found.some(isFault);
  return [
    ...found,
    ...(isExplained ? [] : checkTheory(context)),
    ...checkProbedBias(analysis.drive),
    ...checkProbedFlicker(analysis),
    ...checkCoupling(context),
  ]
    .map((one): Observation => (isUncertain && NEED_CLEAR_LEVELS.has(one.rule) ? { ...one, severity: 'info' } : one))
    .toSorted(notesLast);
}
