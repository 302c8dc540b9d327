import type { Command } from 'commander';
import { toSeconds, type TimeWindow } from '../../../core/capture/capture.ts';
import { FORMAT_TITLES } from '../../../core/formats/registry.ts';
import { MAX_MARGIN } from '../../../core/probe/pieces/baseline.ts';
import { describeProbedDrive } from '../../../core/probe/wording.ts';
import { recipeOf } from '../../../core/project/recipe.ts';
import type { CaptureEntry } from '../../../core/project/source.ts';
import type { Engine, Opened } from '../../engine/engine.ts';
import { openTarget } from '../input/capture-input.ts';
import { addProbeFlags, entryToProbe, probeOrRefuse, type ProbeFlags } from '../input/probe-input.ts';
import { asksForScreens } from '../input/screen-flags.ts';
import { withMappedGlass } from '../input/segment-flags.ts';
import { report } from '../output/output.ts';
import { addPanelFlags, applyGlassFlags, judgeGlass, type PanelFlags } from '../output/panel-report.ts';
import { panelResult } from '../output/panel-result.ts';
import { crossingText, driveText, litText } from '../output/probe-text.ts';
import { readScreens, type RunOverTime } from '../output/screen-report.ts';
import { engineAction } from '../with-engine.ts';

/** What a probe looks at. A project, and the screens, need the whole capture. */
function spanToProbe(flags: PanelFlags): TimeWindow | undefined {
  const { from = -Infinity, to = Infinity } = flags;
  return flags.out || asksForScreens(flags) || from >= to
    ? undefined
    : { from: from - MAX_MARGIN, to: to + MAX_MARGIN };
}

export async function runProbe(engine: Engine, target: string, flags: ProbeFlags & PanelFlags): Promise<void> {
  const opened = await openTarget(engine, target, flags, spanToProbe(flags));
  return probeOpened(engine, opened, target, flags);
}

export async function probeOpened(
  engine: Engine,
  opened: Opened,
  target: string,
  flags: ProbeFlags & PanelFlags,
): Promise<void> {
  const chosen: CaptureEntry = { mode: 'positive', curveId: null, ...entryToProbe(opened, target, flags) };
  const [project, entry] = await applyGlassFlags(engine, opened.project, chosen, flags);
  const unmapped = await probeOrRefuse(engine, project, entry, target, {
    isResultOnly: !asksForScreens(flags),
    window: { from: flags.from, to: flags.to },
  });
  const probed = withMappedGlass(unmapped, entry, flags);
  // Screens take a second pass over the whole capture, so they are read only on request.
  const overTime: RunOverTime = asksForScreens(flags)
    ? await readScreens(engine, recipeOf(entry, project), probed, flags)
    : { run: probed, notes: [] };
  const run = { ...probed, panel: overTime.run.panel, glass: overTime.run.glass ?? probed.glass };
  const { drive, inferred, checked } = run.probed;
  // The crossings are listed as they are wired, so the picture is not turned either.
  const judged = { ...entry, name: target, orientation: undefined };
  const { shown, findings, operation, operatingPoints } = await judgeGlass(engine, overTime, project, judged, flags);
  if (flags.out)
    await engine.saveProjectFile(flags.out, { project, view: { ...opened.view, tab: 'display', benchId: entry.id } });

  const result = panelResult(run, undefined, overTime.shown);

  const paragraphs = (): string[] => [
    `${entry.name}: ${describeProbedDrive(drive)}`,
    result.text ? `[${result.text[0]}]` : '',
    litText(result),
  ];
  const details = (): string[] => [
    shown.paragraph(),
    driveText(result, run),
    crossingText(result, run, flags.vrms),
    operatingPoints,
  ];
  const metrics = {
    ...drive,
    inferred,
    checked: { from: toSeconds(run.capture, checked.start), to: toSeconds(run.capture, checked.end) },
    screens: overTime.list && shown.screens,
    contrast: operation?.contrast ?? null,
    findings,
  };
  report(flags, { ...result, ...metrics }, paragraphs, findings, details);
}

export function addProbe(program: Command): void {
  const command = program
    .command('probe')
    .description("find the drive and each segment's state from a scope's capture of the glass's own pins")
    .argument('<file>', `a ${FORMAT_TITLES} capture, a project that holds one, or an example`);
  addPanelFlags(addProbeFlags(command)).action(engineAction(runProbe));
}
