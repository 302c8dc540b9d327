import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { tabulate } from '../../core/base/numbers.ts';
import type { SourceFile } from '../../core/base/source-file.ts';
import { CURVE_ROLES } from '../../core/formats/curve-table.ts';
import type { DataKind } from '../../core/formats/import.ts';
import { READING_ROLES } from '../../core/formats/readings-table.ts';
import type { DecimalMark } from '../../core/formats/table/numeral.ts';
import { decodeText } from '../../core/formats/text.ts';
import { importCapture, upload } from '../state/captures.ts';
import { closeImportDialog as close, pastedSource, tryImport, type FailedImport } from '../state/importing.ts';
import { Button, SegmentedField, SelectField } from '../ui/controls.tsx';
import { Modal } from '../ui/modal.tsx';

const KINDS = [
  ['curve', 'A curve'],
  ['readings', 'Readings'],
  ['image', 'A grid of shades'],
] as const;
export const DECIMAL_CHOICES = [
  ['', 'Automatic'],
  ['point', 'Point'],
  ['comma', 'Comma'],
] as const;
const ROLES: Record<DataKind, readonly string[]> = { curve: CURVE_ROLES, readings: READING_ROLES, image: [] };
const MAX_EDITABLE_BYTES = 2 ** 20;

function editableText(source: SourceFile): string | undefined {
  try {
    return source.bytes.length <= MAX_EDITABLE_BYTES ? decodeText(source) : undefined;
  } catch {
    return undefined;
  }
}

/** Shows why a table was refused, and lets the user correct a copy of it or answer what it leaves open. */
export function ImportDialog({ source, sheet, refusal: first }: FailedImport): JSX.Element {
  const original = useMemo(
    () => editableText(first.text === undefined ? source : pastedSource(first.text)),
    [source, first],
  );
  const [text, setText] = useState(original);
  const [refusal, setRefusal] = useState(first);
  const [kind, setKind] = useState(first.triedAs);
  const [decimal, setDecimal] = useState<DecimalMark | ''>('');
  const [columns, setColumns] = useState<Record<string, string>>({});
  const retry = async (): Promise<void> => {
    const bytes = text === undefined ? source.bytes : new TextEncoder().encode(text);
    const chosen = Object.entries(columns).filter(([role, column]) => column && ROLES[kind].includes(role));
    const again = await tryImport({ ...source, bytes }, kind, {
      sheet,
      decimal: decimal || undefined,
      columns: Object.fromEntries(chosen),
    });
    if (again) setRefusal(again);
    else close();
  };
  const asCapture = async (): Promise<void> => {
    close();
    await importCapture(await upload(new File([text ?? ''], source.name)));
  };
  const choices = refusal.columns.map(
    ({ index, heading }) => [String(index + 1), heading || `Column ${index + 1}`] as const,
  );
  const canRetry = text !== undefined || choices.length > 0;
  const confirm = canRetry ? { label: 'Import', onClick: () => retry() } : undefined;
  const alternative = text !== undefined && <Button onClick={asCapture}>Read as a capture</Button>;
  return (
    <Modal title={`${source.name} was not imported`} onDismiss={close} confirm={confirm} alternatives={alternative}>
      <p class="refusal" role="alert">
        {refusal.message}
      </p>
      {text !== undefined && <TableText text={text} faultyLine={refusal.place.line ?? 0} onInput={setText} />}
      {canRetry && (
        <div class="import-options">
          <SegmentedField label="Read as" choices={KINDS} value={kind} onChange={setKind} />
          <SelectField label="Decimal mark" choices={DECIMAL_CHOICES} value={decimal} onChange={setDecimal} />
          {choices.length > 0 &&
            ROLES[kind].map((role) => (
              <SelectField
                key={role}
                caption={role}
                label={`Column for the ${role}`}
                choices={[['', 'Automatic'], ...choices]}
                value={columns[role] ?? ''}
                onChange={(column) => setColumns({ ...columns, [role]: column })}
              />
            ))}
        </div>
      )}
    </Modal>
  );
}

function TableText({
  text,
  faultyLine,
  onInput,
}: {
  text: string;
  faultyLine: number;
  onInput: (text: string) => void;
}): JSX.Element {
  const count = text.split('\n').length;
  const numbers = (from: number, to: number): string =>
    tabulate(Math.max(0, to - from + 1), (index) => `${from + index}\n`).join('');
  const marked = faultyLine <= count ? faultyLine : 0;
  return (
    <div class="table-text">
      <pre aria-hidden="true">
        {numbers(1, marked - 1)}
        {marked > 0 && <mark key={marked} ref={revealLine}>{`${marked}\n`}</mark>}
        {numbers(marked + 1, count)}
      </pre>
      <textarea
        aria-label="The table's text"
        spellcheck={false}
        wrap="off"
        rows={count + 1}
        value={text}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </div>
  );
}

function revealLine(mark: HTMLElement | null): void {
  // The dialog has no layout until it has opened.
  requestAnimationFrame(() => mark?.scrollIntoView({ block: 'center' }));
}
