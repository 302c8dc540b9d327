import { Copy, Eye, EyeOff, FileInput, FolderInput, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Example } from '../../core/api/engine-api.ts';
import { freshId, subjectsOf, withBench, type CurveSet, type Subject } from '../../core/project/project.ts';
import { describeDrive } from '../../core/project/settings.ts';
import { plural } from '../../core/units.ts';
import { ProjectFile, RecentProjects, WorkToRecover } from '../project/file-groups.tsx';
import { FoldingGroup, Group } from '../project/group.tsx';
import { Notes } from '../project/notes.tsx';
import { addCircuit } from '../state/circuits.ts';
import { engine } from '../state/engine.ts';
import { useFollow } from '../state/follow.ts';
import { addCurve, addReadings, chooseAndImport } from '../state/importing.ts';
import { attempt } from '../state/messages.ts';
import { replaceProject } from '../state/project-files.ts';
import {
  bench,
  changeView,
  curveSet,
  edit,
  editItem,
  project,
  readingSet,
  shownBench,
  showSubject,
  subject,
  view,
} from '../state/session.ts';
import { offerCaptures } from '../state/sharing.ts';
import { IconButton } from '../ui/controls.tsx';
import { TextInput } from '../ui/text-input.tsx';
import { checkedName, ProjectItem } from './project-item.tsx';

export function ProjectPane(): JSX.Element {
  const { name, description } = project.value;
  return (
    <nav class="project-pane" aria-label="Project">
      <WorkToRecover />
      <TextInput
        class="project-name"
        label="Project name"
        value={name}
        onCommit={(text) => edit({ name: checkedName(text) })}
      />
      {description && <p class="description">{description}</p>}
      <Notes />
      <Benches />
      <Captures />
      <Curves />
      <Readings />
      <ProjectFile />
      <RecentProjects />
      <Examples />
    </nav>
  );
}

function describeSubject(item: Subject): string {
  if (!('kind' in item)) return item.source;
  return item.kind === 'scheme' ? describeDrive(item.drive) : 'Parts and wires';
}

function SubjectItem({ list, item }: { list: 'benches' | 'circuits' | 'captures'; item: Subject }): JSX.Element {
  const others = project.value[list].filter(({ id }) => id !== item.id);
  return (
    <ProjectItem
      name={item.name}
      detail={describeSubject(item)}
      isChosen={item === subject.value}
      onChoose={() => showSubject(item.id, list === 'captures' ? 'traces' : undefined)}
      onRename={(name) => editItem(list, item.id, { name })}
      onDelete={subjectsOf(project.value).length > 1 ? () => edit({ [list]: others }) : undefined}
    />
  );
}

function duplicateBench(): void {
  const original = shownBench.value ?? bench.value;
  const { benches, circuits } = project.value;
  const id = freshId('bench', subjectsOf(project.value));
  edit(
    withBench(project.value, { ...original, id, name: `${original.name} (${benches.length + circuits.length + 1})` }),
  );
  changeView({ benchId: id });
}

function Benches(): JSX.Element {
  const actions = (
    <>
      <IconButton icon={Plus} label="Write a bench of parts and wires" onClick={() => addCircuit()} />
      <IconButton icon={Copy} label="Duplicate the bench" onClick={duplicateBench} />
    </>
  );
  return (
    <Group title="Benches" actions={actions}>
      {(['benches', 'circuits'] as const).flatMap((list) =>
        project.value[list].map((item) => <SubjectItem key={item.id} list={list} item={item} />),
      )}
    </Group>
  );
}

function Captures(): JSX.Element {
  return (
    <Group
      title="Captures"
      actions={
        <>
          <IconButton
            icon={FolderInput}
            label="Copy a capture from another project"
            onClick={() => attempt(offerCaptures)}
          />
          <IconButton
            icon={FileInput}
            label="Import a capture"
            onClick={() => attempt(() => chooseAndImport('capture'))}
          />
        </>
      }
    >
      {project.value.captures.map((item) => (
        <SubjectItem key={item.id} list="captures" item={item} />
      ))}
    </Group>
  );
}

