import type { JSX } from 'preact';
import { driveFields, driveSchema, withScheme } from '../../core/addressing/drive.ts';
import { resolvedOptions, SCHEME_CHOICES, SCHEMES } from '../../core/addressing/registry.ts';
import type { Drive } from '../../core/addressing/scheme.ts';
import { DRIVE_QUANTITIES } from '../../core/project/settings.ts';
import { validate, validateField } from '../../core/validation.ts';
import { drive } from '../state/results.ts';
import { editBench } from '../state/session.ts';
import { Field, Select } from '../ui/controls.tsx';
import { NumberInput } from '../ui/text-input.tsx';

export function changeDrive(change: Partial<Drive>, gesture?: object): void {
  editBench({ drive: validate(driveSchema, { ...drive.value, ...change }) }, gesture);
}

export function Quantity({ label, name }: { label: string; name: keyof typeof DRIVE_QUANTITIES }): JSX.Element {
  return (
    <NumberInput
      label={label}
      value={drive.value[name]}
      unit={DRIVE_QUANTITIES[name]}
      onCommit={(value) => changeDrive({ [name]: validateField(label, driveFields[name], value) })}
    />
  );
}

export function DriveSettings(): JSX.Element {
  const current = drive.value;
  const chosen = resolvedOptions(current);
  return (
    <section aria-label="Drive">
      <h2>Drive</h2>
      <Field caption="Scheme">
        <Select
          label="Scheme"
          choices={SCHEME_CHOICES}
          value={current.scheme}
          onChange={(scheme) => changeDrive(withScheme(current, scheme))}
        />
      </Field>
      <div class="field-pairs">
        {Object.entries(SCHEMES[current.scheme].options).map(([key, { label, choices }]) => (
          <Field key={key} caption={label}>
            <Select
              label={label}
              choices={Object.entries(choices)}
              value={chosen[key]}
              onChange={(value) => changeDrive({ options: { ...current.options, [key]: value } })}
            />
          </Field>
        ))}
        <Field caption="Rows">
          <Quantity label="Rows" name="rows" />
        </Field>
        <Field caption="Columns">
          <Quantity label="Columns" name="cols" />
        </Field>
        <Field caption="Shades">
          <Quantity label="Shades" name="shades" />
        </Field>
        <Field caption="Frames">
          <Quantity label="Frame rate" name="frameHz" />
        </Field>
      </div>
    </section>
  );
}
