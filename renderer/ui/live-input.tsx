import type { JSX } from 'preact';

type LiveInputProps = Pick<JSX.IntrinsicElements['input'], 'value' | 'placeholder' | 'onKeyDown'> & {
  role?: 'combobox';
  label: string;
  onInput: (text: string) => void;
};

/** A field that acts on every key, and keeps the browser's own undo. */
export function LiveInput({ label, onInput, ...attributes }: LiveInputProps): JSX.Element {
  return (
    <input
      type="text"
      aria-label={label}
      data-draft=""
      spellcheck={false}
      autocomplete="off"
      {...attributes}
      onInput={(event) => onInput(event.currentTarget.value)}
    />
  );
}
