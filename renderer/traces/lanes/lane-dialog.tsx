import type { JSX } from 'preact';
import { LANE_COLOURS } from '../../../core/drawing/palette.ts';
import { RADIXES } from '../../../core/measure/level-text.ts';
import { Button, Field, SegmentedField } from '../../ui/controls.tsx';
import { Modal } from '../../ui/modal.tsx';
import { NumberInput, TextField } from '../../ui/text-input.tsx';
import { changeFormula, closeDialog, removeLanes, rename, resize, restyle } from './lane-edits.ts';
import type { TraceLane } from './lane-list.ts';

const RADIX_NAMES = { hex: 'Hex', decimal: 'Decimal', binary: 'Binary', ascii: 'ASCII' };
export const RADIX_CHOICES = RADIXES.map((radix) => [radix, RADIX_NAMES[radix]] as const);

/** Changes apply at once, and undo takes them back. */
export function LaneDialog({ lane }: { lane: TraceLane }): JSX.Element {
  const { name, label, formula } = lane;
  const remove = (): void => {
    closeDialog();
    removeLanes([lane]);
  };
  const actions = (
    <>
      <Button onClick={remove}>{formula === undefined ? 'Hide the lane' : 'Delete the lane'}</Button>
      <span class="spacer" />
      <Button class="primary" onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Modal title={name} onDismiss={closeDialog} actions={actions}>
      <div class="lane-form">
        <TextField caption="Name" label="Lane name" value={label} onCommit={(text) => rename(name, text)} />
        {formula !== undefined && (
          <TextField label="Formula" value={formula} onCommit={(text) => changeFormula(name, text)} />
        )}
        <Field caption="Colour">
          {LANE_COLOURS.map((colour) => (
            <Button
              key={colour}
              class="lane-swatch"
              aria-label={colour === 'muted' ? 'gray' : colour}
              aria-pressed={colour === lane.colour}
              style={{ '--lane': `var(--${colour})` }}
              onClick={() => restyle([name], { colour })}
            />
          ))}
        </Field>
        {lane.signal.kind === 'bus' && (
          <SegmentedField
            label="Show as"
            choices={RADIX_CHOICES}
            value={lane.radix}
            onChange={(radix) => restyle([name], { radix })}
          />
        )}
        <NumberInput
          caption="Height"
          label="Lane height"
          unit="px"
          value={lane.height}
          onCommit={(height) => resize(name, height)}
        />
        <TextField
          caption="Group"
          label="Lane group"
          placeholder="None"
          value={lane.group ?? ''}
          onCommit={(text) => restyle([name], { group: text.trim() || undefined })}
        />
      </div>
    </Modal>
  );
}
