import type { Reporter } from '../journal.ts';
import { levelName } from '../logic.ts';
import { Reader } from '../net.ts';
import type { Part, PartObservation } from '../part.ts';
import { formatTicks, TICK_SECONDS } from '../time.ts';
import { areAt, canApply, IntervalCheck, pinList, resolutionOf } from './interval-check.ts';
import { DataChange, netsAt } from './occasion.ts';
import { limitOf, type IntervalRule, type TimingRule } from './rules.ts';
import { signalOf } from './strobe.ts';

function watchStable(rule: Extract<TimingRule, { kind: 'stable' }>, part: Part): void {
  const data = new DataChange(part, rule.pins);
  const { signal: strobe, nets } = signalOf(part, rule.pin);
  const when = netsAt(rule.when ?? {}, part);
  // In a capture, a strobe that is active from the start is a pin not yet driven, and no pulse.
  let pulses = rule.sparesFirstPulse ? -1 : Number(!part.isReplayed(rule.pin));
  const reader = new Reader(() => {
    if (strobe.level !== rule.level) return;
    if (strobe.changed) pulses++;
    if (strobe.changed || pulses < 1 || !areAt(when) || !data.happened()) return;
    const moved = data.movedNets;
    const state =
      nets.length > 1
        ? `${nets.map((net) => part.pinName(net)).join(' and ')} were active`
        : `${rule.pin} was ${levelName(rule.level)}`;
    part.report({
      rule: rule.rule,
      severity: 'error',
      nets: [...moved, ...nets],
      message: `${pinList(part, moved)} changed while ${state}.`,
      hint: `Set ${pinList(part, data.nets)} before the pulse.`,
    });
  });
  for (const net of [...data.nets, ...nets]) net.watch(reader);
}

function reportUnchecked(part: Part, rules: readonly IntervalRule[]): void {
  const { resolution } = part.kernel;
  const limits = new Map(rules.map((rule) => [rule.rule, limitOf(rule)]));
  const list = [...limits].map(([name, limit]) => `${name} (${formatTicks(limit)})`).join(', ');
  part.report({
    rule: 'not-checkable',
    severity: 'info',
    message: `some limits are not checkable with a sample every ${formatTicks(resolution)}: ${list}.`,
    hint: 'Capture at a higher rate to check them.',
    measured: resolution * TICK_SECONDS,
    limit: Math.min(...limits.values()) * TICK_SECONDS,
    unit: 's',
  });
}

/**
 * Holds a part to the timing rules that its type declares, as far as the host's times are known.
 * Returns what to call when the run is over.
 */
export function watchTiming(part: Part): () => void {
  const resolution = resolutionOf(part);
  const unchecked: IntervalRule[] = [];
  const broken = new Set<string>();
  const implied: { by: string; report: Reporter; tick: number }[] = [];
  const reporterOf = ({ impliedBy: by }: IntervalRule, observation: PartObservation): Reporter => {
    const report = part.reporterOf(observation);
    broken.add(observation.rule);
    return by ? (tick) => broken.has(by) || implied.push({ by, report, tick }) : report;
  };
  for (const rule of part.timing.filter((each) => canApply(each, part))) {
    if (rule.kind === 'stable') watchStable(rule, part);
    else if (limitOf(rule) >= resolution) new IntervalCheck(rule, part, (seen) => reporterOf(rule, seen)).watch();
    else if (limitOf(rule) > 0) unchecked.push(rule);
  }
  if (unchecked.length > 0) reportUnchecked(part, unchecked);
  return () => {
    for (const { by, report, tick } of implied) if (!broken.has(by)) report(tick);
  };
}
