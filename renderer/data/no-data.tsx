import type { ComponentChildren, JSX } from 'preact';
import type { DataKind } from '../../core/formats/import.ts';
import { chooseAndImport } from '../state/importing.ts';
import { Button } from '../ui/controls.tsx';
import { Placeholder } from '../ui/notices.tsx';

interface NoDataProps {
  title: string;
  kind: DataKind;
  onType: () => void;
  children: ComponentChildren;
}

export function NoData({ title, kind, onType, children }: NoDataProps): JSX.Element {
  return (
    <Placeholder title={title}>
      <p>{children} Drop a file here, or paste cells from a spreadsheet.</p>
      <div class="actions">
        <Button class="primary" onClick={() => chooseAndImport(kind)}>
          Choose a file…
        </Button>
        <Button onClick={onType}>Type it in</Button>
      </div>
    </Placeholder>
  );
}
