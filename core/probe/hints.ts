import { InputError } from '../base/errors.ts';
import { expandNames, namesLike, suggestName } from '../base/names.ts';
import type { ChannelInfo } from '../capture/capture.ts';
import type { ProbeSettings } from './settings.ts';

/** What the user and the channels' names say, by channel. */
export interface Hints {
  com?: number[];
  seg?: number[];
  duty?: number;
  difference?: number;
  logicLevel?: number;
  namedLikeDifference: Set<number>;
  namedLikeCommon: Set<number>;
  namedLikeSegment: Set<number>;
}

const LIKE_COMMON = /(?:^|[^a-z])(?:com|common|bp|backplane|row)[ _[]?\d*\]?$/i;
const LIKE_SEGMENT = /(?:^|[^a-z])(?:seg|segment|fp|col)[ _[]?\d*\]?$/i;

/** As scopes name a math channel: MATH, M1, F1, CH1-CH2 or V(com,seg). */
const LIKE_DIFFERENCE =
  /^(?:math|func|diff|[mf]\d$|v\(.+,.+\)$|(?:ch?|com|bp)? ?[a-h\d]+ ?[-−] ?(?:ch?|seg|fp)? ?[a-h\d]+$)/i;

export const namesACommon = (channels: readonly ChannelInfo[]): boolean =>
  channels.some(({ name }) => LIKE_COMMON.test(name));

function findChannels(channels: readonly ChannelInfo[], written: readonly string[]): number[] {
  const names = channels.map(({ name }) => name);
  return written
    .flatMap((text) => (namesLike(text, names).length > 0 ? [text] : expandNames(text)))
    .map((wanted) => {
      const found = namesLike(wanted, names);
      if (found.length === 0) throw new InputError(`There is no channel "${wanted}". ${suggestName(wanted, names)}`);
      if (found.length > 1) throw new InputError(`"${wanted}" could be ${found.join(' or ')}.`);
      const channel = names.indexOf(found[0]);
      if (!['analog', 'logic'].includes(channels[channel].kind))
        throw new InputError(`"${wanted}" is not an analog or a logic channel, so it cannot be a pin of the glass.`);
      return channel;
    });
}

export function hintsOf(channels: readonly ChannelInfo[], settings: ProbeSettings): Hints {
  const [com, seg] = [settings.com, settings.seg].map((names) => names && findChannels(channels, names));
  const twice = [...(com ?? []), ...(seg ?? [])].find((channel, index, all) => all.indexOf(channel) !== index);
  if (twice !== undefined) throw new InputError(`"${channels[twice].name}" is named twice among the glass's lines.`);
  const namedLike = (pattern: RegExp): Set<number> =>
    new Set(channels.flatMap(({ name }, channel) => (pattern.test(name) ? [channel] : [])));
  if (settings.difference !== undefined && (com || seg))
    throw new InputError('Name either a COM − SEG trace, or commons and segment lines, but not both.');
  const analog = channels.flatMap(({ kind }, channel) => (kind === 'analog' ? [channel] : []));
  const differences = analog.filter((channel) => LIKE_DIFFERENCE.test(channels[channel].name));
  // Beside two pins' own voltages, a math channel adds nothing.
  const isDifferenceAll = !com && !seg && analog.length - differences.length < 2;
  const found = isDifferenceAll ? differences.at(0) : undefined;
  return {
    difference: settings.difference === undefined ? found : findChannels(channels, [settings.difference])[0],
    namedLikeDifference: new Set(differences),
    logicLevel: settings.logicLevel,
    com,
    seg,
    duty: settings.duty,
    namedLikeCommon: namedLike(LIKE_COMMON),
    namedLikeSegment: namedLike(LIKE_SEGMENT),
  };
}
