import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './controls.tsx';

interface ModalProps {
  title: string;
  onDismiss: () => void;
  /** The main button, which comes with Cancel. Without one there is only Close. */
  confirm?: { label: string; disabled?: boolean; onClick: (event: Event) => unknown };
  /** Further buttons, between those two. */
  alternatives?: ComponentChildren;
  /** Takes the place of them all. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Modal({ title, onDismiss, confirm, alternatives, actions, children }: ModalProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const usualActions = (
    <>
      <Button onClick={onDismiss}>{confirm ? 'Cancel' : 'Close'}</Button>
      {alternatives}
      {confirm && (
        <Button class="primary" disabled={confirm.disabled} onClick={confirm.onClick}>
          {confirm.label}
        </Button>
      )}
    </>
  );
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onCancel={(event) => {
        event.preventDefault();
        onDismiss();
      }}
    >
      <h2>{title}</h2>
      {children}
      <footer>{actions ?? usualActions}</footer>
    </dialog>
  );
}
