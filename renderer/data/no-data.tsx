import type { ComponentChildren, JSX } from 'preact';
import type { DataKind } from '../../core/formats/import.ts';
import { chooseAndImport } from '../state/importing.ts';
import { attempt } from '../state/messages.ts';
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
        <button type="button" class="primary" onClick={() => attempt(() => chooseAndImport(kind))}>
          Choose a file…
        </button>
        <button type="button" onClick={onType}>
          Type it in
        </button>
      </div>
    </Placeholder>
  );
}
