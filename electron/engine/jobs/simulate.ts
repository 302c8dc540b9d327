import { generate } from '../../../core/addressing/generate.ts';
import { checkSupplySwing } from '../../../core/analysis/drive-checks.ts';
import { simulateShades } from '../../../core/analysis/shade-voltages.ts';
import type { Run } from '../../../core/api/engine-api.ts';
import { captureInfo, toTicks, type Capture, type Span } from '../../../core/capture/capture.ts';
import { InputError } from '../../../core/errors.ts';
import { extent } from '../../../core/numbers.ts';
import { glassOf, integratePanel, lastCycle } from '../../../core/panel/integrate.ts';
import { stage, type Progress } from '../../../core/progress.ts';
import type { Recipe } from '../../../core/project/project.ts';
import { readCapture, writeCapture, type StoredCapture } from '../store/captures.ts';
import { readStore, writeStore, type Store } from '../store/database.ts';

/** In seconds. A missing end is the capture's own. */
export interface TimeWindow {
  from?: number;
  to?: number;
}

export interface SimulateInput {
  recipe: Recipe;
  capture: StoredCapture;
  /** Whether `capture` already exists, or is to be generated and written there. */
  isStored: boolean;
  window: TimeWindow;
}

function generateInto(store: Store, id: string, { drive, image }: Recipe, progress: Progress): Capture {
  const capture = generate(drive, image, progress);
  writeCapture(store, id, capture, { kind: 'scheme', drive, image });
  return capture;
}

export function simulate({ recipe, capture: { file, id }, isStored, window }: SimulateInput, progress: Progress): Run {
  const capture = isStored
    ? readStore(file, (store) => readCapture(store, id))
    : writeStore(file, (store) => generateInto(store, id, recipe, stage(progress, 0, 0.6)));
  const panel = integratePanel(capture, spanOf(capture, window), stage(progress, 0.6, 1));
  if (panel.rows !== recipe.drive.rows || panel.cols !== recipe.drive.cols) {
    throw new InputError('The project is damaged: a stored capture is not the size of its bench.');
  }
  return {
    captureId: id,
    capture: captureInfo(capture),
    panel,
    peaks: { com: peakOf(capture, glassOf(capture).com), seg: peakOf(capture, glassOf(capture).seg) },
    shades: simulateShades(recipe.drive),
    findings: checkSupplySwing(capture, recipe.drive),
  };
}

function peakOf({ channels }: Capture, indices: number[]): number {
  const reaches = indices.map((index) => extent(channels[index].values)).map(({ min, max }) => Math.max(-min, max));
  return extent(reaches).max;
}

function spanOf(capture: Capture, { from, to }: TimeWindow): Span {
  if (from === undefined && to === undefined) return lastCycle(capture);
  return {
    start: from === undefined ? capture.start : toTicks(capture, from),
    end: to === undefined ? capture.end : toTicks(capture, to),
  };
}
