import { Option, type Command } from 'commander';
import { compareLanes } from '../../../core/api/compare-lanes.ts';
import type { LaneApi } from '../../../core/api/lane-api.ts';
import { InputError } from '../../../core/base/errors.ts';
import { formatSI } from '../../../core/base/units.ts';
import { toSeconds } from '../../../core/capture/capture.ts';
import { counterpartOf, signalIn } from '../../../core/measure/formula/formula.ts';
import { formatLevel } from '../../../core/measure/metric-text.ts';
import {
  DEFAULT_MISMATCH_LIMITS,
  sharedSpans,
  type LanePair,
  type MismatchLimits,
} from '../../../core/measure/overlay/comparison.ts';
import { TARGET_HELP } from '../input/capture-input.ts';
import { quantityIn } from '../input/flags.ts';
import { addLaneFlags, spanOf, withLanes, type LaneFlags, type OpenedLanes } from '../input/lane-input.ts';
import { EXIT, report, table } from '../output/output.ts';

interface DiffFlags extends LaneFlags, MismatchLimits {
  offset: number;
  align?: 'edge' | 'auto';
  otherCapture?: string;
  otherBench?: string;
  failOnMismatch?: boolean;
}

type NamedPair = LanePair & { name: string; against: string };

/** `A` compares A with A, and `A=B` with B. The `=` of a comparison does not count. */
function pairsOf(wanted: string[], first: OpenedLanes, second: OpenedLanes): NamedPair[] {
  const theirNames = second.info.channels.map(({ name }) => name);
  const shared = first.info.channels.flatMap(({ name }) => {
    const other = counterpartOf(name, theirNames);
    return other === undefined ? [] : [[name, other]];
  });
  const names = wanted.length > 0 ? wanted.map((text) => text.split(/(?<![=!<>])=(?!=)/)) : shared;
  if (names.length === 0)
    throw new InputError('The captures share no channel name. Say which lanes to compare, as in "COM0 - SEG3=CH1".');
  return names.map(([name, against = name]) => {
    const [ours, theirs] = [first.parse(name), second.parse(against)];
    const isAnalog = [signalIn(first.info, ours), signalIn(second.info, theirs)].some(({ kind }) => kind === 'analog');
    return { name, against, ours, theirs, isAnalog };
  });
}

async function offsetOf(api: LaneApi, flags: DiffFlags, pair: NamedPair, sides: OpenedLanes[]): Promise<number> {
  const [ours, theirs] = [pair.ours, pair.theirs].map((lane, side) => ({ captureId: sides[side].captureId, lane }));
  if (flags.align !== 'edge') return flags.align ? api.alignLanes({ ours, theirs }) : flags.offset;
  const [ourEdge, theirEdge] = await Promise.all(
    [ours, theirs].map(async (lane, side) => {
      const edge = await api.findEdge({ ...lane, tick: sides[side].info.start, forwards: true });
      if (edge === null) throw new InputError(`${side === 0 ? pair.name : pair.against} has no edge to align by.`);
      return toSeconds(sides[side].info, edge);
    }),
  );
  return Number((ourEdge - theirEdge).toPrecision(12));
}

async function compare(
  flags: DiffFlags,
  wanted: string[],
  api: LaneApi,
  [first, second]: OpenedLanes[],
): Promise<void> {
  const pairs = pairsOf(wanted, first, second);
  const offset = await offsetOf(api, flags, pairs[0], [first, second]);
  const spans = sharedSpans(first.info, second.info, offset, spanOf(first.info, flags));
  if (!spans) throw new InputError(`At an offset of ${formatSI(offset, 's', 7)} the two captures do not overlap.`);
  const runs = {
    ours: { captureId: first.captureId, capture: first.info },
    theirs: { captureId: second.captureId, capture: second.info },
  };
  const lanes = [];
  for (const { name, against, ...pair } of pairs)
    lanes.push({ name, against, ...(await compareLanes(api, { ...flags, runs, pair, offset }, spans)) });
  const rows = lanes.map((lane) => [
    lane.name,
    lane.against,
    ...[lane.rms, lane.otherRms, lane.differenceRms].map(formatLevel),
    String(lane.mismatches),
    lane.firstMismatch === null ? '–' : formatSI(lane.firstMismatch, 's', 10),
  ]);
  const [from, to] = [spans.ours.start, spans.ours.end].map((tick) => toSeconds(first.info, tick));
  report(flags, { offset, from, to, lanes }, () => [
    `The second capture is moved by ${formatSI(offset, 's', 10)}. Compared from ${formatSI(from, 's', 7)} to ${formatSI(to, 's', 7)}.`,
    table([['Lane', 'Against', 'RMS', 'Other RMS', 'Difference RMS', 'Mismatches', 'First'], ...rows], 2),
  ]);
  if (flags.failOnMismatch && lanes.some(({ mismatches }) => mismatches > 0)) process.exitCode = EXIT.findings;
}

export function addDiff(program: Command): void {
  addLaneFlags(program.command('diff'))
    .description('compare two captures: both RMS values, their difference and the first mismatch')
    .argument('<file>', TARGET_HELP)
    .argument('<other>', 'the capture to lay over it')
    .argument('[lanes...]', 'LANE or OURS=THEIRS, each a channel or a formula (default: every shared name)')
    .addOption(new Option('--align <how>', 'by the first pair of lanes').choices(['edge', 'auto']).conflicts('offset'))
    .option('--offset <seconds>', 'move the other capture later by this much', quantityIn('s'), 0)
    .option(
      '--tolerance <volts>',
      'how far apart analog lanes may be',
      quantityIn('V'),
      DEFAULT_MISMATCH_LIMITS.tolerance,
    )
    .option(
      '--slack <seconds>',
      'pass over mismatches no longer than this',
      quantityIn('s'),
      DEFAULT_MISMATCH_LIMITS.slack,
    )
    .option('--other-capture <name>', "one of the other project's imported captures")
    .option('--other-bench <name>', "one of the other project's benches")
    .option('--fail-on-mismatch', 'exit with status 3 if any lane mismatches')
    .action((file: string, other: string, wanted: string[], flags: DiffFlags, command: Command) => {
      if (flags.tolerance < 0 || flags.slack < 0) command.error('error: --tolerance and --slack cannot be negative');
      const otherFlags = { ...flags, capture: flags.otherCapture, bench: flags.otherBench };
      return withLanes(
        [
          { file, flags },
          { file: other, flags: otherFlags },
        ],
        (api, ...sides) => compare(flags, wanted, api, sides),
      );
    });
}
