import type { Progress } from '../../../core/base/progress.ts';
import { TRANSFERS } from '../../../core/capture/records/list.ts';
import { decodeFiles } from '../../../core/project/attached-files.ts';
import type { CircuitRecipe } from '../../../core/project/recipe.ts';
import { writeGif, type ScreenLook } from '../../../core/screens/animation.ts';
import { pixelLogOf, type PixelLog } from '../../../core/screens/causes.ts';
import { findScreens } from '../../../core/screens/find-screens.ts';
import type { LitGlass, ScreenList } from '../../../core/screens/screen.ts';
import { watchChips } from '../../../core/screens/watch-chips.ts';
import type { StoredReader } from '../store/capture-reader.ts';
import { withReaders, type StoredCapture } from '../store/captures.ts';
import { readerJob } from './reader-job.ts';

interface GlassJob {
  glass: LitGlass;
  /** What made the capture, with the captures that it replays. */
  bench?: { recipe: CircuitRecipe; inputs: Record<string, StoredCapture> };
}

function logPixels(reader: StoredReader, { glass, bench }: GlassJob, progress: Progress): PixelLog {
  if (!bench || reader.records(TRANSFERS).outlines.length === 0) return pixelLogOf(reader, glass, undefined);
  const watched = withReaders(Object.entries(bench.inputs), (captures) =>
    watchChips({ ...bench.recipe, files: decodeFiles(bench.recipe.files), captures }, progress),
  );
  return pixelLogOf(reader, glass, watched);
}

export const SCREEN_JOBS = {
  storedScreens: readerJob((reader, { glass }: GlassJob, progress) =>
    findScreens(reader, glass, reader.records(TRANSFERS), progress),
  ),
  storedChanges: readerJob(logPixels),
  animate: ({ list, look, speed }: { list: ScreenList; look: ScreenLook; speed: number }, progress: Progress) =>
    writeGif(list, look, speed, progress),
};
