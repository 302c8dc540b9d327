import { useComputed } from '@preact/signals';
import { ChevronLeft, ChevronRight, Diff, Download, Pause, Play } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { InputError } from '../../core/base/errors.ts';
import type { ScreenList } from '../../core/screens/screen.ts';
import { runShortcut } from '../shell/action.ts';
import { glassOverTime, isPlaying, screenIndex, screenList, screensFollower } from '../state/screens.ts';
import { shownSource, view } from '../state/session.ts';
import { IconButton } from '../ui/controls.tsx';
import { LiveInput } from '../ui/live-input.tsx';
import { Caution } from '../ui/notices.tsx';
import { NumberInput } from '../ui/text-input.tsx';
import { CauseLine } from './cause-line.tsx';
import { ScreenExportDialog } from './export-dialog.tsx';
import { Filmstrip } from './filmstrip.tsx';
import {
  marksChanges,
  matches,
  SCREEN_KEYS,
  search,
  searchText,
  showScreen,
  speed,
  stepToMatch,
  textOf,
  togglePlay,
} from './player.ts';

function onKey(event: KeyboardEvent): void {
  // Space presses the button that has the focus.
  if (event.key !== ' ' || !document.activeElement?.matches('button, summary, [type="checkbox"]'))
    runShortcut(event, SCREEN_KEYS);
}

function setSpeed(factor: number): void {
  if (!(factor > 0)) throw new InputError('The speed must be above 0, such as 0.1 or 10.');
  speed.value = factor;
}

/** Under the glass: why a pixel is as it is, and every screen that the glass showed. */
export function ScreensBar(): JSX.Element | null {
  const sourceId = useComputed(() => shownSource.value.id).value;
  const showsTraces = useComputed(() => view.value.showsTraces).value;
  const [list, problem] = [screenList.value ?? screensFollower.answer.value?.value, screensFollower.problem.value];
  if (!glassOverTime.value) return null;
  return (
    <>
      <CauseLine key={sourceId} />
      {problem && <Caution severity="error">{problem.message}</Caution>}
      {list && (
        <section class="screens" aria-label="Screens">
          <Controls key={sourceId} list={list} />
          {list.isCut && <Caution severity="info">There are too many screens to keep, so these are the first.</Caution>}
          {/* The traces have the screens as a lane, and need the room. */}
          {list.screens.length > 1 && !showsTraces && (
            <Filmstrip key={screensFollower.answer.value?.input.captureId} list={list} />
          )}
        </section>
      )}
    </>
  );
}

function Position({ count }: { count: number }): JSX.Element {
  const index = screenIndex.value;
  return (
    <>
      <IconButton
        icon={ChevronLeft}
        label="Previous screen"
        keys=","
        disabled={index === 0}
        onClick={() => showScreen(index - 1)}
      />
      <IconButton
        icon={ChevronRight}
        label="Next screen"
        keys="."
        disabled={index === count - 1}
        onClick={() => showScreen(index + 1)}
      />
      <input
        type="range"
        aria-label="Screen"
        min={1}
        max={count}
        value={index + 1}
        onInput={(event) => showScreen(event.currentTarget.valueAsNumber - 1)}
      />
      <output aria-label="Screen shown" aria-live="off" style={{ minWidth: `${2 * String(count).length + 3}ch` }}>
        {index + 1} of {count}
      </output>
    </>
  );
}

function Search(): JSX.Element {
  const found = matches.value;
  return (
    <span class="screen-search">
      <LiveInput
        label="Search the screens"
        placeholder="Search the text"
        value={searchText.value}
        onInput={search}
        onKeyDown={({ key, shiftKey }) => key === 'Enter' && stepToMatch(!shiftKey)}
      />
      {found && (
        <output aria-label="Screens found" class="muted">
          {found.length} found
        </output>
      )}
    </span>
  );
}

function Player({ count }: { count: number }): JSX.Element {
  const hasText = useComputed(() => textOf.value(0).length > 0).value;
  return (
    <>
      <IconButton
        icon={isPlaying.value ? Pause : Play}
        label={isPlaying.value ? 'Pause' : 'Play the screens'}
        keys="Space"
        onClick={togglePlay}
      />
      <Position count={count} />
      <span class="speed" title="How many times faster than life it plays">
        <span class="muted">Speed</span>
        <NumberInput label="Speed" value={speed.value} onCommit={setSpeed} />×
      </span>
      {hasText && <Search />}
      <IconButton
        icon={Diff}
        label="Mark what changed"
        pressed={marksChanges.value}
        onClick={() => (marksChanges.value = !marksChanges.value)}
      />
    </>
  );
}

function Controls({ list }: { list: ScreenList }): JSX.Element {
  const [isExporting, setExporting] = useState(false);
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => {
      removeEventListener('keydown', onKey);
      isPlaying.value = false;
      searchText.value = '';
    };
  }, []);
  return (
    <div class="toolbar">
      {list.screens.length > 1 ? (
        <Player count={list.screens.length} />
      ) : (
        <span class="only muted">The glass showed one screen throughout.</span>
      )}
      <IconButton icon={Download} label="Export screens" onClick={() => setExporting(true)} />
      {isExporting && <ScreenExportDialog list={list} onClose={() => setExporting(false)} />}
    </div>
  );
}
