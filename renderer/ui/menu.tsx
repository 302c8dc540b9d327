import type { ComponentChildren, JSX, TargetedMouseEvent } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { Button } from './controls.tsx';

interface MenuProps {
  label: string;
  /** What its button shows. */
  caption: ComponentChildren;
  /** Buttons, any of which closes it. */
  children: ComponentChildren;
}

const STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1 };

/** A button with a list that drops from it. The browser closes the list on Escape or a click elsewhere. */
export function Menu({ label, caption, children }: MenuProps): JSX.Element {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const place = ({ currentTarget }: TargetedMouseEvent<HTMLElement>): void => {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    list.current?.style.setProperty('--left', `${left}px`);
    list.current?.style.setProperty('--top', `${bottom + 2}px`);
  };
  const step = (event: KeyboardEvent): void => {
    const direction = STEPS[event.key];
    if (!list.current?.matches(':popover-open')) return;
    // The view's own keys must not act, or keep Escape from the browser.
    event.stopPropagation();
    if (!direction) return;
    event.preventDefault();
    const items = [...list.current.querySelectorAll('button')];
    const index = items.findIndex((item) => item === document.activeElement);
    items.at((index < 0 ? Math.min(0, direction) : index + direction) % items.length)?.focus();
  };
  return (
    <div class="menu" onKeyDown={step}>
      <Button class="plain" aria-label={label} title={label} popovertarget={id} onClick={place}>
        {caption}
      </Button>
      <div ref={list} id={id} popover="auto" onClickCapture={({ currentTarget }) => currentTarget.hidePopover()}>
        {children}
      </div>
    </div>
  );
}
