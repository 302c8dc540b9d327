import type { InputError } from '../../../base/errors.ts';
import type { Finding } from '../../../base/findings.ts';
import { notice } from '../../notices.ts';
import { isComment, splitLine } from '../../table/records.ts';
import type { ByteStream } from '../reading.ts';
import type { WantedSpan } from '../wanted-span.ts';
import { isNumber } from './cells.ts';
import type { Layout } from './layout.ts';
import { lineBatches } from './lines.ts';
import { RowParser, type Sample } from './row-parser.ts';

type RowVisitor = (clock: number, sample: Sample, line: number) => void;

export type WantedRows = Pick<WantedSpan, 'skipsTo' | 'stopsAt'>;

/** A row with no line end that has fewer cells than the one before, or has lost its exponent. */
function looksCut(cells: string[], previous: string[]): boolean {
  const last = previous.findLastIndex((cell) => cell.trim() !== '');
  const exponentLength = (cell: string | undefined): number => /\d(e[+-]?\d+)\s*$/i.exec(cell ?? '')?.[1].length ?? 0;
  return last >= 0 && (!cells[last]?.trim() || exponentLength(cells[last]) < exponentLength(previous[last]));
}

/** Visits every row of samples that is wanted. Returns warnings about how the file ends. */
export async function eachRow(
  stream: ByteStream,
  layout: Layout,
  wanted: WantedRows,
  visit: RowVisitor,
): Promise<Finding[]> {
  const parser = new RowParser(layout, stream.name);
  const { samples } = parser;
  const { delimiter } = layout;
  const timeIndex = layout.clocks[0].index ?? 0;
  let previous = '';
  /** After the last row, lines that have no time are a footer. Before another row, they are a fault. */
  let footer: { fault: InputError; line: number } | undefined;

  const takeRow = (text: string, line: number): void => {
    for (let clock = 0; clock < samples.length; clock++) {
      if (!samples[clock].isPresent) continue;
      if (footer) throw footer.fault;
      visit(clock, samples[clock], line);
      samples[clock].followsGap = false;
    }
    previous = text;
  };

  /** Returns a warning if the samples end here. */
  const takeOtherLine = (text: string, line: number, isOpen: boolean): Finding | undefined => {
    if (/^[\s,;|"]*$/.test(text) || isComment(text)) return undefined;
    if (text.startsWith('Step Information')) {
      const message = `The file holds several runs. Only the first, up to line ${line}, was read.`;
      return notice('import-left-out', message, { line });
    }
    const cells = splitLine(text, delimiter);
    const fault = parser.parse(cells, line);
    const isWords = (fault || !samples[0].isPresent) && /\p{L}{2}|^[^\d]{3,}$/u.test(cells[0] ?? '');
    if (isOpen && !isWords && !footer && previous && (fault || looksCut(cells, splitLine(previous, delimiter)))) {
      const message = `The file is cut off: it ends mid-way through line ${line}, which was left out.`;
      return notice('import-cut-off', message, { line });
    }
    if (fault && !isWords && isNumber(cells[timeIndex])) throw footer?.fault ?? fault;
    if (fault) footer ??= { fault, line };
    else takeRow(text, line);
    return undefined;
  };

  for await (const { first, lines, isOpen } of lineBatches(stream)) {
    let at = Math.max(0, layout.firstLine - first);
    if (previous && wanted.skipsTo(parser.peekSeconds(lines.at(-1) ?? ''))) {
      at = lines.length - 1;
      for (const sample of samples) sample.followsGap = true;
    }
    for (; at < lines.length; at++) {
      if (!isOpen && parser.parsePlain(lines[at])) takeRow(lines[at], first + at);
      else {
        const ending = takeOtherLine(lines[at], first + at, isOpen);
        if (ending) return [ending];
      }
    }
    if (previous && wanted.stopsAt(samples.reduce((least, { seconds }) => Math.min(least, seconds), Infinity)))
      return [];
  }
  if (!footer) return [];
  if (!previous) throw footer.fault;
  const { line } = footer;
  return [notice('import-left-out', `The text from line ${line} on is not samples, and was left out.`, { line })];
}
