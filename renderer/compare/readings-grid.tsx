import type { JSX } from 'preact';
import { driveFields, wholeNumber } from '../../core/addressing/drive.ts';
import { SCHEME_CHOICES } from '../../core/addressing/registry.ts';
import { formatFixed, formatPercent } from '../../core/base/units.ts';
import { validate, validateField } from '../../core/base/validation.ts';
import type { ComparedReading } from '../../core/compare/compare.ts';
import type { ReadingSetup } from '../../core/optics/readings.ts';
import { readingSetSchema, setupSchema, type ReadingSet } from '../../core/project/project.ts';
import { checkRms } from '../optics/curve-grid.tsx';
import { editItem } from '../state/session.ts';
import { SelectField } from '../ui/controls.tsx';
import { DataGrid } from '../ui/data-grid.tsx';
import { NumberInput } from '../ui/text-input.tsx';

interface ReadingsGridProps {
  set: ReadingSet;
  compared: ComparedReading[];
  reveal: number | undefined;
}

export function ReadingsGrid({ set, compared, reveal }: ReadingsGridProps): JSX.Element {
  const derived = (
    heading: string,
    text: (row: ComparedReading) => string,
  ): { heading: string; text: (index: number) => string } => ({
    heading,
    text: (index) => (index < compared.length ? text(compared[index]) : ''),
  });
  return (
    <DataGrid
      label="Readings"
      rows={set.readings}
      reveal={reveal}
      columns={[
        {
          key: 'shade',
          heading: 'Shade',
          unit: '',
          check: (shade) => validateField('The shade', wholeNumber(1, set.setup.shades), shade),
        },
        {
          key: 'supply',
          heading: 'Supply',
          unit: 'V',
          check: (supply) => validateField('The supply', driveFields.supply, supply),
        },
        { key: 'measured', heading: 'Measured', unit: 'V', check: checkRms },
        {
          key: 'printed',
          heading: 'Printed',
          unit: 'V',
          isOptional: true,
          check: checkRms,
          isFlagged: (index) => compared.at(index)?.misprint ?? false,
        },
      ]}
      derived={[
        derived('Theory (V)', ({ theory }) => formatFixed(theory, 4)),
        derived('Simulated (V)', ({ simulated }) => formatFixed(simulated, 4)),
        derived('Error', ({ error }) => (error === null ? '–' : formatPercent(error))),
      ]}
      onChange={(readings) => editItem('readings', set.id, { readings })}
    />
  );
}

/** How the panel was driven while the readings were taken, which decides the theory. */
export function SetupFields({ set }: { set: ReadingSet }): JSX.Element {
  const change = (part: Partial<ReadingSetup>): void => {
    const setup = validate(setupSchema, { ...set.setup, ...part });
    editItem('readings', set.id, validate(readingSetSchema, { ...set, setup }));
  };
  return (
    <div class="setup">
      <p class="note">Theory and simulation assume that the readings were taken on this panel.</p>
      <SelectField
        caption="Scheme"
        label="Scheme of the readings"
        choices={SCHEME_CHOICES}
        value={set.setup.scheme}
        onChange={(scheme) => change({ scheme })}
      />
      <NumberInput
        caption="Rows"
        label="Rows of the readings"
        value={set.setup.rows}
        onCommit={(rows) => change({ rows })}
      />
      <NumberInput
        caption="Shades"
        label="Shades of the readings"
        value={set.setup.shades}
        onCommit={(shades) => change({ shades })}
      />
    </div>
  );
}
