import {
  BadgeCheck,
  Command,
  FileInput,
  FilePlus,
  FileText,
  FolderOpen,
  Keyboard,
  LayoutGrid,
  Moon,
  Redo2,
  Save,
  SaveAll,
  Sun,
  Undo2,
} from 'lucide-preact';
import type { JSX } from 'preact';
import { isShowingGallery, toggleGallery } from '../gallery/state.ts';
import icon from '../icon.svg';
import { history, redo, undo } from '../state/session.ts';
import { exportReport, verifyCaptures } from '../state/sharing.ts';
import { palette, toggleTheme } from '../state/theme.ts';
import { Button, IconButton } from '../ui/controls.tsx';
import { keyCaption } from '../ui/keys.ts';
import { isShowingPalette, runCommand } from './commands.ts';
import { ViewTabs } from './view-tabs.tsx';

export function TopBar(): JSX.Element {
  const isDark = palette.value.theme === 'dark';
  return (
    <header class="top-bar">
      <h1>
        <img src={icon} alt="" width={20} height={20} />
        Nematic
      </h1>
      <ViewTabs />
      <span class="spacer" />
      <IconButton icon={Undo2} label="Undo" keys="Ctrl+Z" disabled={history.value.past.length === 0} onClick={undo} />
      <IconButton
        icon={Redo2}
        label="Redo"
        keys="Ctrl+Shift+Z"
        disabled={history.value.future.length === 0}
        onClick={redo}
      />
      <span class="rule" />
      <Button
        class="plain way-in gallery-button"
        title="Examples and recent projects"
        aria-pressed={isShowingGallery.value}
        onClick={toggleGallery}
      >
        <LayoutGrid size={15} /> <span>Examples</span>
      </Button>
      <Button class="plain" title="New project" onClick={() => runCommand('new')}>
        <FilePlus size={15} /> <span>New</span>
      </Button>
      <Button class="plain" title={keyCaption('Open a project (Ctrl+O)')} onClick={() => runCommand('open')}>
        <FolderOpen size={15} /> <span>Open</span>
      </Button>
      <Button
        class="plain way-in"
        title={keyCaption('Import a capture, a curve, readings or an image (Ctrl+I)')}
        onClick={() => runCommand('import')}
      >
        <FileInput size={15} /> <span>Import</span>
      </Button>
      <Button class="plain" title={keyCaption('Save the project (Ctrl+S)')} onClick={() => runCommand('save')}>
        <Save size={15} /> <span>Save</span>
      </Button>
      <IconButton icon={SaveAll} label="Save as" keys="Ctrl+Shift+S" onClick={() => runCommand('saveAs')} />
      <IconButton icon={FileText} label="Export an HTML report" onClick={exportReport} />
      <IconButton icon={BadgeCheck} label="Re-run and compare the captures" onClick={verifyCaptures} />
      <span class="rule" />
      <IconButton icon={isDark ? Sun : Moon} label={isDark ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
      <IconButton icon={Command} label="All commands" keys="Ctrl+K" onClick={() => (isShowingPalette.value = true)} />
      <IconButton icon={Keyboard} label="Keyboard and mouse" keys="?" onClick={() => runCommand('keys')} />
    </header>
  );
}
