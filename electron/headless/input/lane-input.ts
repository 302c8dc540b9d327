import type { Command } from 'commander';
import type { LaneApi } from '../../../core/api/lane-api.ts';
import { InputError, messageOf } from '../../../core/base/errors.ts';
import { formatSI } from '../../../core/base/units.ts';
import { toSeconds, toTicks, type CaptureInfo, type Span, type TimeWindow } from '../../../core/capture/capture.ts';
import { parseFormula } from '../../../core/measure/formula/formula.ts';
import type { Term } from '../../../core/measure/formula/term.ts';
import { laneHandlers } from '../../engine/handlers/lane-handlers.ts';
import type { OutputFlags } from '../output/output.ts';
import { withEngine } from '../with-engine.ts';
import { addCaptureFlags, openCapture, type CaptureFlags, type OpenedCapture } from './capture-input.ts';
import { quantityIn } from './flags.ts';

export type LaneFlags = CaptureFlags & OutputFlags & TimeWindow;

export interface OpenedLanes {
  captureId: string;
  info: CaptureInfo;
  /** Reads a channel's name or a formula. */
  parse: (formula: string) => Term;
  layout: OpenedCapture['layout'];
}

export function addLaneFlags(command: Command): Command {
  return addCaptureFlags(command)
    .option('--from <seconds>', "where to begin (default: the capture's start)", quantityIn('s'))
    .option('--to <seconds>', "where to stop (default: the capture's end)", quantityIn('s'));
}

export function spanOf(info: CaptureInfo, { from, to }: LaneFlags): Span {
  const start = from === undefined ? info.start : Math.max(info.start, toTicks(info, from));
  const end = to === undefined ? info.end : Math.min(info.end, toTicks(info, to));
  if (start < end) return { start, end };
  const [first, last] = [info.start, info.end].map((tick) => formatSI(toSeconds(info, tick), 's', 7));
  throw new InputError(`--from and --to leave nothing of the capture, which runs from ${first} to ${last}.`);
}

/** Opens captures and hands over the same calls that the window makes. */
export function withLanes(
  files: { file: string; flags: CaptureFlags }[],
  command: (api: LaneApi, ...opened: OpenedLanes[]) => Promise<void>,
): Promise<void> {
  // Inside `retainDuring`, opening a second project leaves the first one's file in place.
  return withEngine((engine) =>
    engine.cache.retainDuring(async () => {
      const captures: OpenedCapture[] = [];
      for (const { file, flags } of files) captures.push(await openCapture(engine, file, flags));
      const opened = captures.map(({ info, layout }, index): OpenedLanes => {
        const parse = (formula: string): Term => {
          try {
            return parseFormula(formula, info);
          } catch (error) {
            throw new InputError(`in "${formula}", ${messageOf(error)}`, { file: files[index].file });
          }
        };
        return { captureId: String(index), info, parse, layout };
      });
      await command(
        laneHandlers(engine, (index) => captures[Number(index)].capture),
        ...opened,
      );
    }),
  );
}
