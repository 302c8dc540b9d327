import type { Progress } from '../../../core/base/progress.ts';
import { TRANSFERS } from '../../../core/capture/records/list.ts';
import { decodeFiles } from '../../../core/project/attached-files.ts';
import type { CircuitRecipe } from '../../../core/project/recipe.ts';
import { writeGif, type ScreenLook } from '../../../core/screens/animation.ts';
import { pixelLogOf, type PixelLog } from '../../../core/screens/causes.ts';
import { findScreens } from '../../../core/screens/find-screens.ts';
import type { LitGlass, ScreenList } from '../../../core/screens/screen.ts';
import { watchChips } from '../../../core/screens/watch-chips.ts';
import { withReader, withReaders, type StoredCapture } from '../store/captures.ts';

function storedScreens(
  { capture, glass }: { capture: StoredCapture; glass: LitGlass },
  progress: Progress,
): ScreenList {
  return withReader(capture, (reader) => findScreens(reader, glass, reader.records(TRANSFERS), progress));
}

function animate(
  { list, look, speed }: { list: ScreenList; look: ScreenLook; speed: number },
  progress: Progress,
): Uint8Array {
  return writeGif(list, look, speed, progress);
}

interface ChangesJob {
  capture: StoredCapture;
  glass: LitGlass;
  /** What made the capture, with the captures that it replays. */
  bench?: { recipe: CircuitRecipe; inputs: Record<string, StoredCapture> };
}

function storedChanges({ capture, glass, bench }: ChangesJob, progress: Progress): PixelLog {
  return withReader(capture, (reader) => {
    const hasTransfers = reader.records(TRANSFERS).outlines.length > 0;
    const watched =
      bench && hasTransfers
        ? withReaders(Object.entries(bench.inputs), (captures) =>
            watchChips({ ...bench.recipe, files: decodeFiles(bench.recipe.files), captures }, progress),
          )
        : undefined;
    return pixelLogOf(reader, glass, watched);
  });
}

export const SCREEN_JOBS = { storedScreens, storedChanges, animate };
