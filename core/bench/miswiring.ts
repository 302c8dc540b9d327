import type { Finding, Observation } from '../base/findings.ts';
import { expandNames } from '../base/names.ts';
import type { Evidence, PinTraces } from '../chips/initial-state.ts';
import { PART_TYPES } from '../chips/registry.ts';
import { isFault, isGarbled } from '../diagnosis/causes.ts';
import type { HostBus } from '../diagnosis/host-bus.ts';
import { countClocks, type ClockCounts } from '../protocols/clocking.ts';
import type { PartDesign } from '../sim/netlist.ts';
import type { TimingRule } from '../sim/timing/rules.ts';
import { commonScope, isReplayable, tieOf, UNMAPPED } from './channel-map.ts';
import { likelyOrders, reordered, type Order } from './pin-orders.ts';
import { isMoving, linesOf, sampleTicksOf } from './replayed-chip.ts';
import { excerptOf, runTrial, type Excerpt, type Trial } from './trial.ts';

/** Enough for a set-up and a screen, and few enough to try a hundred orders. */
const CHANGES_TRIED = 600;
/** Another order must be 2 to this power times likelier, by the chip's own measure. */
const BITS_TO_TELL = 14;
const MAX_TRIALS = 64;
/** Data changes at most once a clock, so the true clock has far more edges than a data line in its place. */
const CLOCK_GAIN = 1.5;

export interface Suspect {
  part: PartDesign;
  bus: HostBus;
  timing: readonly TimingRule[];
  excerpt: Excerpt;
  /** Of all that was replayed. */
  end: number;
  /** The capture's channel on each pin. */
  channels: Record<string, string>;
  /** What the whole run gave. */
  findings: readonly Finding[];
  transfers: number;
}

/** The likeliest first, of those that score at least `least`. */
function bestOrders({ part, channels }: Suspect, score: (order: Order) => number, least: number): Order[] {
  const inputs = [...part.pins.values()].filter(({ name, spec }) => isReplayable(spec) && !tieOf(channels[name]));
  return likelyOrders(
    inputs.map(({ name }) => name),
    (pin) => pin in channels,
  )
    .filter((order) => inputs.every(({ name, spec }) => !spec.isEssential || (order[name] ?? name) in channels))
    .map((order) => ({ order, merit: score(order) }))
    .filter(({ merit }) => merit >= least)
    .toSorted((a, b) => b.merit - a.merit)
    .slice(0, MAX_TRIALS)
    .map(({ order }) => order);
}

function tryOrder({ part }: Suspect, excerpt: Excerpt, order: Order): Trial {
  const pins = reordered(excerpt.pins, order);
  const found = PART_TYPES[part.typeName].replay?.detectStart?.(pins, excerpt.tickSeconds, textOptions(part));
  const options = Object.entries({ ...part.options, ...found?.options }).filter(([, value]) => value !== undefined);
  return runTrial(
    { type: part.typeName, supply: part.supply, ...Object.fromEntries(options) },
    { ...excerpt, pins },
    found?.ties,
  );
}

/** The pins of some chips depend on their `bus`. */
const textOptions = ({ options: { bus } }: PartDesign): Record<string, string> =>
  typeof bus === 'string' ? { bus } : {};

const lacksSetUp = ({ findings }: Trial): boolean => findings.some(({ rule }) => rule === 'started-mid-traffic');

interface Search {
  orders: Order[];
  isBetter: (order: Order, trial: Trial) => boolean;
}

/** With no evidence of its own to go by, almost any order is clean on a chip with few rules, so more is asked of one. */
function searchByClocks(suspect: Suspect, excerpt: Excerpt): Search | undefined {
  const { part, bus, findings, transfers } = suspect;
  const count = (order: Order): ClockCounts => {
    const lines = linesOf(PART_TYPES[part.typeName], part.options, reordered(excerpt.pins, order));
    return countClocks(lines, excerpt, bus.clocking, sampleTicksOf(excerpt));
  };
  const { edges, accesses, unclocked } = count({});
  if (transfers > 0 && !findings.some(isFault) && unclocked < accesses / 2) return undefined;
  const own = tryOrder(suspect, excerpt, {});
  const hasWrongData = transfers === 0 || isGarbled(own.findings) || (lacksSetUp(own) && isGarbled(findings));
  const accessesIn = (order: Order): number => {
    if (!Object.values(order).every((from) => isMoving(excerpt.pins[from]))) return -1;
    const other = count(order);
    return other.accesses >= 0.9 * other.edges && other.unclocked < other.accesses / 4 ? other.accesses : -1;
  };
  const isBetter = (order: Order, trial: Trial): boolean => {
    const faults = (excerpt.end === suspect.end ? trial.withEnd : trial.findings).filter(isFault);
    if (isGarbled(faults) || faults.some(({ rule }) => !findings.some((known) => known.rule === rule))) return false;
    const findsTheClock = accessesIn(order) >= CLOCK_GAIN * edges;
    return transfers === 0 || findsTheClock || (!lacksSetUp(trial) && trial.transfers >= own.transfers);
  };
  return { orders: bestOrders(suspect, accessesIn, Math.max(1, hasWrongData ? edges : CLOCK_GAIN * edges)), isBetter };
}

