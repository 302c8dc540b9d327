import { useComputed } from '@preact/signals';
import { FileInput } from 'lucide-preact';
import type { JSX } from 'preact';
import { containsWords } from '../../core/base/names.ts';
import { runCommand } from '../shell/commands.ts';
import { engine } from '../state/engine.ts';
import { useFollow } from '../state/follow.ts';
import { replaceProject } from '../state/project-files.ts';
import { saveState } from '../state/session.ts';
import { Button } from '../ui/controls.tsx';

/** The whole window takes a dropped file. This is where it says so. */
export function DropZone(): JSX.Element {
  return (
    <div class="drop-zone">
      <FileInput size={28} strokeWidth={1.5} />
      <h2>Drop a file here</h2>
      <p class="muted">
        A capture from a logic analyzer or a scope, a transmission curve, meter readings or a project.
      </p>
      <Button class="primary" onClick={() => runCommand('import')}>
        Choose a file…
      </Button>
      <Button onClick={() => runCommand('open')}>Open a project…</Button>
    </div>
  );
}

export function RecentProjects({ filter }: { filter: string }): JSX.Element {
  const fileName = useComputed(() => saveState.value.fileName);
  const recent = useFollow(
    () => ({ besides: fileName.value }),
    () => engine.listRecent(),
  )?.value;
  return (
    <section class="recent" aria-label="Recent projects">
      <h3>Recent projects</h3>
      {recent?.length === 0 && <p class="muted">The projects that you save or open are listed here.</p>}
      <ul>
        {recent
          ?.filter(({ name }) => containsWords(filter, name))
          .map(({ id, name, folder }) => (
            <li key={id} class="item">
              <Button
                class="item-main"
                title={`${name}, in ${folder}`}
                onClick={() => replaceProject(() => engine.openRecent({ id }))}
              >
                <span class="clipped">{name}</span>
                <span class="clipped muted">{folder}</span>
              </Button>
            </li>
          ))}
      </ul>
    </section>
  );
}
