import { InputError } from '../../../base/errors.ts';
import { messagesOf, type Finding } from '../../../base/findings.ts';
import { extent } from '../../../base/numbers.ts';
import { plural } from '../../../base/units.ts';
import type { ChannelInfo } from '../../../capture/capture.ts';
import { ChannelWriter, type CaptureSink } from '../../../capture/channel-writer.ts';
import { clippedNotice, notice } from '../../notices.ts';
import { nameList, readMemberText, type Archive, type CaptureRead } from '../reading.ts';
import type { WantedSpan } from '../wanted-span.ts';
import { decodeMembers } from './members.ts';
import { parseMetadata, type SigrokDevice } from './metadata.ts';
import { AnalogDecoder, LogicDecoder, type SampleDecoder } from './samples.ts';

const ASSUMED_RATE = 1e6;

/** `rate` stands in for a sample rate that the file lacks. */
export async function readSigrok(
  archive: Archive,
  sink: CaptureSink,
  wanted: WantedSpan,
  rate?: number,
): Promise<CaptureRead> {
  const file = archive.name;
  const warnings = archive.isCutOff
    ? [notice('import-cut-off', 'The archive is cut off. It was read as far as it goes.')]
    : [];
  const device = await readDevice(archive, warnings);
  const knownRate = device.sampleRate ?? rate;
  const tickSeconds = 1 / (knownRate ?? ASSUMED_RATE);
  const channels: ChannelInfo[] = [];
  const writers: ChannelWriter[] = [];
  const lengths: number[] = [];
  const newWriter = (offset: number): ChannelWriter =>
    new ChannelWriter(sink, channels.length + offset, device.logic.length + device.analog.length);

  /** Channels with no samples are left out. */
  const load = async (
    base: string,
    decoder: SampleDecoder,
    own: ChannelWriter[],
    infos: ChannelInfo[],
  ): Promise<void> => {
    // An analog channel's unreadable samples are counted, so all of its members are read.
    const isIdleSince = (sample: number): boolean =>
      infos[0].kind === 'logic' && own.every(({ latestTime }) => latestTime < sample);
    await decodeMembers(chunksOf(archive, base, warnings), { archive, decoder, wanted, tickSeconds, isIdleSince });
    if (own[0].isEmpty)
      return void warnings.push(
        notice('import-missing-samples', `Left out ${nameList(infos)}: there are no samples in ${base}.`),
      );
    for (const info of infos) channels.push(info);
    for (const writer of own) writers.push(writer);
    lengths.push(decoder.samples);
  };

  const probes = device.logic.filter(({ number }) => number <= device.unitSize * 8);
  const beyond = device.logic.slice(probes.length);
  if (beyond.length > 0)
    warnings.push(
      notice(
        'import-missing-samples',
        `Left out ${nameList(beyond)}: a sample has only ${plural(device.unitSize * 8, 'bit')}.`,
      ),
    );
  if (probes.length > 0) {
    const byBit = new Map(probes.map(({ number }, index) => [number - 1, newWriter(index)]));
    const infos = probes.map(({ name }): ChannelInfo => ({ name, kind: 'logic' }));
    await load(device.captureFile, new LogicDecoder(device.unitSize, byBit), [...byBit.values()], infos);
  }
  for (const { number, name } of device.analog) {
    const writer = newWriter(0);
    const decoder = new AnalogDecoder(writer);
    await load(`analog-${device.number}-${number}`, decoder, [writer], [{ name, kind: 'analog' }]);
    if (decoder.unreadable > 0) warnings.push(clippedNotice(name, decoder.unreadable));
  }
  if (channels.length === 0)
    throw new InputError(`it holds no samples. ${messagesOf(warnings).join(' ')}`.trim(), { file });
  for (const writer of writers) writer.finish();

  const end = extent(lengths).max;
  if (!wanted.hasStopped && lengths.some((length) => length < end))
    warnings.push(
      notice(
        'import-missing-samples',
        'Some channels have fewer samples than others, and keep their last value to the end.',
      ),
    );
  if (!knownRate)
    warnings.push(
      notice('import-times', 'There is no sample rate, so the time unit is unknown. A sample is shown as 1 µs.'),
    );
  return { info: { tickSeconds, start: 0, end, channels, glass: null, sampled: true }, warnings };
}

async function readDevice(archive: Archive, warnings: Finding[]): Promise<SigrokDevice> {
  const file = archive.name;
  if (!archive.sizes.has('metadata')) {
    const cause = archive.isCutOff
      ? 'the archive is cut off before its metadata member.'
      : 'this zip file is not a sigrok archive: it has no metadata member.';
    throw new InputError(cause, { file });
  }
  const version = archive.sizes.has('version') ? (await readMemberText(archive, 'version')).trim() : '';
  if (Number(version) > 2)
    throw new InputError(`this is version ${Number(version)} of the format, and Nematic reads 1 and 2.`, { file });
  const devices = parseMetadata(await readMemberText(archive, 'metadata'), `${file}, member metadata`);
  if (devices.length > 1)
    warnings.push(notice('import-left-out', `The archive holds ${devices.length} devices. Only the first was read.`));
  return devices[0];
}

/** Version 1 has one member, and version 2 numbers them from 1. After a gap the samples' times are unknown. */
function chunksOf({ sizes }: Archive, base: string, warnings: Finding[]): string[] {
  if (sizes.has(base)) return [base];
  const members: string[] = [];
  while (sizes.has(`${base}-${members.length + 1}`)) members.push(`${base}-${members.length + 1}`);
  if ([...sizes.keys()].filter((name) => name.startsWith(`${base}-`)).length > members.length)
    warnings.push(
      notice(
        'import-missing-samples',
        `The member ${base}-${members.length + 1} is missing, so the samples after it are left out.`,
      ),
    );
  return members;
}
