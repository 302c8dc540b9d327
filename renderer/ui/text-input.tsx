import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { InputError, messageOf } from '../../core/base/errors.ts';
import { parseQuantity } from '../../core/base/units.ts';
import { Field } from './controls.tsx';

interface TextInputProps {
  label: string;
  value: string;
  class?: string;
  placeholder?: string;
  /** Throws to refuse the text, which then stays in the field beside the reason. */
  onCommit: (text: string) => void;
  /** Shows the reason elsewhere than under the field. */
  onProblem?: (message: string | undefined) => void;
}

/** Commits on Enter or on leaving; Escape goes back to the stored value. */
export function TextInput({
  label,
  value,
  class: className = '',
  placeholder,
  onCommit,
  onProblem,
}: TextInputProps): JSX.Element {
  // A draft belongs to the value that it was typed over, and lapses when that changes.
  const state = useSignal<{ over: string; text: string; problem?: string } | undefined>(undefined);
  if (state.peek()?.over !== value) state.value = undefined;
  const draft = state.value;
  const settle = (next: typeof draft): void => {
    state.value = next;
    onProblem?.(next?.problem);
  };
  const commit = (): void => {
    const typed = state.peek();
    if (!typed) return;
    try {
      if (typed.text !== value) onCommit(typed.text);
      settle(undefined);
    } catch (error) {
      settle({ ...typed, problem: messageOf(error) });
    }
  };
  return (
    <span class={`text-input ${className}`}>
      <input
        type="text"
        aria-label={label}
        data-draft={draft && ''}
        aria-invalid={draft?.problem !== undefined}
        placeholder={placeholder}
        spellcheck={false}
        autocomplete="off"
        value={draft?.text ?? value}
        onInput={(event) => settle({ over: value, text: event.currentTarget.value })}
        onFocus={(event) => event.currentTarget.select()}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === 'Enter') commit();
          if (key === 'Escape') settle(undefined);
        }}
      />
      {draft?.problem && !onProblem && (
        <span class="input-problem" role="alert">
          {draft.problem}
        </span>
      )}
    </span>
  );
}

export function TextField({ caption, ...input }: TextInputProps & { caption?: string }): JSX.Element {
  return (
    <Field caption={caption ?? input.label}>
      <TextInput {...input} />
    </Field>
  );
}

/** A typed number may have an SI prefix, its unit, and a comma for its decimal mark where that is unambiguous. */
export function readTyped(text: string, unit: string): number {
  if (/^\s*[1-9]\d{0,2},\d{3}(?!\d)/.test(text))
    throw new InputError(`"${text}" is ambiguous. Use a decimal point, and no thousands separator.`);
  const value = parseQuantity(text.replace(',', '.'), unit);
  if (value === undefined)
    throw new InputError(text.trim() ? `"${text}" is not a number.` : 'A number is needed here.');
  return value;
}

interface NumberInputProps {
  label: string;
  value: number;
  unit?: string;
  /** With one, it stands in a field. */
  caption?: string;
  onCommit: (value: number) => void;
}

export function NumberInput({ value, unit = '', onCommit, ...names }: NumberInputProps): JSX.Element {
  const Input = names.caption ? TextField : TextInput;
  const commit = (text: string): void => onCommit(readTyped(text, unit));
  return <Input {...names} class="number" value={`${value} ${unit}`.trim()} onCommit={commit} />;
}
