import type { ComponentChildren, JSX } from 'preact';

interface ScrollAreaProps {
  label: string;
  class: string;
  children: ComponentChildren;
}

/** Content that may overflow and hold no control, so the keyboard has to be able to reach the area itself. */
export function ScrollArea({ label, class: className, children }: ScrollAreaProps): JSX.Element {
  return (
    <div class={className} role="group" aria-label={`${label}, scrolling`} tabIndex={0}>
      {children}
    </div>
  );
}
