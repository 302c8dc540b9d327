import { hasDefaultNames } from '../../bench/channel-map.ts';
import type { Span, Trace } from '../../capture/capture.ts';
import { cutTo } from '../../capture/excerpt.ts';
import { logicLines, readHead, type LogicLine } from '../../capture/logic-lines.ts';
import type { CaptureReader } from '../../capture/reader.ts';
import { isOscillator } from '../../chips/recognition/pulses.ts';
import { changesOf, isSameSignal, type Line, type TrafficSample } from '../../chips/recognition/recogniser.ts';
import { LOW, X } from '../../sim/logic.ts';

/** Of each line: a little over two frames of a 640×480 module's clock. */
const MAX_CHANGES = 400_000;
/** Of all lines together, which matters in a simulator's dump. */
const MAX_TOTAL_CHANGES = 3_200_000;
/** Enough of a bus's to tell which of its bits move. */
const FIRST_CHANGES = 64;
const [MAX_CHANNELS, MAX_LINES] = [256, 32];

/** A bit of a bus that never changes would otherwise be followed to the capture's end. */
function bounded(reader: CaptureReader, changes: number): CaptureReader {
  return {
    info: reader.info,
    *chunks(channel: number, span: Span) {
      let count = 0;
      for (const chunk of reader.chunks(channel, span)) {
        const { times, values, labels } = cutTo(chunk, span);
        const kept = changes + 1 - count;
        yield { times: times.subarray(0, kept), values: values.subarray(0, kept), labels };
        if ((count += times.length) > changes) return;
      }
    },
  };
}

/** As the decoders see it: an unknown level is the one before, and a line that nothing drives is high. */
function twoLevels({ times, values }: Trace): Trace {
  let count = 0;
  for (let index = 0; index < times.length; index++) {
    const level = values[index] === X ? (count > 0 ? values[count - 1] : LOW) : Number(values[index] !== LOW);
    if (count > 0 && level === values[count - 1]) continue;
    times[count] = times[index];
    values[count++] = level;
  }
  return { times: times.subarray(0, count), values: values.subarray(0, count) };
}

function readLine(channel: LogicLine, index: number, changes: number): Line {
  const head = readHead(channel, changes);
  const until = head.times.at(changes) ?? channel.span.end;
  const trace = twoLevels(head);
  return { name: channel.name, index, until, isOscillator: isOscillator(trace, until), ...trace };
}

/** A simulator dumps one wire under each of the scopes that it passes through. */
const isAlias = (a: Line, b: Line): boolean =>
  a.name.includes('.') && a.values[0] === b.values[0] && isSameSignal(a, b);

/** Reads the beginning of each logic channel, at a cost that does not grow with the capture's length. */
export function sampleTraffic(reader: CaptureReader, span: Span): TrafficSample {
  const linesWithin = (changes: number): LogicLine[] =>
    logicLines(bounded(reader, changes), span).slice(0, MAX_CHANNELS);
  const busy = linesWithin(FIRST_CHANGES).filter((line) => changesOf(readHead(line, 1)) > 0).length;
  const changes = Math.min(MAX_CHANGES, Math.floor(MAX_TOTAL_CHANGES / busy));
  const channels = linesWithin(changes);
  const moving = channels
    .map((channel, index) => readLine(channel, index, changes))
    .filter((line) => changesOf(line) > 0);
  const lines = moving
    .filter((line, index) => !moving.slice(0, index).some((earlier) => isAlias(line, earlier)))
    .toSorted((a, b) => changesOf(b) - changesOf(a) || a.until - b.until)
    .slice(0, MAX_LINES);
  return { lines, hasNames: !hasDefaultNames(channels.map(({ name }) => name)) };
}
