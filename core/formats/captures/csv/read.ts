import { InputError } from '../../../base/errors.ts';
import type { Finding } from '../../../base/findings.ts';
import { plural } from '../../../base/units.ts';
import type { ChannelInfo } from '../../../capture/capture.ts';
import type { CaptureSink } from '../../../capture/channel-writer.ts';
import { notice } from '../../notices.ts';
import type { ByteStream, CaptureRead } from '../reading.ts';
import { layoutOf, type ChannelColumn, type Layout } from './layout.ts';
import { readHead } from './lines.ts';
import type { CsvOptions } from './mapping.ts';
import { RowRecorder, ticksOf, type RecordingPlan } from './recorder.ts';
import { eachRow, type WantedRows } from './rows.ts';
import { readSheet } from './sheet.ts';
import { TimeStatistics } from './time-statistics.ts';

/** What a pass over the rows learns about a column. */
interface ColumnStatistics extends ChannelColumn {
  isLogic: boolean;
  clipped: number;
  firstClippedLine: number;
}

interface RowStatistics {
  times: TimeStatistics;
  /** By clock. */
  columns: ColumnStatistics[][];
  warnings: Finding[];
}

const FIRST_BLOCK: WantedRows = { skipsTo: () => false, stopsAt: () => true };

/**
 * The tick, and which columns are logic, depend on every row. They are guessed from the first block, and the file is
 * read a second time only if the rest proves the guess wrong.
 */
export async function readCsv(
  stream: ByteStream,
  sink: CaptureSink,
  options: CsvOptions,
  wanted: WantedRows,
): Promise<CaptureRead> {
  const file = stream.name;
  let layout = layoutOf(readSheet(await readHead(stream), file), file, options);
  const guess = planOf(await readRows(stream, layout, FIRST_BLOCK));
  let recorder = guess && new RowRecorder(sink, guess.plan);
  let seen = await readRows(stream, layout, wanted, recorder);
  const { interval } = layout;
  if (seen.times.repeats > 0 && interval && hasAnalog(seen)) {
    // A long record's times can have too few digits to tell its samples apart.
    const offset = seen.times.first;
    layout = {
      ...layout,
      clocks: layout.clocks.map((clock) => ({ ...clock, index: undefined, scale: interval, offset })),
    };
    layout.warnings.push(
      notice('import-times', 'Some rows repeat a time, so the times were worked out from the sample interval.'),
    );
    seen = await readRows(stream, layout, wanted);
    recorder = undefined;
  }
  const { times } = seen;
  if (times.first > times.last) throw new InputError('there are no samples in it.', { file });
  const found = planOf(seen);
  if (!found) throw new InputError('its times are too large to be seconds.', { file });
  if (!recorder || JSON.stringify(recorder.plan) !== JSON.stringify(found.plan)) {
    sink.clear();
    recorder = new RowRecorder(sink, found.plan);
    await readRows(stream, layout, wanted, recorder);
  }

  const { tickSeconds, start } = found.plan;
  const stamps = { start, end: ticksOf(times.last, tickSeconds) };
  // A sample holds for one step. In a list of changes, the last row marks the end.
  const isEverySample = hasAnalog(seen) || layout.clocks[0].index === undefined;
  const held = isEverySample && times.evenStep ? ticksOf(times.evenStep, tickSeconds) : 0;
  const end = Math.max(stamps.end + held, recorder.finish() + 1);
  const channels = seen.columns.flat().map(channelOf);
  const info = { tickSeconds, start, end, stamps, channels, glass: null, sampled: found.isPeriod };
  return { info, warnings: [...layout.warnings, ...warningsOf(seen)] };
}

async function readRows(
  stream: ByteStream,
  layout: Layout,
  wanted: WantedRows,
  recorder?: RowRecorder,
): Promise<RowStatistics> {
  const times = new TimeStatistics(layout.interval);
  const columns = layout.clocks.map(({ channels }) =>
    channels.map((channel) => ({ ...channel, isLogic: !channel.unit, clipped: 0, firstClippedLine: 0 })),
  );
  const warnings = await eachRow(stream, layout, wanted, (clock, sample, line) => {
    times.add(clock, sample);
    const own = columns[clock];
    for (let slot = 0; slot < own.length; slot++) {
      const kind = sample.kinds[slot];
      if (kind === 'clipped' && own[slot].clipped++ === 0) own[slot].firstClippedLine = line;
      if (kind === 'clipped' || kind === 'number') own[slot].isLogic = false;
    }
    recorder?.add(clock, sample);
  });
  return { times, columns, warnings };
}

function hasAnalog({ columns }: RowStatistics): boolean {
  return columns.flat().some(({ isLogic }) => !isLogic);
}

/** Undefined if there are no times that can be counted. */
function planOf(seen: RowStatistics): { plan: RecordingPlan; isPeriod: boolean } | undefined {
  const { times, columns } = seen;
  const tick = times.first <= times.last ? times.tick(hasAnalog(seen)) : undefined;
  if (!tick) return undefined;
  const isLogic = columns.map((own) => own.map((column) => column.isLogic));
  const plan = { tickSeconds: tick.seconds, start: ticksOf(times.first, tick.seconds), isLogic };
  return { plan, isPeriod: tick.isPeriod };
}

function channelOf({ name, isLogic, unit = 'V' }: ColumnStatistics): ChannelInfo {
  return isLogic ? { name, kind: 'logic' } : { name, kind: 'analog', ...(unit !== 'V' && { unit }) };
}

function warningsOf({ times, columns, warnings }: RowStatistics): Finding[] {
  const clipping = columns
    .flat()
    .filter(({ clipped }) => clipped > 0)
    .map(({ name, clipped, firstClippedLine }) =>
      notice(
        'import-clipped',
        `${name} has ${plural(clipped, 'clipped sample')} (over range), from line ${firstClippedLine}. It keeps its last value there, so its RMS may be too low.`,
        { line: firstClippedLine, column: name },
      ),
    );
  const repeats = notice(
    'import-times',
    `The time repeats in ${plural(times.repeats, 'row')}. The last row at each time counts.`,
  );
  return [...clipping, ...(times.repeats > 0 ? [repeats] : []), ...warnings];
}
