import { Copy } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { describeDrive } from '../../core/addressing/settings.ts';
import { benchesOf, freshId, SOURCE_LISTS, sourcesOf, withSource } from '../../core/project/project.ts';
import type { Source } from '../../core/project/source.ts';
import { replayIn } from '../../core/replay/bench.ts';
import {
  bench,
  changeView,
  edit,
  editItem,
  opening,
  project,
  shownBench,
  shownSource,
  showSource,
} from '../state/session.ts';
import { IconButton } from '../ui/controls.tsx';
import { TextInput } from '../ui/text-input.tsx';
import { AddMenu } from './add-menu.tsx';
import { Curves, Readings } from './data-groups.tsx';
import { ProjectFile, WorkToRecover } from './file-groups.tsx';
import { Group } from './group.tsx';
import { Notes } from './notes.tsx';
import { checkedName, ProjectItem } from './project-item.tsx';

export function ProjectPane(): JSX.Element {
  const { name, description } = project.value;
  const pane = useRef<HTMLElement>(null);
  const openedAs = opening.value;
  useLayoutEffect(() => pane.current?.scrollTo(0, 0), [openedAs]);
  return (
    <nav ref={pane} class="project-pane" aria-label="Project">
      <WorkToRecover />
      <TextInput
        class="project-name"
        label="Project name"
        value={name}
        onCommit={(text) => edit({ name: checkedName(text) })}
      />
      {description && <p class="description">{description}</p>}
      <Notes />
      <Group title="Benches" actions={<IconButton icon={Copy} label="Duplicate the bench" onClick={duplicateBench} />}>
        {benchesOf(project.value).map((item) => (
          <SourceItem key={item.id} item={item} />
        ))}
      </Group>
      <Group title="Captures">
        {project.value.captures.map((item) => (
          <SourceItem key={item.id} item={item} />
        ))}
      </Group>
      <Curves />
      <Readings />
      <ProjectFile />
      <footer>
        <AddMenu />
      </footer>
    </nav>
  );
}

function describeSource(item: Source): string {
  if (item.kind === 'capture') return item.source;
  if (item.kind === 'scheme') return describeDrive(item.drive);
  const chip = replayIn(item.text)?.chip;
  return chip ? `Replay into ${chip}` : 'Parts and wires';
}

function SourceItem({ item }: { item: Source }): JSX.Element {
  const list = SOURCE_LISTS[item.kind];
  const others = project.value[list].filter(({ id }) => id !== item.id);
  return (
    <ProjectItem
      name={item.name}
      detail={describeSource(item)}
      isChosen={item === shownSource.value}
      onChoose={() => showSource(item.id, item.kind === 'capture' ? (item.probe ? 'display' : 'traces') : undefined)}
      onRename={(name) => editItem(list, item.id, { name })}
      onDelete={sourcesOf(project.value).length > 1 ? () => edit({ [list]: others }) : undefined}
    />
  );
}

function duplicateBench(): void {
  const original = shownBench.value ?? bench.value;
  const { benches, circuits } = project.value;
  const id = freshId('bench', sourcesOf(project.value));
  edit(
    withSource(project.value, { ...original, id, name: `${original.name} (${benches.length + circuits.length + 1})` }),
  );
  changeView({ benchId: id });
}
