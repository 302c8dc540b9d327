import type { JSX } from 'preact';
import { DISPLAY_KEYS } from '../display/actions.ts';
import { SCREEN_KEYS } from '../screens/player.ts';
import { TRACE_KEYS } from '../traces/actions.ts';
import { keyCaption } from '../ui/keys.ts';
import { Modal } from '../ui/modal.tsx';
import type { Action } from './action.ts';
import { isShowingKeys, PROJECT_ACTIONS } from './commands.ts';

/** Keys are a list, and what the mouse does is a phrase. */
type Binding = [action: string, how: readonly string[] | string];

const keysOf = (actions: Action[]): Binding[] => actions.map(({ name, keys = [] }) => [name, keys]);

const BINDINGS: Record<string, Binding[]> = {
  'Keys in the traces': keysOf(TRACE_KEYS),
  'Mouse in the traces': [
    ['Zoom at the pointer', 'Wheel, pinch'],
    ['Pan', 'Drag, Shift+wheel'],
    ['Scroll the lanes', 'Wheel over their names'],
    ['Place cursor 1', 'Click'],
    ['Measure a range', 'Shift+drag'],
    ['Slide an overlay', 'Alt+drag'],
    ['Choose several lanes', 'Ctrl or Shift+click'],
    ['Move or resize a lane', 'Drag its name or edge'],
  ],
  Display: [['Zoom at the pointer', 'Wheel, pinch'], ['Pan', 'Drag'], ...keysOf(DISPLAY_KEYS)],
  Screens: keysOf(SCREEN_KEYS),
  'Panel and plots': [
    ['Choose a pixel', 'Click, arrow keys'],
    ['Paint with the brush', 'Drag, Space'],
    ['Zoom a plot', 'Drag; double-click resets'],
  ],
  Project: [['All commands', ['Ctrl+K']], ['Paste a table', ['Ctrl+V']], ...keysOf(PROJECT_ACTIONS)],
};

function hideKeys(): void {
  isShowingKeys.value = false;
}

export function KeysDialog(): JSX.Element {
  return (
    <Modal title="Keyboard and mouse" onDismiss={hideKeys}>
      <div class="all-bindings">
        {Object.entries(BINDINGS).map(([group, bindings]) => (
          <section key={group} class="bindings">
            <h3>{group}</h3>
            <dl>
              {bindings.map(([action, how]) => (
                <div key={action}>
                  <dt>{action}</dt>
                  <dd>
                    {typeof how === 'string'
                      ? keyCaption(how)
                      : how.map((key) => <kbd key={key}>{keyCaption(key)}</kbd>)}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Modal>
  );
}
