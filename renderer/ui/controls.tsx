import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX, TargetedMouseEvent } from 'preact';
import { attempt } from '../state/messages.ts';
import { keyCaption } from './keys.ts';

type ButtonProps = Omit<JSX.IntrinsicElements['button'], 'onClick'> & {
  onClick?: (event: TargetedMouseEvent<HTMLButtonElement>) => unknown;
};

/** What its action throws, at once or later, is shown as an error. So it is with `Select`. */
export function Button({ onClick, ...attributes }: ButtonProps): JSX.Element {
  return <button type="button" {...attributes} onClick={(event) => attempt(() => onClick?.(event))} />;
}

interface IconButtonProps {
  icon: LucideIcon;
  label: string;
  keys?: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick: () => unknown;
}

export function IconButton({ icon: Icon, label, keys, disabled, pressed, onClick }: IconButtonProps): JSX.Element {
  return (
    <Button
      class="icon-button"
      aria-label={label}
      title={keys ? `${label} (${keyCaption(keys)})` : label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon size={15} />
    </Button>
  );
}

export interface ChoiceProps<Value extends string> {
  label: string;
  /** Each value with its caption, in the order shown. */
  choices: readonly (readonly [Value, string])[];
  value: Value;
  onChange: (value: Value) => void;
}

export function Segmented<Value extends string>({ label, choices, value, onChange }: ChoiceProps<Value>): JSX.Element {
  return (
    <div class="segmented" role="group" aria-label={label}>
      {choices.map(([choice, caption]) => (
        <Button key={choice} aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {caption}
        </Button>
      ))}
    </div>
  );
}

export function Tabs<Value extends string>({ label, choices, value, onChange }: ChoiceProps<Value>): JSX.Element {
  const step = (event: KeyboardEvent, index: number): void => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction || !(event.target instanceof HTMLElement)) return;
    event.preventDefault();
    const next = (index + direction + choices.length) % choices.length;
    event.target.parentElement?.querySelectorAll('button')[next].focus();
    onChange(choices[next][0]);
  };
  return (
    <div class="tabs" role="tablist" aria-label={label}>
      {choices.map(([choice, caption], index) => (
        <Button
          key={choice}
          role="tab"
          aria-selected={choice === value}
          tabIndex={choice === value ? 0 : -1}
          onClick={({ detail, currentTarget }) => {
            // After a click, the arrow keys are wanted in the view, not among its tabs.
            if (detail > 0) currentTarget.blur();
            onChange(choice);
          }}
          onKeyDown={(event) => step(event, index)}
        >
          {caption}
        </Button>
      ))}
    </div>
  );
}

export function Select<Value extends string>({ label, choices, value, onChange }: ChoiceProps<Value>): JSX.Element {
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => attempt(() => onChange(choices[event.currentTarget.selectedIndex][0]))}
    >
      {choices.map(([choice, caption]) => (
        <option key={choice} value={choice}>
          {caption}
        </option>
      ))}
    </select>
  );
}

interface CheckboxProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  /** For screen readers, where the caption does not say enough. */
  label?: string;
  title?: string;
  disabled?: boolean;
  children: ComponentChildren;
}

export function Checkbox({ label, title, onChange, children, ...state }: CheckboxProps): JSX.Element {
  return (
    <label class="choice" title={title}>
      <input
        type="checkbox"
        aria-label={label}
        {...state}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {children}
    </label>
  );
}

/** A caption beside a control that carries its own accessible name. */
export function Field({ caption, children }: { caption: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      <span class="caption" aria-hidden="true">
        {caption}
      </span>
      {children}
    </div>
  );
}

export function SelectField<Value extends string>({
  caption,
  ...select
}: ChoiceProps<Value> & { caption?: string }): JSX.Element {
  return (
    <Field caption={caption ?? select.label}>
      <Select {...select} />
    </Field>
  );
}

export function SegmentedField<Value extends string>(choice: ChoiceProps<Value>): JSX.Element {
  return (
    <Field caption={choice.label}>
      <Segmented {...choice} />
    </Field>
  );
}
