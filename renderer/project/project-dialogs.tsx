import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Verification } from '../../core/api/project-api.ts';
import { messageOf } from '../../core/base/errors.ts';
import { attempt } from '../state/messages.ts';
import { deletionQuestion, type DeletionQuestion } from '../state/project-files.ts';
import { answerOffer, verifications, verifyImport, type CopyOffer } from '../state/sharing.ts';
import { Button } from '../ui/controls.tsx';
import { Modal } from '../ui/modal.tsx';

const RESULTS: Record<Verification['result'], string> = {
  identical: 'Identical',
  different: 'Different',
  'needs-file': 'Not checked',
  unchecked: 'Not checked',
};

function closeVerifications(): void {
  verifications.value = undefined;
}

export function VerificationDialog({ results }: { results: Verification[] }): JSX.Element {
  const [problem, setProblem] = useState('');
  const compare = (id: string): void => {
    setProblem('');
    verifyImport(id).catch((error: unknown) => setProblem(messageOf(error)));
  };
  return (
    <Modal title="Captures, made again and compared" onDismiss={closeVerifications}>
      <ul class="origins">
        {results.map(({ id, name, madeBy, result, detail }, index) => (
          <li key={index}>
            <div>
              <h3>{name}</h3>
              <p class="muted">{madeBy}.</p>
              <p>{detail}</p>
            </div>
            {result === 'needs-file' ? (
              <Button onClick={() => compare(id)}>Compare with its file…</Button>
            ) : (
              <strong class={result}>{RESULTS[result]}</strong>
            )}
          </li>
        ))}
      </ul>
      {problem && <p role="alert">{problem}</p>}
    </Modal>
  );
}

export function CopyDialog({ offer }: { offer: CopyOffer }): JSX.Element {
  const answer = (id?: string): void => attempt(() => answerOffer(offer, id));
  const cancel = <Button onClick={() => answer()}>Cancel</Button>;
  return (
    <Modal title={`Copy a capture from ${offer.file.name}`} onDismiss={() => answer()} actions={cancel}>
      <ul class="origins">
        {offer.captures.map(({ id, name, madeBy }, index) => (
          <li key={index}>
            <div>
              <h3>{name}</h3>
              <p class="muted">{madeBy}.</p>
            </div>
            <Button aria-label={`Copy ${name}`} onClick={() => answer(id)}>
              Copy
            </Button>
          </li>
        ))}
      </ul>
    </Modal>
  );
}

function closeQuestion(): void {
  deletionQuestion.value = undefined;
}

export function DeletionDialog({ title, consequence, carryOut }: DeletionQuestion): JSX.Element {
  const agree = (): void => {
    closeQuestion();
    attempt(carryOut);
  };

  return (
    <Modal title={title} onDismiss={closeQuestion} confirm={{ label: 'Delete', onClick: agree }}>
      <p>{consequence}</p>
    </Modal>
  );
}
