import { biasOf } from '../addressing/amplitudes.ts';
import type { Drive } from '../addressing/scheme.ts';
import { findingOf, type Finding, type Observation } from '../base/findings.ts';
import { contrastUnknown, explainContrast } from '../diagnosis/contrast.ts';
import { checkBias, checkFlicker } from '../diagnosis/drive.ts';
import { checkMaterial } from '../diagnosis/material.ts';
import { checkRatedVoltage, withSupplyAssumed } from '../diagnosis/rated-voltage.ts';
import type { Thresholds } from '../optics/metrics.ts';
import type { GlassRange } from '../panel/thresholds.ts';
import type { Physics } from '../physics/settings.ts';
import { rangeAtTemperature, thresholdScale } from '../physics/temperature.ts';
import type { Run } from './run.ts';

/** With one of these, a run's voltages are not those that the glass would feel. */
const VOLTAGES_UNKNOWN = ['no-whole-cycle', 'logic-level-assumed'];

export function checkScheme(drive: Drive): Finding[] {
  const observations = [...checkBias({ duty: drive.rows, bias: biasOf(drive) }), ...checkFlicker(drive.frameHz)];
  return observations.map((observation) => findingOf(observation, 0));
}

/** What is known of the glass, best first: its measured curve, its rated voltage, or the bench's `off` and `on`. */
function checkGlass(
  { glass, supply, isReplay }: Run,
  material?: Thresholds,
  physics?: Physics,
  vop?: number,
): Observation[] {
  if (!glass) return [];
  const { lcdSupply } = glass;
  const driven = glass.driven ?? glass.range;
  const judged = (range: GlassRange, observations = checkMaterial(driven, range)): Observation[] => {
    if (lcdSupply?.isAssumed) return [contrastUnknown(lcdSupply)];
    return lcdSupply ? observations.map((found) => explainContrast(found, lcdSupply, driven, range)) : observations;
  };
  if (material) return judged(rangeAtTemperature({ off: material.v10, on: material.v90 }, physics));
  const volts = lcdSupply?.volts ?? supply;
  if (!vop || !volts) return glass.driven ? judged(glass.range) : [];
  const rated = vop * thresholdScale(physics);
  const range = { off: (driven.off * rated) / volts, on: (driven.on * rated) / volts };
  const found = checkRatedVoltage(volts, driven, rated);
  return judged(range, isReplay && !lcdSupply ? found.map(withSupplyAssumed) : found);
}

/** A run's findings, and those that depend on its glass. */
export function diagnose(run: Run, material?: Thresholds, physics?: Physics, vop?: number): Finding[] {
  const { findings, glass, capture } = run;
  if (!glass || (!glass.lcdSupply && findings.some(({ rule }) => VOLTAGES_UNKNOWN.includes(rule)))) return findings;
  const time = glass.span.start * capture.tickSeconds;
  const added = checkGlass(run, material, physics, vop).map((observation) => findingOf(observation, time));
  // After the faults that may be their cause, and before the notes.
  return findings.toSpliced(findings.findLastIndex(({ severity }) => severity !== 'info') + 1, 0, ...added);
}
