import { Option, type Command } from 'commander';
import { toSeconds } from '../../../core/capture/capture.ts';
import { signalIn } from '../../../core/capture/formula.ts';
import { levelText } from '../../../core/capture/level-text.ts';
import { LANE_SEARCHES, readSearch, type SearchQuery } from '../../../core/capture/search-query.ts';
import { EDGES, POLARITIES } from '../../../core/capture/search.ts';
import { formatSI } from '../../../core/units.ts';
import { addLaneFlags, countUpTo, spanOf, withLanes, type LaneFlags } from '../lane-input.ts';
import { report, table } from '../output.ts';

type SearchFlags = LaneFlags &
  Partial<Record<SearchQuery['kind'], string>> & { polarity: SearchQuery['sense']; most: number };

function only(kind: SearchQuery['kind'], argument: string, description: string): Option {
  return new Option(`--${kind} <${argument}>`, description).conflicts(LANE_SEARCHES.filter((other) => other !== kind));
}

function queryOf(flags: SearchFlags): SearchQuery {
  const kind = LANE_SEARCHES.find((known) => flags[known] !== undefined) ?? 'edge';
  const edgeSense = flags.edge === 'rising' ? 'high' : flags.edge === 'falling' ? 'low' : 'any';
  return { kind, text: flags[kind] ?? '', sense: kind === 'edge' ? edgeSense : flags.polarity };
}

export function addSearch(program: Command): void {
  addLaneFlags(program.command('search'))
    .description('find edges, patterns, values, pulses or text in a capture')
    .argument('<file>', 'a capture or a project')
    .argument('[lane]', 'a channel or a formula; a pattern needs none')
    .addOption(only('edge', 'way', 'edges (the default search)').choices(EDGES))
    .addOption(only('pattern', 'condition', 'where a condition becomes true, such as "RS=1 E=0"'))
    .addOption(only('value', 'value', "a value: 0x41, 65, 0b1000001, 'A', X or Z"))
    .addOption(only('narrower', 'seconds', 'pulses narrower than this'))
    .addOption(only('wider', 'seconds', 'pulses wider than this'))
    .addOption(only('text', 'text', 'words in a lane of text'))
    .addOption(new Option('--polarity <level>', 'which pulses count').choices(POLARITIES).default('any'))
    .option('--most <count>', 'how many matches to list; all are counted', countUpTo(1e6), 100)
    .action((file: string, formula: string | undefined, flags: SearchFlags, command: Command) => {
      if (formula === undefined && flags.pattern === undefined) command.error('error: name a lane, or give --pattern');
      return withLanes([{ file, flags }], async (api, { captureId, info, parse }) => {
        const search = readSearch(queryOf(flags), formula === undefined ? undefined : parse(formula), info);
        const found = await api.listMatches({ captureId, ...search, span: spanOf(info, flags), most: flags.most });
        const matches = found.matches.map(({ start, end, level }) => ({
          time: toSeconds(info, start),
          width: toSeconds(info, end - start),
          value: levelText(signalIn(info, search.lane), level),
        }));
        const rows = matches.map(({ time, width, value }) => [formatSI(time, 's', 10), formatSI(width, 's', 7), value]);
        report(flags, { count: found.count, matches }, () => [
          rows.length > 0 ? table([['Time', 'Width', 'Value'], ...rows], 0) : '',
          `${found.count.toLocaleString('en-US')} found${found.count > rows.length ? `; --most lists more` : '.'}`,
        ]);
      });
    });
}
