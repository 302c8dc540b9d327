import { InputError, type Hint } from '../base/errors.ts';
import { abbreviateNames, expandNames, suggestName } from '../base/names.ts';
import { findChannel, longNameList, namedAs, needChannel, UNMAPPED } from '../bench/channel-map.ts';
import { readHead, type LogicLine } from '../capture/logic-lines.ts';
import type { Bus, LineSpec } from './bus.ts';

/** A channel with fewer changes than this carries no bus. */
const MIN_ACTIVE_CHANGES = 4;
const COUNTED_CHANGES = 20_000;
const MAX_CHANNELS_TO_COUNT = 64;

function fail(cause: string, hint?: Hint): never {
  throw new InputError(cause[0].toUpperCase() + cause.slice(1), {}, hint);
}

/** Lets `D0..7=Channel0..7` stand for eight pairs. */
function pairsOf(map: Readonly<Record<string, string>>): [string, string][] {
  return Object.entries(map).flatMap(([pins, channel]) => {
    const [lines, channels] = [expandNames(pins), expandNames(channel)];
    if (lines.length === 1) return [[lines[0], channel]];
    if (lines.length !== channels.length)
      fail(`${pins} is ${lines.length} lines, but ${channel} is ${channels.length}.`);
    return lines.map((line, index): [string, string] => [line, channels[index]]);
  });
}

function lineCalled({ title, lines }: Bus, written: string): LineSpec {
  const isCalled = (name: string): boolean => name === written.toUpperCase().replace(/[#/]/, '');
  const names = lines.map(({ name }) => name);
  return (
    lines.find(({ name }) => isCalled(name)) ??
    lines.find(({ aliases = [] }) => aliases.some(isCalled)) ??
    fail(`the ${title} decoder has no line "${written}". ${suggestName(written, names)}`)
  );
}

/** `LCD-CLK` and `spi_clk` are CLK too. */
function endingIn(channels: readonly LogicLine[], names: readonly string[]): LogicLine | undefined {
  const ends = channels.map((channel) => ({ channel, name: channel.name.split(/[-_\s]/).at(-1) ?? '' }));
  const found = namedAs(ends, names);
  return found.length === 1 ? found[0].channel : undefined;
}

/** The channels that carry traffic, the busiest first. */
function activeChannels(channels: readonly LogicLine[]): LogicLine[] {
  const heads = channels.map((channel) => ({ channel, times: readHead(channel, COUNTED_CHANGES).times }));
  return heads
    .filter(({ times }) => times.length > MIN_ACTIVE_CHANGES)
    .toSorted((a, b) => b.times.length - a.times.length || a.times[a.times.length - 1] - b.times[b.times.length - 1])
    .map(({ channel }) => channel);
}

/** Data lines may share a channel, as on a three-wire bus, but a clock cannot be its own data. */
function checkClock({ clock }: Bus, channels: ReadonlyMap<string, LogicLine>): void {
  if (!clock) return;
  for (const [line, channel] of channels)
    if (line !== clock && channel === channels.get(clock))
      fail(`${clock} and ${line} are both on "${channel.name}". Give each its own channel.`);
}

export interface Connections {
  channels: Map<string, LogicLine>;
  /** What was taken from the channels' behaviour, as sentences. */
  guesses: string[];
}

/** Gives each of a bus's lines its channel: the one in the map, or else the one with its name. */
export function connectLines(
  bus: Bus,
  all: readonly LogicLine[],
  map: Readonly<Record<string, string>> = {},
): Connections {
  const channels = new Map<string, LogicLine>();
  const mapped = new Set<string>();
  for (const [written, channel] of pairsOf(map)) {
    const { name } = lineCalled(bus, written);
    mapped.add(name);
    if (channel !== UNMAPPED) channels.set(name, needChannel(all, channel, fail));
  }
  checkClock(bus, channels);
  if (bus.together?.some((name) => channels.has(name))) for (const name of bus.together) mapped.add(name);
  const unused = (): LogicLine[] => all.filter((channel) => ![...channels.values()].includes(channel));
  for (const { name, aliases = [] } of bus.lines.filter((line) => !mapped.has(line.name))) {
    const channel = findChannel(unused(), [name, ...aliases], fail) ?? endingIn(unused(), [name, ...aliases]);
    if (channel) channels.set(name, channel);
  }

  const missing = bus.needs.filter((group) => !group.some((name) => channels.has(name)));
  if (missing.length === 0) return { channels, guesses: [] };
  const active = all.length <= MAX_CHANNELS_TO_COUNT ? activeChannels(unused()) : [];
  // With a channel to spare, or more than a clock and its data to tell apart, it would be a toss-up.
  if (active.length === missing.length && missing.length <= 2 && !missing.some(([name]) => mapped.has(name))) {
    missing.forEach(([name], index) => channels.set(name, active[index]));
    const taken = missing.map(([name], index) => `${name} is taken to be "${active[index].name}"`).join(' and ');
    return { channels, guesses: [`${taken}, since no other channel carries traffic.`] };
  }
  const wanted = missing.map((group) => abbreviateNames(group).join(' or ')).join(', and for ');
  return fail(`the ${bus.title} decoder needs a channel for ${wanted}. The logic channels are ${longNameList(all)}.`, {
    text: 'Say which is which.',
    flag: `--map ${missing.map(([name]) => `${name}=CHANNEL`).join(',')}`,
  });
}
