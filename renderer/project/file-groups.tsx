import { signal } from '@preact/signals';
import { Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import type { RecoverableWork } from '../../core/api/project-api.ts';
import { engine } from '../state/engine.ts';
import { useFollow } from '../state/follow.ts';
import { attempt } from '../state/messages.ts';
import { deletionQuestion, replaceProject } from '../state/project-files.ts';
import { saveState } from '../state/session.ts';
import { Button, IconButton } from '../ui/controls.tsx';
import { Group } from './group.tsx';
import { ProjectItem } from './project-item.tsx';

const discards = signal(0);

function askToDiscard({ id, name }: RecoverableWork): void {
  deletionQuestion.value = {
    title: `Discard the unsaved work on ${name}?`,
    consequence: 'It is in no other file.',
    async carryOut() {
      await engine.discardWork({ id });
      discards.value++;
    },
  };
}

export function WorkToRecover(): JSX.Element | null {
  const work = useFollow(
    () => ({ after: discards.value }),
    () => engine.listRecoverable(),
  )?.value;
  if (!work?.length) return null;
  return (
    <div class="recoverable">
      <Group title="Unsaved work found">
        {work.map((each) => (
          <li key={each.id} class="item">
            <Button
              class="item-main"
              title={`Recover ${each.name}`}
              onClick={() => replaceProject(() => engine.recoverWork(each))}
            >
              <span class="clipped">Recover {each.name}</span>
              <span class="clipped muted">
                {new Date(each.time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
              </span>
            </Button>
            <span class="item-actions">
              <IconButton icon={Trash2} label={`Discard the work on ${each.name}`} onClick={() => askToDiscard(each)} />
            </span>
          </li>
        ))}
      </Group>
    </div>
  );
}

function askToDelete(fileName: string): void {
  deletionQuestion.value = {
    title: `Delete ${fileName}?`,
    consequence: 'The file is removed from the disk. The project stays open here, unsaved.',
    async carryOut() {
      saveState.value = await engine.deleteProjectFile();
    },
  };
}

export function ProjectFile(): JSX.Element | null {
  const { fileName, hasPath, dirty } = saveState.value;
  if (!hasPath || fileName === null) return null;
  return (
    <Group title="Project file">
      <ProjectItem
        name={fileName}
        detail={dirty ? 'Older than this window' : 'Up to date'}
        isChosen={false}
        onRename={(name) => attempt(async () => (saveState.value = await engine.renameProjectFile({ name })))}
        onDelete={() => askToDelete(fileName)}
      />
    </Group>
  );
}
