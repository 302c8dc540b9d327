import { expandNames } from '../../base/names.ts';
import { hasDefaultNames, logicNames, namedAs, UNMAPPED } from '../../bench/channel-map.ts';
import type { CaptureReader } from '../../capture/reader.ts';
import { entrancesOf, type Entrance } from '../chain.ts';
import { suggestEntrance, suggestMap } from '../suggest.ts';
import { identify, type FoundDisplay, type Known } from './identify.ts';

type Texts = Record<string, string>;

/** The user's map with one pin to an entry, and with the channels' whole names. What is wrong in it is refused later. */
export function plainMap(reader: CaptureReader, map: Texts = {}): Texts {
  const channels = logicNames(reader.info).map((name) => ({ name }));
  const pairs = Object.entries(map).flatMap(([key, value]) => {
    const pins = expandNames(key.toUpperCase().replace(/^LCD\./, ''));
    const names = pins.length > 1 ? expandNames(value) : [value];
    return pins.map((pin, index) => [
      pin,
      namedAs(channels, [names[index] ?? value]).at(0)?.name ?? names[index] ?? value,
    ]);
  });
  return Object.fromEntries(pairs);
}

/** Which of a chip's entrances has all the pins that a map gives a channel, or else its first. */
export function entranceIndex(chip: string, map: Texts): number {
  const used = Object.keys(map).filter((pin) => map[pin] !== UNMAPPED);
  return Math.max(
    0,
    entrancesOf(chip).findIndex(({ pins }) => used.every((pin) => pins.includes(pin))),
  );
}

/** Says that the pins of the same bus which are not in a map have no channel, so that no name gives them one. */
export function closedMap(chip: string, map: Texts): Texts {
  const { inputs } = entrancesOf(chip)[entranceIndex(chip, map)];
  return { ...Object.fromEntries(inputs.map((pin) => [pin, UNMAPPED])), ...map };
}

/** Whether a bus can be replayed with just these pins. */
function isEnough({ inputs, essentials }: Entrance, map: Texts): boolean {
  const data = inputs.filter((pin) => /^(?:D|BUS)\d$/.test(pin));
  const needed = essentials.length > 0 ? essentials : inputs.filter((pin) => !data.includes(pin)).slice(0, 2);
  return [...needed, ...data.slice(-4)].every((pin) => pin in map);
}

/** The given pins, and those that channels are named after. It is complete if the traffic has nothing to add. */
function statedPins(reader: CaptureReader, chip: string, given: Texts): { stated: Texts; isComplete: boolean } {
  const names = logicNames(reader.info);
  const entrance = entrancesOf(chip)[suggestEntrance(reader.info, chip)];
  const named = Object.entries(hasDefaultNames(names) ? {} : suggestMap(reader.info, chip, entrance)).filter(
    ([, channel]) => channel !== UNMAPPED && !Object.values(given).includes(channel),
  );
  const stated = { ...Object.fromEntries(named), ...given };
  const hasEveryPin = Object.keys(closedMap(chip, given)).every((pin) => pin in given);
  const hasEveryChannel = names.every((name) => Object.values(stated).includes(name));
  return { stated, isComplete: hasEveryPin || hasEveryChannel || (named.length > 0 && isEnough(entrance, stated)) };
}

/**
 * For a chip that the user has named. The pins in the map, and then those that channels are named after, are kept even
 * if the traffic speaks against them, so that a wiring fault shows as one. The rest are found from the traffic.
 */
export function completeMap(
  reader: CaptureReader,
  { chip, map = {}, from }: Known & { chip: string },
): { map: Texts; found?: FoundDisplay } {
  const given = plainMap(reader, map);
  const isUnnamed = hasDefaultNames(logicNames(reader.info));
  const withOthers = (others: Texts): Texts => ({
    ...Object.fromEntries(Object.entries(others).filter(([pin]) => !(pin in given))),
    ...map,
  });
  const { stated, isComplete } = statedPins(reader, chip, given);
  const found = isComplete ? undefined : identify(reader, { chip, map: stated, from });
  if (found && 'chip' in found && Object.keys(found.map).some((pin) => !(pin in stated)))
    return { map: withOthers(isUnnamed ? closedMap(chip, found.map) : found.map), found };
  // A map of the four upper data lines means those only, though other channels be called D0 and D1.
  const isFourLines = isUnnamed && expandNames('D4..7').every((pin) => pin in given);
  return { map: isFourLines ? withOthers(closedMap(chip, given)) : map };
}
