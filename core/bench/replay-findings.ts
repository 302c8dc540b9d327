import { findingOf, type Finding, type Observation } from '../base/findings.ts';
import { extent } from '../base/numbers.ts';
import type { LogicLine } from '../capture/logic-lines.ts';
import { PART_TYPES } from '../chips/registry.ts';
import { causesFirst, isFault, isGarbled, withFolded } from '../diagnosis/causes.ts';
import { checkSampling, neverSelected, nothingReceived, type HostBus } from '../diagnosis/host-bus.ts';
import { countClocks } from '../protocols/clocking.ts';
import { HIGH, LOW } from '../sim/logic.ts';
import type { PartDesign } from '../sim/netlist.ts';
import { shortNameOf } from '../sim/part-type.ts';
import { nanoseconds, TICK_SECONDS } from '../sim/time.ts';
import type { Levels } from '../sim/timing/rules.ts';
import { tiedLine } from './channel-map.ts';
import type { Circuit } from './circuit.ts';
import { checkPinOrder, describeCrossed, type Suspect } from './miswiring.ts';
import type { Replay } from './replay-step.ts';
import { clockingOf, linesOf, sampleTicksOf } from './replayed-chip.ts';
import { readExcerptOf } from './trial.ts';

/** By pin. Undefined unless the capture and the rails alone drive the part's inputs. */
function channelsOf({ pins }: PartDesign, { lines, played }: Replay): Record<string, LogicLine> | undefined {
  const inputs = [...pins.values()].filter(({ spec }) => spec.direction !== 'out' && !spec.isAnalog);
  const isOtherwiseDriven = inputs.some(
    ({ wire }) => wire.host === 'logic' || wire.pins.some(({ spec }) => spec.direction === 'out'),
  );
  if (isOtherwiseDriven || !inputs.some(({ wire }) => lines.has(wire))) return undefined;
  return Object.fromEntries(
    inputs.flatMap(({ name, wire }) => {
      const channel = wire.railVolts === undefined ? lines.get(wire) : tiedLine(wire.railVolts ? HIGH : LOW, played);
      return channel ? [[name, channel]] : [];
    }),
  );
}

/** The first chip that the capture drives. */
function suspectIn(circuit: Circuit, replay: Replay): Suspect | undefined {
  const { findings, transferCount: transfers } = circuit.journal;
  for (const [part, running] of circuit.parts) {
    const chip = PART_TYPES[part.typeName];
    const channels = chip.replay && channelsOf(part, replay);
    const { timing } = running.part;
    const usual = channels && clockingOf(chip, part.options, timing);
    if (!channels || !usual) continue;
    // Some chips take a select that was not captured to be active, which their transfers then show.
    const captured = (levels: Levels): Levels =>
      Object.fromEntries(Object.entries(levels).filter(([pin]) => pin in channels));
    const clocking = transfers > 0 ? { ...usual, selects: usual.selects.map(captured) } : usual;
    const excerpt = { ...readExcerptOf(channels, replay.played), resolution: replay.resolution };
    const lines = linesOf(chip, part.options, excerpt.pins);
    const bus = {
      label: shortNameOf(chip),
      clocking,
      lines,
      counts: countClocks(lines, excerpt, clocking, sampleTicksOf(excerpt)),
    };
    const names = Object.fromEntries(Object.entries(channels).map(([pin, { name }]) => [pin, name]));
    return { part, bus, timing, excerpt, end: replay.played.end, channels: names, findings, transfers };
  }
  return undefined;
}

function checkRate(
  { bus, timing, findings, excerpt }: Suspect,
  { resolution, basis }: Replay,
  reception: Observation[],
): Observation[] {
  const widths = timing.flatMap((rule) =>
    rule.kind === 'width' && rule.pin === bus.clocking.edge[0] && 'min' in rule ? rule.min * TICK_SECONDS : [],
  );
  const seconds = resolution * TICK_SECONDS;
  const sampling = { seconds, ticks: sampleTicksOf(excerpt), isSampled: basis === 'sampling' };
  const unreceived = reception.filter(({ rule }) => rule === 'nothing-received').map((one) => findingOf(one));
  return checkSampling(bus, sampling, extent(widths).min, [...findings.filter(isFault), ...unreceived]);
}

