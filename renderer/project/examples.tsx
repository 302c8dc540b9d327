import type { JSX } from 'preact';
import type { Example } from '../../core/api/engine-api.ts';
import { engine } from '../state/engine.ts';
import { useFollow } from '../state/follow.ts';
import { attempt } from '../state/messages.ts';
import { replaceProject } from '../state/project-files.ts';
import { FoldingGroup } from './group.tsx';

const NONE: readonly Example[] = [];
const EXAMPLE_GROUPS = { schemes: 'Scheme examples', chips: 'Chip examples', faults: 'Fault examples' };

export function useExamples(): readonly Example[] {
  return (
    useFollow(
      () => true,
      () => engine.listExamples(),
    )?.value ?? NONE
  );
}

export function openExample(name: string): Promise<void> {
  return replaceProject(() => engine.openExample({ name }));
}

export function Examples(): JSX.Element {
  const examples = useExamples();
  const entry = ({ name, title, description }: Example): JSX.Element => (
    <li key={name} class="item example">
      <button
        type="button"
        class="item-main"
        title={`${name}: ${description}`}
        onClick={() => attempt(() => openExample(name))}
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
