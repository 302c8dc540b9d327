import { ChevronDown, ChevronRight } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';

interface GroupProps {
  title: string;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Group({ title, actions, children }: GroupProps): JSX.Element {
  return (
    <section aria-label={title}>
      <header>
        <h2>{title}</h2>
        {actions}
      </header>
      <ul>{children}</ul>
    </section>
  );
}

/** Stays as the user left it, whichever project is open. */
export function FoldingGroup({ title, children }: Omit<GroupProps, 'actions'>): JSX.Element {
  const key = `folded: ${title}`;
  const [isFolded, setFolded] = useState(localStorage.getItem(key) === 'true');
  const toggle = (): void => {
    localStorage.setItem(key, String(!isFolded));
    setFolded(!isFolded);
  };
  const Chevron = isFolded ? ChevronRight : ChevronDown;
  return (
    <section aria-label={title}>
      <header data-unlisted>
        <h2>
          <button type="button" class="fold" aria-expanded={!isFolded} onClick={toggle}>
            {title}
            <Chevron size={14} aria-hidden="true" />
          </button>
        </h2>
      </header>
      <ul hidden={isFolded}>{children}</ul>
    </section>
  );
}
