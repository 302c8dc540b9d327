import { InputError } from '../../../base/errors.ts';
import type { Finding } from '../../../base/findings.ts';
import { extent } from '../../../base/numbers.ts';
import type { ChannelInfo } from '../../../capture/capture.ts';
import { ChannelWriter, type CaptureSink } from '../../../capture/channel-writer.ts';
import { notice } from '../../notices.ts';
import { checkChannelCount, nameList, type Archive, type CaptureRead } from '../reading.ts';
import type { WantedSpan } from '../wanted-span.ts';
import { EXPORT_INSTEAD, isSampleRate } from './header.ts';
import { NEWEST_KNOWN_VERSION, openMember, readMember, type SalMember } from './sal-member.ts';
import { readMeta } from './sal-meta.ts';

export const SAL_MEMBER = /^(digital|analog)-(\d+)\.bin$/;

const EXPORT_ANALOG = { text: 'Open it in Logic 2, and use File > Export Raw Data to write them as binary or CSV.' };

/** Times are the recording's own sample numbers, so a trimmed capture does not start at 0. */
export async function readSal(archive: Archive, sink: CaptureSink, wanted: WantedSpan): Promise<CaptureRead> {
  const file = archive.name;
  const meta = await readMeta(archive);
  const [digital, analog] = ['digital', 'analog'].map((type) => channelsOf(archive, type, meta.names));
  if (digital.length === 0) throw nothingDigital(archive, analog);
  checkChannelCount(digital.length, { file });

  const members: SalMember[] = [];
  for (const { member } of digital) members.push(await openMember(archive, member));
  const { version } = members[0];
  const rate = (version > NEWEST_KNOWN_VERSION && meta.sampleRate) || members[0].sampleRate;
  if (!isSampleRate(rate) || members.some((member) => !Object.is(member.sampleRate, members[0].sampleRate)))
    throw new InputError('its channels do not state one sample rate.', { file }, EXPORT_INSTEAD);

  const start = extent(members.map((member) => member.start)).min;
  let end = start;
  for (const [index, member] of members.entries()) {
    const writer = new ChannelWriter(sink, index, 1);
    end = Math.max(end, await readMember(archive, member, writer, start, (sample) => wanted.stopsAt(sample / rate)));
    writer.finish();
  }
  if (end === start) throw new InputError('it holds no samples.', { file });
  const channels = digital.map(({ name }): ChannelInfo => ({ name, kind: 'logic' }));
  const info = { tickSeconds: 1 / rate, start, end, channels, glass: null, sampled: true };
  return { info, warnings: noticesOf(archive, analog, version) };
}

interface SalChannel {
  name: string;
  member: string;
}

/** In the order of their numbers, as on the analyzer's probes. */
function channelsOf({ sizes }: Archive, type: string, names: Map<string, string>): SalChannel[] {
  return [...sizes.keys()]
    .map((member) => ({ member, match: SAL_MEMBER.exec(member) }))
    .flatMap(({ member, match }) => (match?.[1] === type ? [{ member, number: Number(match[2]) }] : []))
    .toSorted((a, b) => a.number - b.number)
    .map(({ member, number }) => ({ member, name: names.get(member) || `Channel ${number}` }));
}

function nothingDigital({ name: file, isCutOff }: Archive, analog: SalChannel[]): InputError {
  if (isCutOff) return new InputError('the archive is cut off before the end of its first digital channel.', { file });
  if (analog.length === 0) return new InputError('it holds no channels that Nematic knows.', { file }, EXPORT_INSTEAD);
  const cause = `it holds only analog channels (${nameList(analog)}), which Nematic does not read from a .sal file.`;
  return new InputError(cause, { file }, EXPORT_ANALOG);
}

function noticesOf({ isCutOff }: Archive, analog: SalChannel[], version: number): Finding[] {
  const notices: Finding[] = [];
  if (isCutOff) notices.push(notice('import-cut-off', 'The archive is cut off, so channels and names may be missing.'));
  if (analog.length > 0) {
    const text = `Left out ${nameList(analog)}: Nematic does not read the analog channels of a .sal file.`;
    notices.push(notice('import-left-out', text, undefined, EXPORT_ANALOG));
  }
  if (version > NEWEST_KNOWN_VERSION) {
    const text = `This is version ${version} of Saleae's format. It was read like version ${NEWEST_KNOWN_VERSION}, and all its lengths add up.`;
    notices.push(notice('import-assumed', text));
  }
  return notices;
}
