import type { JSX } from 'preact';
import { driveFields, driveSchema, withScheme, withShades } from '../../core/addressing/drive.ts';
import { accepts, describeNumbers, numbersOf } from '../../core/addressing/options.ts';
import { resolvedOptions, SCHEME_CHOICES, SCHEMES } from '../../core/addressing/registry.ts';
import type { Drive, SchemeOption } from '../../core/addressing/scheme.ts';
import { DRIVE_QUANTITIES } from '../../core/addressing/settings.ts';
import { InputError } from '../../core/base/errors.ts';
import { validate, validateField } from '../../core/base/validation.ts';
import { drive } from '../state/results.ts';
import { editBench } from '../state/session.ts';
import { SelectField } from '../ui/controls.tsx';
import { NumberInput, TextField } from '../ui/text-input.tsx';

export function changeDrive(change: Partial<Drive>, gesture?: object): void {
  editBench({ drive: validate(driveSchema, { ...withShades(drive.value, change.shades), ...change }) }, gesture);
}

type QuantityProps = { label: string; caption?: string; name: keyof typeof DRIVE_QUANTITIES };

export function Quantity({ name, ...names }: QuantityProps): JSX.Element {
  return (
    <NumberInput
      {...names}
      value={drive.value[name]}
      unit={DRIVE_QUANTITIES[name]}
      onCommit={(value) => changeDrive({ [name]: validateField(names.label, driveFields[name], value) })}
    />
  );
}

/** Stands in an option's list of choices for any number. */
const NUMBERS = '';

function OptionFields({ name, option, value }: { name: string; option: SchemeOption; value: string }): JSX.Element {
  const { label, choices, numbers } = option;
  const isNamed = Object.hasOwn(choices, value);
  const change = (text: string): void => changeDrive({ options: { ...drive.value.options, [name]: text } });
  const choose = (choice: string): void =>
    change(numbers && choice === NUMBERS ? numbers.suggest(drive.value).join(', ') : choice);
  // An object lists keys that look like numbers first, and the default belongs there.
  const named = Object.entries(choices).toSorted(
    ([a], [b]) => Number(b === option.default) - Number(a === option.default),
  );
  return (
    <>
      <SelectField
        label={label}
        choices={numbers ? [...named, [NUMBERS, numbers.caption]] : named}
        value={isNamed ? value : NUMBERS}
        onChange={choose}
      />
      {numbers && !isNamed && (
        <TextField
          caption={numbers.label}
          class={numbers.form === 'list' ? 'list' : 'number'}
          label={`${label}: ${numbers.label}`}
          value={numbersOf(option, value)?.join(', ') ?? value}
          onCommit={(text) => {
            if (!accepts(option, text.trim())) throw new InputError(`Give ${describeNumbers(numbers)}.`);
            change(text.trim());
          }}
        />
      )}
    </>
  );
}

export function DriveSettings(): JSX.Element {
  const current = drive.value;
  const chosen = resolvedOptions(current);
  return (
    <section aria-label="Drive">
      <h2>Drive</h2>
      <SelectField
        label="Scheme"
        choices={SCHEME_CHOICES}
        value={current.scheme}
        onChange={(scheme) => changeDrive(withScheme(current, scheme))}
      />
      <div class="field-pairs">
        <Quantity caption="Rows" label="Rows" name="rows" />
        <Quantity caption="Columns" label="Columns" name="cols" />
        <Quantity caption="Shades" label="Shades" name="shades" />
        <Quantity caption="Frames" label="Frame rate" name="frameHz" />
        {Object.entries(SCHEMES[current.scheme].options).map(([name, option]) => (
          <OptionFields key={name} name={name} option={option} value={chosen[name]} />
        ))}
      </div>
    </section>
  );
}
