import { useComputed, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { LazyBenchView } from '../bench/lazy-bench-view.tsx';
import { BytesView } from '../bytes/bytes-view.tsx';
import { CompareView } from '../compare/compare-view.tsx';
import { DisplayView } from '../display/display-view.tsx';
import { Verdict } from '../display/verdict.tsx';
import { Gallery } from '../gallery/gallery.tsx';
import { isShowingGallery } from '../gallery/state.ts';
import { OpticsView } from '../optics/optics-view.tsx';
import { Inspector } from '../panel/inspector.tsx';
import { PanelPane } from '../panel/panel-pane.tsx';
import { PhysicsView } from '../physics/physics-view.tsx';
import { ProjectPane } from '../project/project-pane.tsx';
import { SegmentsView } from '../segments/segments-view.tsx';
import { desktop } from '../state/engine.ts';
import { importDropped, importSource, pastedSource } from '../state/importing.ts';
import { afterLoading, isLoading } from '../state/loading.ts';
import { attempt } from '../state/messages.ts';
import { areTracesShown, opening, project, saveState, view } from '../state/session.ts';
import { StudyView } from '../study/study-view.tsx';
import { SignalTree } from '../traces/lanes/signal-tree.tsx';
import { TracesView } from '../traces/traces-view.tsx';
import { Placeholder } from '../ui/notices.tsx';
import { SidePane } from '../ui/side-pane.tsx';
import { onShortcut } from './commands.ts';
import { Dialogs } from './dialogs.tsx';
import { isDialogOpen, isInEditor, isTyping } from './focus.ts';
import { StatusBar, Toasts } from './status-bar.tsx';
import { TopBar } from './top-bar.tsx';
import { hasGlass } from './views.ts';

const VIEWS = {
  display: DisplayView,
  traces: TracesView,
  optics: OpticsView,
  compare: CompareView,
  physics: PhysicsView,
  segments: SegmentsView,
  bytes: BytesView,
  study: StudyView,
  bench: LazyBenchView,
};

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const files = [...(event.clipboardData?.files ?? [])];
  if (document.activeElement?.matches('.project-notes')) return;
  // One value belongs to the field that it is pasted into. Several rows are a table, wherever they land.
  if (isDialogOpen() || isInEditor() || (isTyping() && !text.trim().includes('\n'))) return;
  event.preventDefault();
  // A spreadsheet offers a picture of the copied cells too, so the text comes first.
  if (text.trim()) afterLoading(() => attempt(() => importSource(pastedSource(text))));
  else importFiles(files);
}

function importFiles(files: File[]): void {
  afterLoading(() => {
    for (const file of files) desktop?.noteDropped(file);
    attempt(() => importDropped(files));
  });
}

/** These buttons outlast a project, so a click on one can be made again once the next project is there. */
function holdClickWhileLoading(event: MouseEvent): void {
  if (!isLoading.peek() || !(event.target instanceof Element)) return;
  const button = event.target.closest<HTMLElement>('.top-bar button, .project-pane :is(header, footer) button');
  // Opening a menu or the gallery does nothing to a project.
  if (!button || button.matches('[popovertarget], .gallery-button')) return;
  event.stopPropagation();
  button.closest<HTMLElement>('[popover]')?.hidePopover();
  if (event.detail > 0) button.blur();
  afterLoading(() => button.click());
}

export function App(): JSX.Element {
  const [isDropping, setDropping] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', onShortcut, { signal: listening.signal });
    addEventListener('click', holdClickWhileLoading, { capture: true, signal: listening.signal });
    document.addEventListener('paste', onPaste, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  useSignalEffect(() => {
    document.title = `${saveState.value.dirty ? '• ' : ''}${project.value.name} – Nematic`;
  });
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  return (
    <div
      class={`app ${isDropping ? 'dropping' : ''}`}
      onDragOver={(event) => {
        if (!hasFiles(event)) return;
        event.preventDefault();
        setDropping(true);
      }}
      onDragLeave={({ relatedTarget }) => relatedTarget ?? setDropping(false)}
      onDrop={(event) => {
        if (!hasFiles(event)) return;
        event.preventDefault();
        setDropping(false);
        importFiles([...(event.dataTransfer?.files ?? [])]);
      }}
    >
      {opening.value === 0 ? <Placeholder>Opening…</Placeholder> : <Workbench />}
      <Toasts />
      <Dialogs />
    </div>
  );
}

function Workbench(): JSX.Element {
  return (
    <>
      <TopBar />
      <div class="panes" aria-busy={isLoading.value}>
        {isShowingGallery.value ? (
          <main>
            <Gallery />
          </main>
        ) : (
          <Panes />
        )}
      </div>
      <StatusBar />
    </>
  );
}

/** What shows the project starts afresh with each one. The rest stays, so a press that spans the change is a click. */
function Panes(): JSX.Element {
  const tab = useComputed(() => view.value.tab).value;
  const View = VIEWS[tab];
  const hasSmallGlass = tab !== 'display' && hasGlass.value;
  const showsSignals = useComputed(() => areTracesShown.value && view.value.showsSignals).value;
  return (
    <>
      <SidePane name="project pane" side="left" initial="clamp(196px, 13vw, 260px)" min={150}>
        {showsSignals ? <SignalTree key={opening.value} /> : <ProjectPane />}
      </SidePane>
      <main>
        <View key={opening.value} />
      </main>
      <SidePane
        key={opening.value}
        name="panel pane"
        side="right"
        initial={hasSmallGlass ? 'clamp(324px, 24vw, 520px)' : '324px'}
        min={300}
      >
        {hasSmallGlass ? (
          <>
            <PanelPane />
            <SidePane name="inspector" side="bottom" initial="auto" min={90}>
              <Inspector />
            </SidePane>
          </>
        ) : (
          <div class="beside-display">
            <Inspector />
            {tab === 'display' && <Verdict />}
          </div>
        )}
      </SidePane>
    </>
  );
}
