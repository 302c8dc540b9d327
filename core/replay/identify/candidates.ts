import { sortedUnique } from '../../base/numbers.ts';
import { namedAs, tieOf, UNMAPPED } from '../../bench/channel-map.ts';
import { orderCost } from '../../chips/recognition/data-order.ts';
import {
  isSameSignal,
  priorBits,
  TIED_LOW,
  type Prior,
  type Recognition,
  type TrafficSample,
  type Wiring,
} from '../../chips/recognition/recogniser.ts';
import { PART_TYPES } from '../../chips/registry.ts';
import { defaultOptions, pinsOf } from '../../sim/part-type.ts';
import { entrancesOf } from '../chain.ts';

/** A chip or a wiring that leads the next by fewer bits than this may be the wrong one. */
export const MIN_LEAD = 4;
/** For each pin that its channel is named after. Two of them settle a tie between two lines, and no more than a tie. */
const NAME_BITS = MIN_LEAD / 2;
/** A tidier picture outweighs a command or two, but no more. */
const MAX_PICTURE_LEAD = 2 * MIN_LEAD;

type Texts = Record<string, string>;

/** One way to read a capture. */
export interface Candidate {
  chip: string;
  /** For each pin that was found or given, its channel. */
  map: Texts;
  /** How strongly the traffic speaks for it, in bits. */
  score: number;
  evidence: string[];
  doubts: string[];
}

function priorOf(chip: string, traffic: TrafficSample, given: Texts): Prior {
  const named = new Set<string>();
  for (const { type, options } of traffic.hasNames ? entrancesOf(chip) : [])
    for (const [pin, { aliases = [], isAnalog }] of pinsOf(PART_TYPES[type], {
      ...defaultOptions(PART_TYPES[type]),
      ...options,
    }))
      for (const { name } of isAnalog ? [] : namedAs(traffic.lines, [pin, ...aliases])) named.add(`${pin}=${name}`);
  const taken = new Set(Object.values(given));
  const moving = new Set(traffic.lines.map(({ name }) => name));
  return (pin, line) => {
    if (given[pin] === line.name) return NAME_BITS;
    if (line === TIED_LOW) return moving.has(given[pin]) ? -Infinity : 0;
    if (moving.has(given[pin]) || taken.has(line.name)) return -Infinity;
    return named.has(`${pin}=${line.name}`) ? NAME_BITS : 0;
  };
}

/** People clip a bus's lines to neighbouring channels, mostly upwards, which chance would seldom do. */
function neighbourBits(wiring: Wiring): number {
  const data = Object.keys(wiring)
    .filter((pin) => /^(?:D|BUS)\d$/.test(pin))
    .toSorted();
  const steps = new Set(data.slice(1).map((pin, bit) => wiring[pin].index - wiring[data[bit]].index));
  if (steps.size > 1 || !(steps.has(1) || steps.has(-1))) return 0;
  return orderCost(data.length) / 2 + (steps.has(1) ? 1 : 0);
}

/** The pins that two wirings put on different signals. One that merely lacks a pin is no rival. */
function disputedPins(a: Wiring, b: Wiring): string[] {
  return Object.keys(a).filter((pin) => pin in b && a[pin].index !== b[pin].index && !isSameSignal(a[pin], b[pin]));
}

/** Each one's picture against that of the order of the same lines which the commands favour. */
function pictureLeads(all: readonly Recognition[]): number[] {
  const linesOf = ({ wiring }: Recognition): string =>
    sortedUnique(Object.values(wiring).map(({ index }) => index || 0)).join();
  const drawn = all.filter(({ picture }) => picture !== undefined);
  const groups = Map.groupBy(
    drawn.toSorted((a, b) => b.bits - a.bits || (b.picture ?? 0) - (a.picture ?? 0)),
    linesOf,
  );
  return all.map((found) =>
    found.picture === undefined
      ? 0
      : Math.min(MAX_PICTURE_LEAD, found.picture - (groups.get(linesOf(found))?.[0].picture ?? 0)),
  );
}

/** The best first, without those that the user has ruled out. */
function ranked(all: readonly Recognition[], prior: Prior): (Recognition & { rank: number })[] {
  const leads = pictureLeads(all);
  return all
    .map((found, index) => {
      const { bits, fit = 0, wiring } = found;
      return { ...found, rank: bits + fit + leads[index] + priorBits(prior, wiring) + neighbourBits(wiring) };
    })
    .filter(({ rank }) => rank > -Infinity)
    .toSorted((a, b) => b.rank - a.rank);
}

/** The best wiring of one chip that agrees with the pins that the user gave. */
export function candidateOf(chip: string, traffic: TrafficSample, given: Texts): Candidate | undefined {
  const { recognise, adapters = [] } = PART_TYPES[chip].replay ?? {};
  const givenPins = Object.keys(given).filter((pin) => given[pin] !== UNMAPPED);
  const entrances = entrancesOf(chip);
  const isOneBus = (pins: string[]): boolean =>
    entrances.some((entrance) => pins.every((pin) => entrance.pins.includes(pin)));
  if (!isOneBus(givenPins)) return undefined;
  const prior = priorOf(chip, traffic, given);
  const all = [recognise, ...adapters.map((adapter) => adapter.recognise)]
    .flatMap((recogniser) => recogniser?.(traffic, prior) ?? [])
    .filter(({ wiring, bits }) => bits > 0 && isOneBus([...givenPins, ...Object.keys(wiring)]));
  const [best, ...others] = ranked(all, prior);
  if (!best) return undefined;
  const rivals = others.filter(({ rank }) => best.rank - rank < MIN_LEAD - 1e-9);
  const disputed = new Set(rivals.flatMap(({ wiring }) => disputedPins(best.wiring, wiring)));
  const pins = Object.keys(best.wiring).filter((pin) => disputed.has(pin));
  const found = Object.entries(best.wiring).map(([pin, { name }]) => [pin, name]);
  const isIdle = found.some(([pin, name]) => tieOf(name) && !(pin in given));
  return {
    chip,
    map: { ...Object.fromEntries(found), ...given },
    score: best.bits + Math.min(MIN_LEAD, priorBits(prior, best.wiring) / 4),
    evidence: [...best.evidence],
    doubts: [
      ...(best.doubts ?? []),
      ...(pins.length > 0 ? [`Another choice of channels for ${pins.join(', ')} fits almost as well.`] : []),
      ...(isIdle ? ['A data line never changes, so it is taken to be low.'] : []),
    ],
  };
}
