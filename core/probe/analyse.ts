import { InputError, orInputError } from '../base/errors.ts';
import type { Observation } from '../base/findings.ts';
import { formatSI } from '../base/units.ts';
import type { Capture } from '../capture/capture.ts';
import { integratePanel } from '../panel/integrate.ts';
import type { Analysis } from './analysis.ts';
import { diagnosePins } from './checks/diagnose.ts';
import { analyseDifference } from './difference.ts';
import type { Hints } from './hints.ts';
import { channelsToProbe, USUAL_LOGIC_VOLTS, withLogicAsVolts } from './lines/channels.ts';
import type { Line } from './lines/plateaus.ts';
import { prepareLines, type PreparedLines } from './lines/prepare.ts';
import { analyseOnePolarity } from './one-polarity.ts';
import { noCommon, noDifference, notStaticLogic, ProbeRefusal } from './refusal.ts';
import { analyseScan } from './scan/analyse-scan.ts';
import { isStatic } from './scan/common-shape.ts';
import { findDeadTime } from './scan/dead-time.ts';
import { findCommons } from './scan/find-commons.ts';
import { doubtIfUnclear } from './unclear.ts';

/** Faster than this, square waves on logic channels are clocks and no glass. */
const MAX_STATIC_HZ = 2000;

function analysePins(prepared: PreparedLines, hints: Hints): Analysis {
  const { capture, lines } = prepared;
  const live = findDeadTime(lines, capture);
  const found = findCommons(lines, live, hints);
  const unturned = !found || isStatic(found.scan.commons[0]) ? analyseOnePolarity(capture, lines, hints) : undefined;
  if (unturned) return unturned;
  if (!found) throw noCommon(capture, lines, hints);
  return analyseScan(prepared, live, found, hints);
}

/** The pins' own voltages say more than a difference does, so a channel is read as one if it is named so or they fail. */
function analyseLines(prepared: PreparedLines, hints: Hints): Analysis {
  const { capture, lines, conditions } = prepared;
  const asDifference = (line: Line): Analysis | undefined =>
    analyseDifference(capture, line, conditions.get(line.channel)?.noise ?? 0, hints.duty);
  if (hints.difference !== undefined) {
    const analysis = asDifference(lines[0]);
    if (analysis) return analysis;
    throw noDifference(capture.channels[hints.difference].name);
  }
  const found = orInputError(() => analysePins(prepared, hints));
  const moving = lines.filter(({ plateaus }) => plateaus.length > 1);
  const isAlone = moving.length === 1 && !hints.com && !hints.seg;
  // Lit at 1/2 bias, a crossing can look like a common at 1/4 bias, which so few rows would not use.
  const isUnlikely =
    found instanceof InputError ? found instanceof ProbeRefusal : found.drive.duty < 6 && found.drive.bias > 3.6;
  const analysis = (isAlone && isUnlikely && asDifference(moving[0])) || found;
  if (analysis instanceof InputError) throw analysis;
  return analysis;
}

function analyseLogic(prepared: PreparedLines, hints: Hints): Analysis {
  const found = orInputError(() => analysePins(prepared, hints));
  if (found instanceof ProbeRefusal && !(hints.com && found.needed)) throw notStaticLogic();
  if (found instanceof InputError) throw found;
  if (found.drive.duty > 1 || found.drive.frameHz >= MAX_STATIC_HZ) throw notStaticLogic();
  return found;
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
  const analysis = isLogic
    ? analyseLogic(prepared, hints)
    : doubtIfUnclear(
        orInputError(() => analyseLines(prepared, hints)),
        prepared,
        hints,
      );
  const observations = diagnosePins(analysis, prepared, integratePanel(analysis.capture, analysis.cycle));
  return {
    ...analysis,
    observations: isLogic && !hints.logicLevel ? [...observations, LOGIC_LEVEL_NOTE] : observations,
  };
}
