import { InputError } from '../base/errors.ts';
import { expandNames } from '../base/names.ts';
import { benchNodeOf } from '../base/yaml-node.ts';
import { readDesign } from '../bench/bench.ts';
import { isReplayable, longNameList, tiedLine, UNMAPPED } from '../bench/channel-map.ts';
import { matchWires } from '../bench/replay-step.ts';
import { excerptOf, readExcerptOf, runTrial, type Excerpt } from '../bench/trial.ts';
import type { Span, TimeWindow } from '../capture/capture.ts';
import { logicLines, type LogicLine } from '../capture/logic-lines.ts';
import type { CaptureReader } from '../capture/reader.ts';
import type { Adapter } from '../chips/chip.ts';
import type { InitialState } from '../chips/initial-state.ts';
import { PART_TYPES } from '../chips/registry.ts';
import { defaultOptions, pinsOf } from '../sim/part-type.ts';
import { spanToReplay } from './cut.ts';

/** How a chip starts is told from this many changes of its busiest line: more than two frames of a 640×480 bus. */
const CHANGES_TO_FIND_START = 400_000;
/** An adapter has to be simulated, so it gets fewer: about ten screens of an HD44780. */
const CHANGES_THROUGH_ADAPTER = 100_000;

type Texts = Record<string, string>;

export interface Link extends InitialState {
  name: string;
  type: string;
  /** For each pin, a channel if this is the first part, or else a pin of the part before. */
  inputs: Texts;
}

interface Feed {
  inputs: Texts;
  excerpt: Excerpt;
}

/** A way in for a capture: one of the chip's buses, or an adapter in front of it. */
export interface Entrance {
  type: string;
  /** The `bus` option, where the chip's pins depend on it. */
  options: Texts;
  pins: string[];
  /** Those of them that a channel can drive. */
  inputs: string[];
  essentials: string[];
  adapter?: Adapter;
}

function entranceOf(type: string, options: Texts, adapter?: Adapter): Entrance {
  const pins = pinsOf(PART_TYPES[type], { ...defaultOptions(PART_TYPES[type]), ...options });
  const essentials = pins.filter(([, spec]) => spec.isEssential).map(([pin]) => pin);
  const inputs = pins.filter(([, spec]) => isReplayable(spec)).map(([pin]) => pin);
  return { type, options, adapter, pins: pins.map(([pin]) => pin), inputs, essentials };
}

export function entrancesOf(chip: string, chosenBus?: string): Entrance[] {
  const { options: { bus } = {}, replay } = PART_TYPES[chip];
  const buses = bus?.kind === 'choice' ? [bus.default, ...bus.choices] : [];
  const byPins = Map.groupBy(
    buses.map((choice) => entranceOf(chip, { bus: choice })),
    ({ pins }) => pins.join(),
  );
  const distinct = [...byPins.values()].map(([first]) => first);
  const own = distinct.length > 1 && !chosenBus ? distinct : [entranceOf(chip, chosenBus ? { bus: chosenBus } : {})];
  return [...own, ...(replay?.adapters ?? []).map((adapter) => entranceOf(adapter.type, {}, adapter))];
}

/** The capture's channel for each of a part's pins, and the span of them to replay. */
function feedOf(
  { type, options }: Entrance,
  capture: CaptureReader,
  source: string,
  map: Texts,
  cut: TimeWindow,
): Feed & { span: Span } {
  const { design, root } = readDesign({ name: source, data: { parts: { lcd: { type, ...options } } } });
  const channels = logicLines(capture);
  const matched = [...matchWires(design, channels, root, benchNodeOf(map, source))];
  const pins = Object.fromEntries(matched.map(([wire, channel]) => [wire.name, channel]));
  const missing = design.wires.filter((wire) => wire.pins[0].spec.isEssential && !(wire.name in pins));
  if (missing.length > 0)
    root.fail(
      `${type} needs a channel for ${longNameList(missing)}. The logic channels are ${longNameList(channels)}.`,
      { text: 'Map them.', flag: '--map PIN=CHANNEL' },
    );
  const found = Object.fromEntries(matched.map(([wire, { name }]) => [wire.name, name]));
  const pinsOver = (span: Span): [string, LogicLine][] => {
    const lines = logicLines(capture, span);
    return matched.map(([wire, channel]) => [
      wire.name,
      lines[channels.indexOf(channel)] ?? tiedLine(Number(channel.name === 'high'), span),
    ]);
  };
  const span = spanToReplay(capture.info, cut, (part) => pinsOver(part).map(([, line]) => line));
  const excerpt = readExcerptOf(
    Object.fromEntries(pinsOver(span)),
    { ...capture.info, ...span },
    CHANGES_TO_FIND_START,
  );
  return { inputs: { ...map, ...found }, excerpt, span };
}

