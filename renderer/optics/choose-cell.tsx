import type { JSX } from 'preact';
import { CELL_MODELS } from '../../core/optics/cell/parameters.ts';
import { MODEL_TITLES } from '../../core/optics/models.ts';
import type { CurveSet } from '../../core/project/project.ts';
import { editItem } from '../state/session.ts';
import { Button } from '../ui/controls.tsx';

/** Stands where a cell's results would be, until one is asked for. */
export function ChooseCell({ set }: { set: CurveSet }): JSX.Element {
  return (
    <div class="choose-cell">
      <p class="note">A fit of the cell's physics gives its constants, its director and its viewing angle.</p>
      {CELL_MODELS.map((model) => (
        <Button key={model} onClick={() => editItem('curves', set.id, { model })}>
          Fit a {MODEL_TITLES[model].toLowerCase()}
        </Button>
      ))}
    </div>
  );
}
