import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface ModalProps {
  title: string;
  onDismiss: () => void;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Modal({ title, onDismiss, actions, children }: ModalProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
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
      <footer>
        {actions ?? (
          <button type="button" onClick={onDismiss}>
            Close
          </button>
        )}
      </footer>
    </dialog>
  );
}
