import type { CaptureReader } from '../../capture/reader.ts';
import { benchText, type ReplayRequest } from '../bench.ts';
import { crossedPins } from '../suggest.ts';
import { closedMap, completeMap, plainMap } from './complete-map.ts';
import { identify, type FoundDisplay, type Identification } from './identify.ts';

export type OpenRequest = Omit<ReplayRequest, 'chip'> & { chip?: string };

/** A bench that replays a capture. `identification` is missing where the user left nothing to be found. */
export interface DisplayPlan {
  chip: string;
  map: Record<string, string>;
  text: string;
  identification?: FoundDisplay;
}

export type ReplayPlan = DisplayPlan | { identification: Exclude<Identification, FoundDisplay> };

/** Finds whatever a request leaves open, and writes the bench. */
export function planReplay(reader: CaptureReader, source: string, request: OpenRequest): ReplayPlan {
  if (request.chip !== undefined) {
    const { chip } = request;
    const { map, found } = completeMap(reader, { ...request, chip });
    return { chip, ...benchText(reader, source, { ...request, chip, map }), identification: found };
  }
  const identification = identify(reader, { map: plainMap(reader, request.map), from: request.from });
  return 'chip' in identification ? planFound(reader, source, identification, request) : { identification };
}

export function planFound(
  reader: CaptureReader,
  source: string,
  identification: FoundDisplay,
  request: OpenRequest = {},
): DisplayPlan {
  const { chip, map } = identification;
  const crossed = request.map && Object.keys(request.map).length > 0 ? undefined : crossedPins(reader.info, chip, map);
  const bench = benchText(reader, source, { ...request, chip, map: closedMap(chip, map) }, { crossed });
  return { chip, ...bench, identification };
}