function checkReception({ bus, excerpt, end, findings, transfers }: Suspect): Observation[] {
  if (bus.counts.accesses === 0 && (transfers === 0 || excerpt.end === end)) return [neverSelected(bus)];
  if (findings.some(({ rule }) => rule === 'never-addressed')) return [neverAddressed(bus)];
  return transfers > 0 || isGarbled(findings) ? [] : [nothingReceived(bus)];
}

function neverAddressed({ label }: HostBus): Observation {
  const message = `${label}: nothing reached the chip, because no transfer was addressed to it.`;
  return { rule: 'never-selected', severity: 'warning', message };
}

/** A clock that is too fast for the chip and right for a look-alike is one warning, since the chip may be that one. */
function allowingFaster(findings: Finding[], { part, timing }: Suspect, { resolution }: Replay): Finding[] {
  const { replay, timing: timingOf } = PART_TYPES[part.typeName];
  if (!replay?.faster || typeof timingOf !== 'function') return findings;
  const limits = timingOf(part.supply, { ...part.options, ...replay.faster.options });
  const broken = findings.filter(({ rule }) => timing.some((limit) => limit.rule === rule));
  const isLegal = ({ rule, measured }: Finding): boolean =>
    limits.some(
      (limit) => limit.rule === rule && 'min' in limit && nanoseconds(measured ?? 0) + resolution > limit.min,
    );
  const rate = broken.find(({ rule }) => timing.some((limit) => limit.rule === rule && limit.kind === 'period'));
  if (!rate || !broken.every(isLegal)) return findings;
  const folded = findings.filter(
    (finding) => finding !== rate && (broken.includes(finding) || finding.rule === 'too-close-to-call'),
  );
  const warning: Finding = { ...withFolded(rate, folded, replay.faster.hint), severity: 'warning' };
  return findings.flatMap((finding) => (finding === rate ? warning : folded.includes(finding) ? [] : finding));
}

function hasTies({ bus, excerpt: { pins } }: Suspect): boolean {
  const [clock] = bus.clocking.edge;
  const edges = new Set(pins[clock]?.times.subarray(1));
  return Object.entries(pins).some(([pin, { times }]) => pin !== clock && times.some((time) => edges.has(time)));
}

/** A replay's findings, with what is wrong with the capture as a whole added, and the causes first. */
export function replayFindings(circuit: Circuit, replay: Replay): Finding[] {
  const suspect = suspectIn(circuit, replay);
  const notes = replay.assumed.map((message): Observation => ({ rule: 'assumed', severity: 'info', message }));
  const reception = suspect ? checkReception(suspect) : [];
  const sampling = suspect ? checkRate(suspect, replay, reception) : [];
  const order = suspect && checkPinOrder(suspect, sampling.some(isFault));
  const added = [
    ...(order ? [order.observation] : sampling),
    ...(suspect && replay.crossed.length > 0 ? [describeCrossed(suspect, replay.crossed)] : []),
    ...reception,
    ...notes,
  ].map((observation) => findingOf(observation));
  const idle = added
    .find(({ rule }) => rule === 'never-selected')
    ?.pins.filter((pin) => pin !== suspect?.bus.clocking.edge[0]);
  // A simulator's times are exact, and break a limit finer than their spacing only where two edges coincide.
  const isExact =
    replay.basis === 'spacing' &&
    replay.played.tickSeconds <= TICK_SECONDS &&
    suspect !== undefined &&
    !hasTies(suspect);
  // A select line that is idle is no sign of a broken one.
  const own = circuit.journal.findings.filter(({ rule, pins }) =>
    rule === 'line-stuck' ? !idle?.includes(pins[0]) : !(isExact && rule === 'not-checkable'),
  );
  return causesFirst(
    [...added, ...(suspect ? allowingFaster(own, suspect, replay) : own)],
    suspect?.timing ?? [],
    order?.remaining,
  );
}
