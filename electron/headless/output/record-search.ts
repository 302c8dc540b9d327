import { composeMessage, InputError, withoutLine } from '../../../core/base/errors.ts';
import type { Finding } from '../../../core/base/findings.ts';
import { containsWords } from '../../../core/base/names.ts';
import { sum } from '../../../core/base/numbers.ts';
import { ALL_TIME, spanOfWindow, toSeconds } from '../../../core/capture/capture.ts';
import { TRANSFERS } from '../../../core/capture/records/list.ts';
import { countRecords, recordBatches } from '../../../core/capture/records/search.ts';
import { usableFit } from '../../../core/optics/response.ts';
import { diagnose } from '../../../core/project/diagnose.ts';
import { chosenSource, newCircuit } from '../../../core/project/project.ts';
import { recipeOf } from '../../../core/project/recipe.ts';
import type { Run } from '../../../core/project/run.ts';
import type { CaptureEntry, Source } from '../../../core/project/source.ts';
import { headline } from '../../../core/replay/identify/wording.ts';
import type { Transfer } from '../../../core/sim/journal.ts';
import type { Engine, Opened } from '../../engine/engine.ts';
import { chooseImport, openTarget } from '../input/capture-input.ts';
import { chooseBench, withSettings } from '../input/choose-bench.ts';
import type { LaneFlags } from '../input/lane-input.ts';
import { analyse } from '../input/material.ts';
import { planFor, type ReplayFlags } from '../input/replay-input.ts';
import { warn } from './output.ts';
import { recordsOf, transferBatches } from './transfers.ts';

export type RecordFlags = LaneFlags & ReplayFlags & { each?: boolean; transfers?: string | true };

/** Matches that may be too many to hold. They can be gone through more than once, and no batch is empty. */
export interface Matches<Match> {
  count: number;
  batches: () => Iterable<Match[]>;
}

export function matchesIn<Match>(matches: Match[], count = matches.length): Matches<Match> {
  return { count, batches: () => (matches.length > 0 ? [matches] : []) };
}

function chooseSource(opened: Opened, target: string, flags: RecordFlags): Source {
  const { chip, bench, capture, set } = flags;
  if (chip || capture !== undefined) return chooseImport(opened, target, flags);
  if (bench === undefined && !set) return chosenSource(opened.project, opened.view.benchId);
  const chosen = chooseBench(opened, bench);
  return withSettings(chosen, set ?? {}, chosen.name);
}

async function replayOf(
  engine: Engine,
  { project }: Opened,
  entry: CaptureEntry,
  file: string,
  flags: RecordFlags,
): Promise<Source> {
  const plan = await planFor(engine, entry, flags);
  const hint = { text: 'Name its chip.', flag: '--chip' };
  if (!('text' in plan)) throw new InputError('no display was found in it, so it has no transfers.', { file }, hint);
  if (plan.identification && !flags.chip) warn([headline(plan.identification)]);
  return newCircuit(project, `${entry.name} on ${plan.chip}`, plan.text);
}

async function runTarget(
  engine: Engine,
  target: string,
  flags: RecordFlags,
): Promise<{ opened: Opened; source: Source; run: Run }> {
  const opened = await openTarget(engine, target, flags);
  const chosen = chooseSource(opened, target, flags);
  const isReplay = chosen.kind === 'capture' && (flags.chip ?? flags.transfers) !== undefined;
  const source = isReplay ? await replayOf(engine, opened, chosen, target, flags) : chosen;
  const run = await engine.run(recipeOf(source, opened.project)).catch((error: unknown) => {
    throw isReplay ? withoutLine(error) : error;
  });
  return { opened, source, run };
}

/** A finding with no time is about the whole capture, and so about any part of it. */
function isWithin(time: number | null, { from = -Infinity, to = Infinity }: RecordFlags): boolean {
  return time === null || (time >= from && time < to);
}

export async function searchTransfers(
  engine: Engine,
  target: string,
  words: string,
  flags: RecordFlags,
): Promise<Matches<Transfer>> {
  const { run } = await runTarget(engine, target, flags);
  const filter = { words, span: spanOfWindow(run.capture, flags, ALL_TIME) };
  return {
    count: countRecords(recordsOf(engine, run, TRANSFERS), filter),
    batches: () => transferBatches(engine, run, filter),
  };
}

/** Each time that a finding happened between `--from` and `--to`. */
function occurrencesOf(engine: Engine, run: Run, finding: Finding, flags: RecordFlags): Matches<Finding> {
  const { occurrenceList, ...first } = finding;
  if (!occurrenceList) return matchesIn(isWithin(finding.time, flags) ? [finding] : []);
  const [list, filter] = [recordsOf(engine, run, occurrenceList), { span: spanOfWindow(run.capture, flags, ALL_TIME) }];
  return {
    count: countRecords(list, filter),
    batches: () =>
      recordBatches(list, filter).map((batch) =>
        batch.map(({ start, text, value = null }) => {
          const message = composeMessage(text, first.place, first.hint);
          return { ...first, time: toSeconds(run.capture, start), measured: value, message, count: 1 };
        }),
      ),
  };
}

/** The first occurrence in the span, standing for all that are there. */
function folded({ count, batches }: Matches<Finding>): Finding[] {
  const [[first] = []] = batches();
  return count > 0 ? [{ ...first, count: first.count * count }] : [];
}

export async function searchFindings(
  engine: Engine,
  target: string,
  words: string,
  flags: RecordFlags,
): Promise<Matches<Finding>> {
  const {
    opened: { project },
    source,
    run,
  } = await runTarget(engine, target, flags);
  if (source.kind === 'capture' && !run.glass)
    warn(["A chip's rules are checked only in a replay. Name the chip with --chip."]);
  const curve = project.curves.find(({ id }) => id === source.curveId);
  const material = curve && usableFit(await analyse(engine, curve, curve.name), curve.model);
  const findings = diagnose(run, material, source.physics, source.vop).filter(({ severity, rule, message }) =>
    containsWords(words, severity, rule, message),
  );
  if (!flags.each && flags.from === undefined && flags.to === undefined) return matchesIn(findings);
  const occurrences = findings.map((finding) => occurrencesOf(engine, run, finding, flags));
  if (!flags.each) return matchesIn(occurrences.flatMap(folded));
  return {
    count: sum(occurrences.map(({ count }) => count)),
    batches: () => occurrences.values().flatMap(({ batches }) => batches()),
  };
}