function deleteCurve({ id }: CurveSet): void {
  const { curves, benches, circuits } = project.value;
  const unglazed = <Item extends { curveId: string | null }>(item: Item): Item =>
    item.curveId === id ? { ...item, curveId: null } : item;
  edit({
    curves: curves.filter((other) => other.id !== id),
    benches: benches.map(unglazed),
    circuits: circuits.map(unglazed),
  });
}

function Curves(): JSX.Element {
  const { curves } = project.value;
  const { tab, hiddenCurves } = view.value;
  const actions = (
    <>
      <IconButton
        icon={Plus}
        label="Type in a curve"
        onClick={() => addCurve({ name: 'New curve', unit: '', points: [] })}
      />
      <IconButton icon={FileInput} label="Import a curve" onClick={() => attempt(() => chooseAndImport('curve'))} />
    </>
  );
  return (
    <Group title="Curves" actions={actions}>
      {curves.map((item) => {
        const isHidden = hiddenCurves.includes(item.id);
        const toggle = (): void =>
          changeView({
            hiddenCurves: isHidden ? hiddenCurves.filter((id) => id !== item.id) : [...hiddenCurves, item.id],
          });
        return (
          <ProjectItem
            key={item.id}
            name={item.name}
            detail={`${plural(item.points.length, 'point')}${item.id === shownBench.value?.curveId ? ', on the glass' : ''}${isHidden ? ', not overlaid' : ''}`}
            isChosen={tab === 'optics' && item === curveSet.value}
            onChoose={() => changeView({ tab: 'optics', curveId: item.id })}
            onRename={(name) => editItem('curves', item.id, { name })}
            onDelete={() => deleteCurve(item)}
          >
            {(curves.length > 1 || isHidden) && (
              <IconButton
                icon={isHidden ? EyeOff : Eye}
                label={`${isHidden ? 'Overlay' : 'Do not overlay'} ${item.name}`}
                onClick={toggle}
              />
            )}
          </ProjectItem>
        );
      })}
    </Group>
  );
}

function Readings(): JSX.Element {
  const { readings } = project.value;
  const actions = (
    <>
      <IconButton
        icon={Plus}
        label="Type in readings"
        onClick={() => addReadings({ name: 'New readings', readings: [] })}
      />
      <IconButton icon={FileInput} label="Import readings" onClick={() => attempt(() => chooseAndImport('readings'))} />
    </>
  );
  return (
    <Group title="Readings" actions={actions}>
      {readings.map((item) => (
        <ProjectItem
          key={item.id}
          name={item.name}
          detail={plural(item.readings.length, 'reading')}
          isChosen={view.value.tab === 'compare' && item === readingSet.value}
          onChoose={() => changeView({ tab: 'compare', readingsId: item.id })}
          onRename={(name) => editItem('readings', item.id, { name })}
          onDelete={() => edit({ readings: readings.filter((other) => other !== item) })}
        />
      ))}
    </Group>
  );
}

const EXAMPLE_GROUPS = { schemes: 'Scheme examples', chips: 'Chip examples', faults: 'Fault examples' };

function Examples(): JSX.Element {
  const examples =
    useFollow(
      () => true,
      () => engine.listExamples(),
    )?.value ?? [];
  const entry = ({ name, title, description }: Example): JSX.Element => (
    <li key={name} class="item example">
      <button
        type="button"
        class="item-main"
        title={`${name}: ${description}`}
        onClick={() => attempt(() => replaceProject(() => engine.openExample({ name })))}
      >
        <span class="clipped">{title}</span>
      </button>
    </li>
  );
  return (
    <>
      {Object.entries(EXAMPLE_GROUPS).map(([key, title]) => (
        <FoldingGroup key={key} title={title}>
          {examples.filter(({ group }) => group === key).map(entry)}
        </FoldingGroup>
      ))}
    </>
  );
}