function searchByEvidence(
  suspect: Suspect,
  { pins }: Excerpt,
  evidence: (pins: PinTraces) => Evidence,
  hasLostEdges: boolean,
): Search | undefined {
  const own = evidence(pins);
  if (own.isPlain) return undefined;
  const bitsOf = (order: Order): number => evidence(reordered(pins, order)).bits;
  const orders = bestOrders(suspect, bitsOf, Math.max(0, own.bits) + BITS_TO_TELL);
  // A stuck data line is as much a fault on any other data pin, though the text may then look likelier.
  const hasStuckLine = suspect.findings.some(({ rule }) => rule === 'line-stuck');
  const keepsStuckLine = (order: Order): boolean =>
    expandNames(suspect.bus.clocking.data)
      .filter((pin) => hasStuckLine || (pin in order && Object.keys(order).length === 2))
      .map((pin) => order[pin] ?? pin)
      .some((from) => from in pins && !isMoving(pins[from]));
  const isBetter = (order: Order, trial: Trial): boolean =>
    !isGarbled(trial.findings) && !keepsStuckLine(order) && (!hasLostEdges || evidence(reordered(pins, order)).isPlain);
  return { orders, isBetter };
}

/** As `--map` takes them. */
function mapOf({ channels }: Suspect, order: Order): string[] {
  const scope = commonScope(Object.values(channels).filter((name) => !tieOf(name)));
  return Object.keys(order)
    .toSorted()
    .map((pin) => `${pin}=${channels[order[pin]]?.slice(scope.length) ?? UNMAPPED}`);
}

/** For pins that were found from the traffic, and against their channels' names. */
export function describeCrossed(suspect: Suspect, pins: string[]): Observation {
  const map = mapOf(suspect, Object.fromEntries(pins.map((pin) => [pin, pin])));
  return {
    rule: 'miswired',
    severity: 'warning',
    pins,
    message: `${suspect.bus.label}: the traffic decodes cleanly with ${map.join(', ')} (pin=channel), and not as the channels are named. The picture is for that order.`,
    hint: { text: 'If the real display is wrong, move its wires to match. If not, the probes are mixed up.' },
  };
}

function describe(suspect: Suspect, order: Order): Observation {
  const { bus } = suspect;
  const pins = Object.keys(order).toSorted();
  const map = mapOf(suspect, order);
  return {
    rule: 'miswired',
    severity: 'error',
    pins,
    message: `${bus.label}: the traffic makes no sense on these pins, but decodes cleanly with ${map.join(', ')} (pin=channel).`,
    hint: {
      text: 'If the real display is wrong too, move its wires to match. If not, change the pin map.',
      flag: `--map ${map.join(',')}`,
    },
  };
}

/** Looks for another order of the pins that decodes cleanly. `remaining` are the rules of timing that it breaks too. */
export function checkPinOrder(
  suspect: Suspect,
  hasLostEdges: boolean,
): { observation: Observation; remaining: Set<string> } | undefined {
  const excerpt = excerptOf(suspect.excerpt.pins, suspect.excerpt, CHANGES_TRIED);
  const evidence = PART_TYPES[suspect.part.typeName].replay?.evidence;
  // With edges lost, some order or other may happen to decode, so only a chip's own evidence counts then.
  if (hasLostEdges && !evidence) return undefined;
  const search = evidence
    ? searchByEvidence(suspect, excerpt, evidence, hasLostEdges)
    : searchByClocks(suspect, excerpt);
  for (const order of search?.orders ?? []) {
    const trial = tryOrder(suspect, excerpt, order);
    if (trial.transfers === 0 || !search?.isBetter(order, trial)) continue;
    const remaining = new Set(trial.findings.filter(isFault).map(({ rule }) => rule));
    return { observation: describe(suspect, order), remaining };
  }
  return undefined;
}