/** The first entrance that the capture fits. Those that have more of the mapped pins come first, and so does their refusal. */
function chooseFeed<Found>(
  entrances: Entrance[],
  map: Texts,
  feed: (entrance: Entrance, map: Texts) => Found,
): Found & { entrance: Entrance } {
  const mapped = Object.keys(map)
    .filter((key) => map[key] !== UNMAPPED)
    .flatMap(expandNames);
  const known = ({ pins }: Entrance): number => mapped.filter((pin) => pins.includes(pin)).length;
  let refusal: InputError | undefined;
  for (const entrance of entrances.toSorted((a, b) => known(b) - known(a))) {
    const isAnothers = (pin: string): boolean =>
      !entrance.pins.includes(pin) && entrances.some(({ pins }) => pins.includes(pin));
    const own = Object.entries(map).filter(([pin, channel]) => channel !== UNMAPPED || !isAnothers(pin));
    try {
      return { ...feed(entrance, Object.fromEntries(own)), entrance };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal ?? new Error('No part was tried.');
}

/** `bus` is the entrance's option, which the chip may refine. The user's `options` outrank all. */
function linkOf(name: string, type: string, { inputs, excerpt }: Feed, options: Texts, bus: Texts = {}): Link {
  const found = PART_TYPES[type].replay?.detectStart?.(excerpt.pins, excerpt.tickSeconds, { ...bus, ...options });
  const ties = Object.entries(found?.ties ?? {}).filter(([pin]) => (inputs[pin] ?? UNMAPPED) === UNMAPPED);
  return {
    ...found,
    name,
    type,
    inputs: { ...inputs, ...Object.fromEntries(ties) },
    options: { ...bus, ...found?.options, ...options },
  };
}

/** The parts between a capture and its glass. Each takes its own options, and finds its start in its own inputs. */
export function findChain(
  capture: CaptureReader,
  source: string,
  { chip, map = {}, options = {}, ...cut }: TimeWindow & { chip: string; map?: Texts; options?: Texts },
): { chain: Link[]; span: Span } {
  const { entrance, span, ...feed } = chooseFeed(entrancesOf(chip, options.bus), map, (tried, own) =>
    feedOf(tried, capture, source, own, cut),
  );
  const { adapter } = entrance;
  if (!adapter) return { chain: [linkOf('lcd', chip, feed, options, entrance.options)], span };
  const optionsOf = (isAdapters: boolean): Texts =>
    Object.fromEntries(
      Object.entries(options).filter(([key]) => key in (PART_TYPES[adapter.type].options ?? {}) === isAdapters),
    );
  const front = linkOf(adapter.name, adapter.type, feed, optionsOf(true));
  const tried = excerptOf(feed.excerpt.pins, feed.excerpt, CHANGES_THROUGH_ADAPTER);
  const { outputs } = runTrial({ type: front.type, ...front.options }, tried);
  const { inputs, assumed = [] } = adapter.findWiring(outputs.pins);
  front.assumed = [...(front.assumed ?? []), ...assumed];
  const pins = Object.fromEntries(Object.entries(inputs).map(([pin, output]) => [pin, outputs.pins[output]]));
  return { chain: [front, linkOf('lcd', chip, { inputs, excerpt: { ...outputs, pins } }, optionsOf(false))], span };
}
