import type { Command } from 'commander';
import { InputError } from '../../../core/base/errors.ts';
import { withSource } from '../../../core/project/project.ts';
import { recipeOf } from '../../../core/project/recipe.ts';
import type { CaptureEntry, CircuitBench } from '../../../core/project/source.ts';
import { mapOfLayout } from '../../../core/segments/map.ts';
import { linesOf, statesOf } from '../../../core/segments/states.ts';
import { PROJECT_EXTENSION, type Engine, type Opened } from '../../engine/engine.ts';
import { listScreens } from '../../engine/handlers/screen-handlers.ts';
import { openTarget } from '../input/capture-input.ts';
import { benchOption, chooseBench } from '../input/choose-bench.ts';
import { endingIn } from '../input/flags.ts';
import { addProbeFlags, entryToProbe, probeOrRefuse, type ProbeFlags } from '../input/probe-input.ts';
import { report, type OutputFlags } from '../output/output.ts';
import { addMappingFlags, mapSegments, type MappingFlags } from '../output/segment-report.ts';
import { engineAction } from '../with-engine.ts';

interface SegmentsFlags extends ProbeFlags, OutputFlags, MappingFlags {
  map?: string;
  out?: string;
}

/** A project's pin-level bench, unless the flags or the lack of one point to a capture. */
function sourceToMap(opened: Opened, target: string, flags: SegmentsFlags): CircuitBench | CaptureEntry {
  const { project, view } = opened;
  const shown = project.captures.find(({ id }) => id === view.benchId);
  const hasBench = project.circuits.length + project.benches.length > 0;
  if (flags.bench === undefined && (flags.capture !== undefined || shown || !hasBench))
    return entryToProbe(opened, target, { ...flags, capture: flags.capture ?? shown?.name });
  const bench = chooseBench(opened, flags.bench);
  if (bench.kind !== 'circuit')
    throw new InputError('this is an addressing scheme. Segments belong to a pin-level bench or a capture.', {
      file: target,
    });
  return bench;
}

async function runSegments(engine: Engine, target: string, flags: SegmentsFlags): Promise<void> {
  const opened = await openTarget(engine, target, flags);
  const source = sourceToMap(opened, target, flags);
  const run = await (source.kind === 'capture'
    ? probeOrRefuse(engine, opened.project, source, target)
    : engine.run(recipeOf(source, opened.project)));
  if (!run.glass) throw new InputError('this bench has no glass.', { file: target });
  if (run.panel.cols === 0) throw new InputError('there are commons here, but no segment line.', { file: target });
  const lines = linesOf(run.capture);
  const states = statesOf(await listScreens(engine, { captureId: run.captureId, ...run.glass }));
  const known = source.segments ?? mapOfLayout(run.glass.layout, lines);
  const { map, result, paragraphs } = await mapSegments({ lines, states, known, mapFile: flags.map }, flags);
  if (flags.out)
    await engine.saveProjectFile(flags.out, {
      project: withSource(opened.project, { ...source, segments: map }),
      view: { ...opened.view, tab: 'segments' },
    });
  report(flags, { ...result, findings: run.findings }, paragraphs, run.findings);
}

export function addSegments(program: Command): void {
  const command = program
    .command('segments')
    .description("map a glass's crossings to digit segments, and list what it read over time")
    .argument('<file>', "a capture of the glass's pins, a pin-level bench, a project or an example");
  addMappingFlags(command)
    .option('--map <file>', 'start from a saved map')
    .option('--csv <file>', 'save the readings over time')
    .option('--out <file.nematic>', 'save the project with its map', endingIn(PROJECT_EXTENSION));
  addProbeFlags(command)
    .addOption(benchOption())

    .action(engineAction(runSegments));
}
