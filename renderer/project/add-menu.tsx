import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { runAction, type Action } from '../shell/action.ts';
import { addCircuit } from '../state/circuits.ts';
import { addCurve, addReadings, chooseAndImport } from '../state/importing.ts';
import { isCapturingLive } from '../state/live.ts';
import { offerCaptures } from '../state/sharing.ts';
import { Button } from '../ui/controls.tsx';
import { Menu } from '../ui/menu.tsx';

const GROUPS: Action[][] = [
  [
    { name: 'Import a capture', run: () => chooseAndImport('capture') },
    { name: 'Capture from a logic analyzer', run: () => (isCapturingLive.value = true) },
    { name: 'Copy a capture from another project', run: offerCaptures },
  ],
  [
    { name: 'Import a curve', run: () => chooseAndImport('curve') },
    { name: 'Type in a curve', run: () => addCurve({ name: 'New curve', unit: '', points: [] }) },
    { name: 'Import readings', run: () => chooseAndImport('readings') },
    { name: 'Type in readings', run: () => addReadings({ name: 'New readings', readings: [] }) },
  ],
  [{ name: 'Write a bench of parts and wires', run: () => addCircuit() }],
];

export function AddMenu(): JSX.Element {
  const caption = (
    <>
      <Plus size={15} /> Add
    </>
  );
  return (
    <Menu label="Add to the project" caption={caption}>
      {GROUPS.map((actions, index) => (
        <div key={index}>
          {actions.map((action) => (
            <Button key={action.name} onClick={() => runAction(action)}>
              {action.name}
            </Button>
          ))}
        </div>
      ))}
    </Menu>
  );
}
