import type { Drive } from '../../../core/addressing/scheme.ts';
import { simulateShades } from '../../../core/addressing/shade-voltages.ts';
import type { Progress } from '../../../core/base/progress.ts';
import type { SourceFile } from '../../../core/base/source-file.ts';
import { benchRoms } from '../../../core/bench/roms.ts';
import { readRom, type RomPicture } from '../../../core/chips/board/rom-image.ts';
import { compareReadings } from '../../../core/compare/compare.ts';
import { curveFromTable } from '../../../core/formats/curve-table.ts';
import { readImageFile, type ImageTarget } from '../../../core/formats/image-file.ts';
import { importData } from '../../../core/formats/import.ts';
import { readingsFromTable } from '../../../core/formats/readings-table.ts';
import { readTable, type TableOptions } from '../../../core/formats/table/table.ts';
import { provideSpreadsheetLibrary } from '../../../core/formats/workbook/sheets.ts';
import { analyseCurve } from '../../../core/optics/fit.ts';
import type { Reading, ReadingSetup } from '../../../core/optics/readings.ts';
import type { CurveSpec } from '../../../core/optics/spec.ts';
import { decodeFiles } from '../../../core/project/attached-files.ts';
import type { CircuitRecipe } from '../../../core/project/recipe.ts';
import { reportPage } from '../../../core/report/page.ts';
import { loadSpreadsheetLibrary } from '../files/spreadsheet-library.ts';
import { CAPTURE_JOBS } from './capture-jobs.ts';
import { DECODE_JOBS } from './decode-jobs.ts';
import { LANE_JOBS } from './lane-jobs.ts';
import { PHYSICS_JOBS } from './physics-jobs.ts';
import { readBench, readProject, writeProject } from './project-files.ts';
import { RECORD_JOBS } from './record-jobs.ts';
import { REPLAY_JOBS } from './replay-jobs.ts';
import { run } from './run.ts';
import { SCREEN_JOBS } from './screen-jobs.ts';
import { compareStored, duplicateCapture, integrateStored, summariseCapture } from './stored.ts';
import { STUDY_JOBS } from './study-jobs.ts';

provideSpreadsheetLibrary(loadSpreadsheetLibrary);

interface TableInput {
  source: SourceFile;
  options: TableOptions;
}

/** Everything that runs in a worker thread. A job takes plain data and a progress callback, and returns plain data. */
export const JOBS = {
  run,
  integrateStored,
  summariseCapture,
  duplicateCapture,
  compareStored,
  readBench,
  readProject,
  writeProject,
  reportPage,
  analyseCurve: (curve: CurveSpec, progress: Progress) => analyseCurve(curve.points, curve, progress),
  importData,
  ...CAPTURE_JOBS,
  ...DECODE_JOBS,
  ...LANE_JOBS,
  ...PHYSICS_JOBS,
  ...RECORD_JOBS,
  ...REPLAY_JOBS,
  ...SCREEN_JOBS,
  ...STUDY_JOBS,
  simulateShades: (drive: Drive) => simulateShades(drive),
  compareReadings: ({ readings, setup }: { readings: Reading[]; setup: ReadingSetup }, progress: Progress) =>
    compareReadings(readings, setup, progress),
  readCurve: ({ source, options }: TableInput) => curveFromTable(readTable(source, options), options),
  readReadings: ({ source, options, shades }: TableInput & { shades: number }) =>
    readingsFromTable(readTable(source, options), shades, options),
  readImage: ({ source, target, sheet }: { source: SourceFile; target: ImageTarget; sheet?: string }) =>
    readImageFile(source, target, sheet),
  readRom: ({ source, picture }: { source: SourceFile; picture: RomPicture }) => readRom(source, picture),
  readBenchRoms: ({ name, text, files }: Omit<CircuitRecipe, 'captures'>) => [
    ...benchRoms({ name, text, files: decodeFiles(files) }),
  ],
};

export type Jobs = typeof JOBS;
