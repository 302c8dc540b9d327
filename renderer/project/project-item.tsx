import { Pencil, Trash2 } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { InputError } from '../../core/base/errors.ts';
import { Button, IconButton } from '../ui/controls.tsx';
import { TextInput } from '../ui/text-input.tsx';

export function checkedName(text: string): string {
  if (!text.trim()) throw new InputError('A name cannot be blank.');
  return text.trim();
}

/** A file's name has no spaces, so a line may break after an underscore. */
function breakable(name: string): ComponentChildren {
  return name.split(/(?<=_)/).flatMap((piece, index) => (index > 0 ? [<wbr key={index} />, piece] : piece));
}

interface ProjectItemProps {
  name: string;
  detail: string;
  isChosen: boolean;
  /** Without it, a click renames. */
  onChoose?: () => void;
  onRename: (name: string) => void;
  onDelete?: () => void;
  /** More buttons. */
  children?: ComponentChildren;
}

export function ProjectItem({
  name,
  detail,
  isChosen,
  onChoose,
  onRename,
  onDelete,
  children,
}: ProjectItemProps): JSX.Element {
  const [isRenaming, setRenaming] = useState(false);
  const item = useRef<HTMLLIElement>(null);
  useLayoutEffect(() => item.current?.querySelector('input')?.focus(), [isRenaming]);
  if (isRenaming) {
    return (
      <li
        ref={item}
        class="item renaming"
        onFocusOut={({ target }) => target instanceof HTMLInputElement && setRenaming(false)}
        onKeyDown={({ key }) => (key === 'Enter' || key === 'Escape') && setRenaming(false)}
      >
        <TextInput label="Name" value={name} onCommit={(text) => onRename(checkedName(text))} />
      </li>
    );
  }
  return (
    <li ref={item} class="item">
      <Button
        class="item-main"
        aria-current={isChosen}
        title={name}
        onClick={onChoose ?? (() => setRenaming(true))}
        onDblClick={() => setRenaming(true)}
      >
        <span class="item-name">{breakable(name)}</span>
        <span class="clipped muted">{detail}</span>
      </Button>
      <span class="item-actions">
        {children}
        <IconButton icon={Pencil} label={`Rename ${name}`} onClick={() => setRenaming(true)} />
        {onDelete && <IconButton icon={Trash2} label={`Delete ${name}`} onClick={onDelete} />}
      </span>
    </li>
  );
}
