import type { JSX } from 'preact';
import { ExportDialog } from '../captures/export-dialog.tsx';
import { LiveDialog } from '../captures/live-dialog.tsx';
import { MappingDialog } from '../captures/mapping-dialog.tsx';
import { ImportDialog } from '../data/import-dialog.tsx';
import { SheetDialog } from '../data/sheet-dialog.tsx';
import { CopyDialog, DeletionDialog, VerificationDialog } from '../project/project-dialogs.tsx';
import { isExporting, mappingQuestions } from '../state/captures.ts';
import { connection } from '../state/engine.ts';
import { failedImports } from '../state/importing.ts';
import { isCapturingLive } from '../state/live.ts';
import { deletionQuestion, unsavedQuestion, type UnsavedAnswer } from '../state/project-files.ts';
import { run } from '../state/results.ts';
import { project } from '../state/session.ts';
import { copyOffer, verifications } from '../state/sharing.ts';
import { Button } from '../ui/controls.tsx';
import { Modal } from '../ui/modal.tsx';
import { CommandPalette } from './command-palette.tsx';
import { isShowingKeys, isShowingPalette } from './commands.ts';
import { KeysDialog } from './keys-dialog.tsx';

export function Dialogs(): JSX.Element | null {
  const failed = failedImports.value.at(0);
  if (connection.value !== 'open') return <Disconnected />;
  if (isCapturingLive.value) return <LiveDialog />;
  if (unsavedQuestion.value) return <Unsaved answer={unsavedQuestion.value} />;
  if (deletionQuestion.value) return <DeletionDialog {...deletionQuestion.value} />;
  if (copyOffer.value) return <CopyDialog offer={copyOffer.value} />;
  if (verifications.value) return <VerificationDialog results={verifications.value} />;
  if (failed && 'sheets' in failed) return <SheetDialog key={failed} {...failed} />;
  if (failed) return <ImportDialog key={failed} {...failed} />;
  const question = mappingQuestions.value.at(0);
  if (question) return <MappingDialog key={question.file.ticket} {...question} />;
  if (isExporting.value && run.value) return <ExportDialog run={run.value} />;
  if (isShowingPalette.value) return <CommandPalette />;
  return isShowingKeys.value ? <KeysDialog /> : null;
}

function Disconnected(): JSX.Element {
  const isTakenOver = connection.value === 'takenOver';
  const reload = (
    <Button class="primary" onClick={() => location.reload()}>
      {isTakenOver ? 'Use it here' : 'Try again'}
    </Button>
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
  const confirm = { label: 'Save', onClick: () => answer('save') };
  const discard = <Button onClick={() => answer('discard')}>Don't save</Button>;
  return (
    <Modal title="Save your changes?" onDismiss={() => answer('cancel')} confirm={confirm} alternatives={discard}>
      <p>{project.value.name} has changes that are not in any file.</p>
    </Modal>
  );
}
