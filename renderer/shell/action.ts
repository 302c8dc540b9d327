import { attempt } from '../state/messages.ts';
import { isDialogOpen, isForThePage } from './focus.ts';

/** Something that the user can do, from the palette or by its keys. */
export interface Action {
  name: string;
  /** As they are shown, such as `Shift+←` or `Ctrl+F`. */
  keys?: string[];
  run: () => unknown;
}

const KEY_NAMES: Record<string, string | undefined> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  ' ': 'Space',
};

export function keysOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // Whether a digit or a sign takes Shift depends on the keyboard, so there it does not count.
  const isShifted = shiftKey && /^[a-z]/i.test(key);
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${isShifted ? 'Shift+' : ''}${KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key)}`;
}

export function runAction({ run }: Action): void {
  attempt(run);
}

export function runShortcut(event: KeyboardEvent, actions: readonly Action[]): void {
  const pressed = keysOf(event);
  const worksInFields = /^Ctrl\+|F\d$/.test(pressed) && !event.altKey && !isDialogOpen();
  const action = worksInFields || isForThePage(event) ? actions.find(({ keys }) => keys?.includes(pressed)) : undefined;
  if (!action) return;
  event.preventDefault();
  runAction(action);
}
