import type { JSX } from 'preact';

interface LiveInputProps {
  label: string;
  value: string;
  placeholder?: string;
  onInput: (text: string) => void;
  onKeyDown?: (event: KeyboardEvent) => void;
}

/** A field that acts on every key, and keeps the browser's own undo. */
export function LiveInput({ label, value, placeholder, onInput, onKeyDown }: LiveInputProps): JSX.Element {
  return (
    <input
      type="text"
      aria-label={label}
      data-draft=""
      placeholder={placeholder}
      spellcheck={false}
      autocomplete="off"
      value={value}
      onInput={(event) => onInput(event.currentTarget.value)}
      onKeyDown={onKeyDown}
    />
  );
}
