import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { REPLAY_CHIPS } from '../../core/bench/replay-bench.ts';
import { PART_TYPES } from '../../core/chips/registry.ts';
import type { CaptureEntry } from '../../core/project/project.ts';
import { addReplay } from '../state/circuits.ts';
import { attempt } from '../state/messages.ts';
import { Field, Select } from '../ui/controls.tsx';
import { TextInput } from '../ui/text-input.tsx';

const CHIPS = Object.keys(REPLAY_CHIPS).map((chip) => [chip, PART_TYPES[chip].title] as const);

export function ReplaySettings({ entry }: { entry: CaptureEntry }): JSX.Element {
  const [chip, setChip] = useState(CHIPS[0][0]);
  const [glass, setGlass] = useState('');
  const { usual, sizes } = REPLAY_CHIPS[chip];
  return (
    <section aria-label="Replay">
      <h2>Replay into a chip</h2>
      <Field caption="Chip">
        <Select label="Chip" choices={CHIPS} value={chip} onChange={setChip} />
      </Field>
      <Field caption="Glass">
        <TextInput label="Size of the glass" placeholder={usual} value={glass} onCommit={setGlass} />
        <button
          type="button"
          class="primary"
          onClick={() => attempt(async () => addReplay(entry, { chip, glass: glass || undefined }))}
        >
          Replay
        </button>
      </Field>
      <p class="muted">
        The size is {sizes}. Channels drive the pins that they are named after; map any others in the bench that this
        makes.
      </p>
    </section>
  );
}
