import { hasDefaultNames, isReplayable, logicNames, namedAs, tieOf, UNMAPPED } from '../bench/channel-map.ts';
import type { CaptureInfo } from '../capture/capture.ts';
import { PART_TYPES } from '../chips/registry.ts';
import { defaultOptions, pinsOf } from '../sim/part-type.ts';
import { entrancesOf, type Entrance } from './chain.ts';

/** For a pin that is to be left out of the map, so that its channel is found from the traffic. */
export const AUTOMATIC = '';

/** A channel for each of a chip's inputs, going by names alone. */
export function suggestMap(
  capture: CaptureInfo,
  chip: string,
  entrance: Entrance = entrancesOf(chip)[0],
): Record<string, string> {
  const channels = logicNames(capture).map((name) => ({ name }));
  const type = PART_TYPES[entrance.type];
  const inputs = pinsOf(type, { ...defaultOptions(type), ...entrance.options }).filter(([, spec]) =>
    isReplayable(spec),
  );
  if (hasDefaultNames(logicNames(capture))) return Object.fromEntries(inputs.map(([pin]) => [pin, AUTOMATIC]));
  return Object.fromEntries(
    inputs.map(([pin, { aliases = [] }]) => [pin, namedAs(channels, [pin, ...aliases]).at(0)?.name ?? UNMAPPED]),
  );
}

/** The pins of a map that have traded the channels which are named after them, if any have. */
export function crossedPins(capture: CaptureInfo, chip: string, map: Record<string, string>): string[] | undefined {
  const named = suggestMap(capture, chip, entrancesOf(chip)[suggestEntrance(capture, chip)]);
  const pins = Object.keys(map).filter((pin) => map[pin] !== named[pin] && Object.values(named).includes(map[pin]));
  const isTrade = pins.every((pin) => pins.some((other) => named[other] === map[pin]));
  return isTrade && pins.length > 0 ? pins : undefined;
}

/** Gives a pin a channel. A pin that had it gets this one's old channel, since crossed lines are the usual mistake. */
export function withChannel(map: Record<string, string>, pin: string, channel: string): Record<string, string> {
  const isOwn = (name: string): boolean => name !== AUTOMATIC && tieOf(name) === undefined && name !== UNMAPPED;
  const holder = isOwn(channel) ? Object.keys(map).find((other) => map[other] === channel) : undefined;
  return { ...map, ...(holder && { [holder]: tieOf(map[pin]) ? UNMAPPED : map[pin] }), [pin]: channel };
}

function countNamed(capture: CaptureInfo, chip: string, entrance: Entrance): number {
  return Object.values(suggestMap(capture, chip, entrance)).filter((name) => name !== UNMAPPED && name !== AUTOMATIC)
    .length;
}

/** The chip's bus with the most inputs named in the capture, as an index of `entrancesOf`. */
export function suggestEntrance(capture: CaptureInfo, chip: string): number {
  const counts = entrancesOf(chip).map((entrance) => countNamed(capture, chip, entrance));
  return counts.indexOf(Math.max(...counts));
}

export function entranceTitle({ options: { bus }, adapter }: Entrance): string {
  if (adapter) return PART_TYPES[adapter.type].title;
  if (!bus) return 'Its own pins';
  return bus === 'i2c' ? 'I²C' : bus[0].toUpperCase() + bus.slice(1);
}
