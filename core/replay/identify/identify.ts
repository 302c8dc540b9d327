import { toTicks } from '../../capture/capture.ts';
import type { CaptureReader } from '../../capture/reader.ts';
import { PART_TYPES, REPLAY_CHIPS } from '../../chips/registry.ts';
import { candidateOf, MIN_LEAD, type Candidate } from './candidates.ts';
import { findOtherBus, type OtherBus } from './other-bus.ts';
import { sampleTraffic } from './traffic-sample.ts';
import { chipName } from './wording.ts';

/** In bits of evidence. With less than the first a chip is not offered, and with less than the second it is a guess. */
const [MIN_SCORE, SURE_SCORE] = [12, 20];
const MAX_RUNNERS_UP = 3;

export interface FoundDisplay extends Candidate {
  outcome: 'sure' | 'unsure';
  /** The other chips of its family that the traffic does not tell it from. */
  alike: string[];
  runnersUp: Candidate[];
}

export type Identification = FoundDisplay | { outcome: 'none'; bus?: OtherBus } | { outcome: 'analog' };

/** What the user has said. The map has whole names of pins and of channels. */
export interface Known {
  chip?: string;
  map?: Record<string, string>;
  /** In seconds: where to look if the capture's beginning has no display's traffic. */
  from?: number;
}

const familyOf = (chip: string): string => PART_TYPES[chip].replay?.family ?? chip;

function identifyFrom(reader: CaptureReader, start: number, { chip, map = {} }: Known): Identification {
  const traffic = sampleTraffic(reader, { start, end: reader.info.end });
  const [best, ...others] = (chip ? [chip] : Object.keys(REPLAY_CHIPS))
    .flatMap((name) => candidateOf(name, traffic, map) ?? [])
    // A user who names the chip needs no proof that there is one.
    .filter(({ score }) => chip !== undefined || score >= MIN_SCORE)
    .toSorted((a, b) => b.score - a.score);
  if (!best) {
    const isAnalog = traffic.lines.length === 0 && reader.info.channels.some(({ kind }) => kind === 'analog');
    return isAnalog ? { outcome: 'analog' } : { outcome: 'none', bus: findOtherBus(reader, traffic) };
  }
  const close = others.filter(({ score }) => best.score - score < MIN_LEAD).map((other) => other.chip);
  const alike = close.filter((other) => familyOf(other) === familyOf(best.chip));
  const rivals = close.filter((other) => !alike.includes(other));
  const { evidence, doubts } = best;
  if (alike.length > 0)
    evidence.push(
      'The traffic does not tell these chips apart. They show the same picture, but their LCD voltages may differ.',
    );
  if (rivals.length > 0) doubts.push(`The ${rivals.map(chipName).join(' or the ')} fits almost as well.`);
  if (best.score < SURE_SCORE && !chip)
    doubts.push('There is little traffic to go by. A longer capture, from power-up, would settle it.');
  return { ...best, outcome: doubts.length > 0 ? 'unsure' : 'sure', alike, runnersUp: others.slice(0, MAX_RUNNERS_UP) };
}

/** Finds the chip and its pins from what the channels do, in a bounded part of the capture. */
export function identify(reader: CaptureReader, known: Known = {}): Identification {
  const { start, end } = reader.info;
  const found = identifyFrom(reader, start, known);
  const later = Math.floor(toTicks(reader.info, known.from ?? -Infinity));
  return found.outcome === 'none' && later > start && later < end ? identifyFrom(reader, later, known) : found;
}
