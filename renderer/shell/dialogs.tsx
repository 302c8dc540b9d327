import type { JSX } from 'preact';
import { ExportDialog } from '../captures/export-dialog.tsx';
import { MappingDialog } from '../captures/mapping-dialog.tsx';
import { isExporting, mappingQuestions } from '../state/captures.ts';
import { connection } from '../state/engine.ts';
import { importTroubles } from '../state/importing.ts';
import { unsavedQuestion, type UnsavedAnswer } from '../state/project-files.ts';
import { run } from '../state/results.ts';
import { project } from '../state/session.ts';
import { Modal } from '../ui/modal.tsx';
import { isShowingKeys } from './commands.ts';
import { ImportDialog } from './import-dialog.tsx';

const BINDINGS: Record<string, [action: string, keys: string][]> = {
  Traces: [
    ['Zoom at the pointer', 'Wheel, pinch, + and −'],
    ['Pan', 'Drag, Shift+wheel, Shift+← →'],
    ['Scroll the lanes', 'Wheel over their names'],
    ['Fit', 'F'],
    ['Place a cursor', 'Click, 1, 2'],
    ['Measure a range', 'Shift+drag'],
    ['Previous or next edge', '← →'],
    ['Clear the cursors', 'Esc'],
  ],
  'Panel and plots': [
    ['Choose a pixel', 'Click, arrow keys'],
    ['Paint with the brush', 'Drag, Space'],
    ['Zoom a plot', 'Drag; double-click resets'],
  ],
  Project: [
    ['Paste a table', 'Ctrl+V'],
    ['Import, open, save', 'Ctrl+I, Ctrl+O, Ctrl+S'],
    ['Undo, redo', 'Ctrl+Z, Ctrl+Shift+Z'],
  ],
};

export function Dialogs(): JSX.Element | null {
  const trouble = importTroubles.value.at(0);
  if (connection.value !== 'open') return <Disconnected />;
  if (unsavedQuestion.value) return <Unsaved answer={unsavedQuestion.value} />;
  if (trouble) return <ImportDialog key={trouble} {...trouble} />;
  const question = mappingQuestions.value.at(0);
  if (question) return <MappingDialog key={question.file.ticket} {...question} />;
  if (isExporting.value && run.value) return <ExportDialog run={run.value} />;
  return isShowingKeys.value ? <Keys /> : null;
}

function Disconnected(): JSX.Element {
  const isTakenOver = connection.value === 'takenOver';
  const reload = (
    <button type="button" class="primary" onClick={() => location.reload()}>
      {isTakenOver ? 'Use it here' : 'Try again'}
    </button>
  );
  return (
    <Modal
      title={isTakenOver ? 'Nematic is open in another tab' : 'The engine is not answering'}
      onDismiss={() => {}}
      actions={reload}
    >
      <p>
        {isTakenOver
          ? 'Your work has moved to that tab.'
          : 'If "nematic serve" has stopped, start it again and open the new address that it prints.'}
      </p>
    </Modal>
  );
}

function Unsaved({ answer }: { answer: (answer: UnsavedAnswer) => void }): JSX.Element {
  const actions = (
    <>
      <button type="button" onClick={() => answer('cancel')}>
        Cancel
      </button>
      <button type="button" onClick={() => answer('discard')}>
        Don't save
      </button>
      <button type="button" class="primary" onClick={() => answer('save')}>
        Save
      </button>
    </>
  );
  return (
    <Modal title="Save your changes?" onDismiss={() => answer('cancel')} actions={actions}>
      <p>{project.value.name} has changes that are not in any file.</p>
    </Modal>
  );
}

function hideKeys(): void {
  isShowingKeys.value = false;
}

function Keys(): JSX.Element {
  const close = (
    <button type="button" onClick={hideKeys}>
      Close
    </button>
  );
  return (
    <Modal title="Keyboard and mouse" onDismiss={hideKeys} actions={close}>
      {Object.entries(BINDINGS).map(([group, bindings]) => (
        <section key={group} class="bindings">
          <h3>{group}</h3>
          <dl>
            {bindings.map(([action, keys]) => (
              <div key={action}>
                <dt>{action}</dt>
                <dd>{keys}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </Modal>
  );
}
