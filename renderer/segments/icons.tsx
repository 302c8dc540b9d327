import { Plus, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { addIcon, renameIcon, unusedIconName } from '../../core/segments/icons.ts';
import { indexOf } from '../../core/segments/map.ts';
import { Button, IconButton } from '../ui/controls.tsx';
import { TextInput } from '../ui/text-input.tsx';
import { changeMap, choosePlace, chosenPlace, isChosen, lines, segmentMap } from './mapping.ts';

function add(): void {
  const name = unusedIconName(segmentMap.value);
  changeMap(addIcon(segmentMap.value, name));
  choosePlace({ name });
}

function rename(old: string, name: string): void {
  changeMap(renameIcon(segmentMap.value, old, name));
  choosePlace({ name });
}

/** The named icons, lit as the glass is. A click chooses one to assign, rename or remove. */
export function Icons({ lit }: { lit: Uint8Array }): JSX.Element {
  const chosen = chosenPlace.value;
  return (
    <div class="glass-icons" role="group" aria-label="Icons">
      {segmentMap.value.icons?.map(({ name, crossing }) => {
        const index = indexOf(lines.value, crossing);
        return (
          <Button
            key={name}
            class={`glass-icon ${index === undefined ? 'unassigned' : lit[index] ? 'lit' : 'unlit'}`}
            aria-pressed={isChosen({ name })}
            title={crossing ? `${crossing.com} − ${crossing.seg}` : 'Not assigned'}
            onClick={() => choosePlace({ name })}
          >
            {name}
          </Button>
        );
      })}
      {chosen.digit === undefined && (
        <>
          <TextInput
            label="Name of the icon"
            value={chosen.name}
            onCommit={(name) => rename(chosen.name, name.trim())}
          />
          <IconButton
            icon={Trash2}
            label={`Remove the icon ${chosen.name}`}
            onClick={() => changeMap(renameIcon(segmentMap.value, chosen.name))}
          />
        </>
      )}
      <Button class="plain" onClick={() => add()}>
        <Plus size={14} /> Add an icon
      </Button>
    </div>
  );
}
