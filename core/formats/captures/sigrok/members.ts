import type { Archive } from '../reading.ts';
import type { WantedSpan } from '../wanted-span.ts';
import type { SampleDecoder } from './samples.ts';

/** The archive unpacks a few members ahead, so a shorter run is as soon read as passed over. */
const MIN_SKIPPED = 3;
/** Of the members that are asked of the archive at once. */
const MAX_BATCH = 1024;

interface MemberReading {
  archive: Archive;
  decoder: SampleDecoder;
  wanted: WantedSpan;
  tickSeconds: number;
  /** Whether no channel has changed at or after this sample. */
  isIdleSince: (sample: number) => boolean;
}

/**
 * Gives the members' samples to the decoder. A member's size tells how long it lasts, so it need not be unpacked if it
 * lies before the wanted span, or is a copy of one in which nothing changed. An idle day then costs next to nothing.
 */
export async function decodeMembers(members: string[], reading: MemberReading): Promise<void> {
  const { archive, decoder, wanted, tickSeconds, isIdleSince } = reading;
  const counts = members.map((member) => (archive.sizes.get(member) ?? 0) / decoder.size);
  const starts = [0];
  for (const count of counts) starts.push(starts[starts.length - 1] + count);

  /** The next member to unpack, now that `done` has been. */
  const nextAfter = (done: number): number => {
    const isIdle = isIdleSince(starts[done]);
    const isNeedless = (index: number): boolean =>
      wanted.skipsTo(starts[index + 1] * tickSeconds) ||
      (isIdle && archive.areCopies?.(members[done], members[index]) === true);
    let next = done + 1;
    while (next < members.length - 1 && Number.isInteger(counts[next]) && isNeedless(next)) next++;
    return next > done + MIN_SKIPPED ? next : done + 1;
  };

  /** Returns the member to go on from. */
  const decodeFrom = async (first: number): Promise<number> => {
    let index = first;
    for await (const block of archive.read(members.slice(first, first + MAX_BATCH))) {
      decoder.push(block);
      if (wanted.stopsAt(decoder.samples * tickSeconds)) return members.length;
      while (starts[index + 1] < decoder.samples) index++;
      if (starts[index + 1] !== decoder.samples || !decoder.isBetweenSamples) continue;
      const next = nextAfter(index);
      if (next === index + 1) continue;
      decoder.samples = starts[next];
      return next;
    }
    return first + MAX_BATCH;
  };
  for (let next = 0; next < members.length;) next = await decodeFrom(next);
}
