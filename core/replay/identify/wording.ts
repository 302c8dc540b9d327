import { UNMAPPED } from '../../bench/channel-map.ts';
import { PART_TYPES } from '../../chips/registry.ts';
import { shortNameOf } from '../../sim/part-type.ts';
import type { Candidate } from './candidates.ts';
import type { FoundDisplay } from './identify.ts';
import type { OtherBus } from './other-bus.ts';

export const chipName = (chip: string): string => shortNameOf(PART_TYPES[chip]);

/** As `--map` takes it. */
export function mapText(map: Readonly<Record<string, string>>, separator = ','): string {
  return Object.entries(map)
    .filter(([, channel]) => channel !== UNMAPPED)
    .map((pair) => pair.join('='))
    .join(separator);
}

export const pinsNote = ({ map }: Candidate): string =>
  `The pins were found from the traffic: ${mapText(map, ', ')} (pin=channel).`;

export function headline({ chip, alike, outcome }: FoundDisplay): string {
  const names = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format([chip, ...alike].map(chipName));
  return outcome === 'sure' ? `Identified from the traffic: ${names}.` : `Not sure. The best guess is: ${names}.`;
}

export function noDisplayText(bus: OtherBus | undefined): string {
  return bus
    ? `No display that Nematic knows was found. The capture holds ${bus.description}.`
    : 'No display that Nematic knows was found, and no bus either.';
}
