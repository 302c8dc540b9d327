import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { containsWords } from '../../core/base/names.ts';
import { useExamples } from '../project/examples.tsx';
import { keyCaption } from '../ui/keys.ts';
import { LiveInput } from '../ui/live-input.tsx';
import { runAction, type Action } from './action.ts';
import { allActions } from './all-actions.ts';
import { isShowingPalette } from './commands.ts';

/** The actions that hold every word, those that start with the text first. */
function ranked(actions: Action[], text: string): Action[] {
  const wanted = text.trim().toLowerCase();
  const rank = ({ name }: Action): number =>
    name.toLowerCase() === wanted ? 0 : name.toLowerCase().startsWith(wanted) ? 1 : 2;
  return actions.filter(({ name }) => containsWords(wanted, name)).toSorted((a, b) => rank(a) - rank(b));
}

export function CommandPalette(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [{ text, index }, setChoice] = useState({ text: '', index: 0 });
  const examples = useExamples();
  const actions = useMemo(() => allActions(examples), [examples]);
  const listed = ranked(actions, text);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(() => dialog.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' }));
  const finish = (action?: Action): void => {
    // Commands refuse to run behind an open dialog.
    dialog.current?.close();
    isShowingPalette.value = false;
    if (action) runAction(action);
  };
  const onKey = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (listed.length === 0 || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step) setChoice({ text, index: (index + step + listed.length) % listed.length });
    else finish(listed[index]);
  };
  return (
    <dialog
      ref={dialog}
      class="palette"
      aria-label="Command palette"
      onCancel={() => finish()}
      onClick={({ target }) => target === dialog.current && finish()}
    >
      <LiveInput
        role="combobox"
        label="Command"
        aria-expanded
        aria-controls="commands"
        aria-activedescendant={`command-${index}`}
        placeholder="Type a command"
        value={text}
        onInput={(typed) => setChoice({ text: typed, index: 0 })}
        onKeyDown={onKey}
      />
      <ul id="commands" role="listbox" aria-label="Commands">
        {listed.map((action, at) => (
          <li
            key={action.name}
            id={`command-${at}`}
            role="option"
            aria-selected={at === index}
            onClick={() => finish(action)}
          >
            <span class="clipped">{action.name}</span>
            {action.keys && <kbd>{keyCaption(action.keys[0])}</kbd>}
          </li>
        ))}
      </ul>
      {listed.length === 0 && <p class="note">No command matches.</p>}
    </dialog>
  );
}
