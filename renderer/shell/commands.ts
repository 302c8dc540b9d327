import { signal } from '@preact/signals';
import type { MenuCommand } from '../../core/api/engine-api.ts';
import { engine } from '../state/engine.ts';
import { chooseAndImport } from '../state/importing.ts';
import { afterLoading } from '../state/loading.ts';
import { openProject, replaceProject, save } from '../state/project-files.ts';
import { redo, undo } from '../state/session.ts';
import { keysOf, runAction, type Action } from './action.ts';
import { isDialogOpen, isEditingText, isForThePage } from './focus.ts';

export const isShowingKeys = signal(false);
export const isShowingPalette = signal(false);

const COMMANDS: Record<MenuCommand, Required<Action>> = {
  new: { name: 'New project', keys: ['Ctrl+N'], run: () => replaceProject(() => engine.newProject()) },
  open: { name: 'Open a project', keys: ['Ctrl+O'], run: openProject },
  import: { name: 'Import a file', keys: ['Ctrl+I'], run: () => chooseAndImport() },
  save: { name: 'Save', keys: ['Ctrl+S'], run: () => save(false) },
  saveAs: { name: 'Save as', keys: ['Ctrl+Shift+S'], run: () => save(true) },
  undo: { name: 'Undo', keys: ['Ctrl+Z'], run: undo },
  redo: { name: 'Redo', keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], run: redo },
  keys: { name: 'Keyboard and mouse', keys: ['?'], run: () => (isShowingKeys.value = true) },
};

export const PROJECT_ACTIONS = Object.entries(COMMANDS).map(([command, action]) => ({
  ...action,
  run: () => runCommand(command as MenuCommand),
}));

export function runCommand(command: MenuCommand): void {
  // oxlint-disable-next-line typescript/no-deprecated -- Nothing else reaches a text field's undo from a menu.
  if ((command === 'undo' || command === 'redo') && isEditingText()) document.execCommand(command);
  else if (!isDialogOpen()) afterLoading(() => runAction(COMMANDS[command]));
}

export function onShortcut(event: KeyboardEvent): void {
  const pressed = keysOf(event);
  if (event.altKey || !(pressed.startsWith('Ctrl+') || isForThePage(event))) return;
  if (['Ctrl+K', 'Ctrl+Shift+P'].includes(pressed) && !event.defaultPrevented) {
    event.preventDefault();
    afterLoading(() => (isShowingPalette.value ||= !isDialogOpen()));
  }
  const action = PROJECT_ACTIONS.find(({ keys }) => keys.includes(pressed));
  if (!action) return;
  event.preventDefault();
  action.run();
}
