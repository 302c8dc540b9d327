import { signal } from '@preact/signals';
import { driveSchema } from '../../core/addressing/drive.ts';
import { SCHEMES } from '../../core/addressing/registry.ts';
import type { Drive } from '../../core/addressing/scheme.ts';
import type { FileTicket } from '../../core/api/capture-api.ts';
import { messagesOf } from '../../core/base/findings.ts';
import { extent } from '../../core/base/numbers.ts';
import { binaryKind, withoutExtension, type SourceFile } from '../../core/base/source-file.ts';
import { plural } from '../../core/base/units.ts';
import { validate } from '../../core/base/validation.ts';
import { looksLikeCapture } from '../../core/formats/captures/detect.ts';
import { fileHead, HEAD_BYTES } from '../../core/formats/file-head.ts';
import type { DataKind, Imported, Refusal, SheetChoice } from '../../core/formats/import.ts';
import { IMPORT_EXTENSIONS, isFolderMember } from '../../core/formats/registry.ts';
import type { TableOptions } from '../../core/formats/table/table.ts';
import { decodeText } from '../../core/formats/text.ts';
import { isWorkbook } from '../../core/formats/workbook/workbook.ts';
import {
  blankProject,
  chosenSource,
  freshId,
  projectOf,
  withSource,
  type CurveSet,
  type Project,
  type ReadingSet,
} from '../../core/project/project.ts';
import { importCapture, upload } from './captures.ts';
import { addCircuit } from './circuits.ts';
import { desktop, engine } from './engine.ts';
import { tell } from './messages.ts';
import { chooseFiles, openProjectFile, sourceOf } from './project-files.ts';
import {
  bench,
  changeView,
  edit,
  editBench,
  keepStarter,
  project,
  projectForFile,
  showSource,
  view,
} from './session.ts';

const PASTED = 'Pasted table';

/** A table that needs the user's help. */
export interface FailedImport {
  source: SourceFile;
  sheet?: string;
  refusal: Refusal;
}

export interface SheetQuestion extends Pick<SheetChoice, 'sheets'> {
  source: SourceFile;
  kind?: ImportKind;
}

type ImportKind = DataKind | 'capture';

/** A dialog shows the first of these. */
export const failedImports = signal<(FailedImport | SheetQuestion)[]>([]);

export function closeImportDialog(): void {
  failedImports.value = failedImports.value.slice(1);
}

export function pastedSource(text: string): SourceFile {
  return { name: PASTED, bytes: new TextEncoder().encode(text) };
}

export function addCurve(
  set: Pick<CurveSet, 'name' | 'unit' | 'capacitanceUnit' | 'points'>,
  into = project.value,
): void {
  const { curves } = into;
  const id = freshId('curve', curves);
  const added = { ...into, curves: [...curves, { ...set, id, credit: '', model: 'spline' as const }] };
  const shown = chosenSource(into, view.value.benchId);
  edit(shown.kind !== 'capture' && curves.length === 0 ? withSource(added, { ...shown, curveId: id }) : added);
  changeView({ tab: 'optics', curveId: id });
}

/** The bench's drive, with room for this many shades. */
function driveFor(shades: number): Drive {
  const { drive } = bench.value;
  const fits = shades <= SCHEMES[drive.scheme].maxShades;
  return { ...drive, ...(fits ? {} : { scheme: 'am', options: {} }), shades: Math.max(shades, drive.shades) };
}

export function addReadings(set: Pick<ReadingSet, 'name' | 'readings'>, into = project.value): void {
  const id = freshId('readings', into.readings);
  const { scheme, rows, shades } = driveFor(extent(set.readings.map(({ shade }) => shade)).max);
  edit({ ...into, readings: [...into.readings, { ...set, id, credit: '', setup: { scheme, rows, shades } }] });
  changeView({ tab: 'compare', readingsId: id });
}

/** Returns what was added, in words. */
function apply(imported: Imported, name: string): string {
  const into = (): Project => projectForFile({ ...blankProject(), name });
  if (imported.kind === 'curve') {
    const { unit, capacitanceUnit, points } = imported;
    addCurve({ name, unit, points, ...(capacitanceUnit && { capacitanceUnit }) }, into());
    return `a curve of ${plural(imported.points.length, 'point')}`;
  }
  if (imported.kind === 'readings') {
    addReadings({ name, readings: imported.readings }, into());
    return plural(imported.readings.length, 'reading');
  }
  const { image } = imported;
  editBench({ image, drive: validate(driveSchema, { ...driveFor(image.shades), rows: image.rows, cols: image.cols }) });
  showSource(bench.value.id);
  return `a ${image.rows}×${image.cols} image in ${image.shades} shades`;
}

/** Adds the data to the project, or returns why not and changes nothing. */
export async function tryImport(
  source: SourceFile,
  kind?: ImportKind,
  options: TableOptions = {},
): Promise<Refusal | undefined> {
  const {
    drive: { rows, cols, shades },
    mode,
  } = bench.value;
  const result = await engine.importData({ source, kind, options, target: { rows, cols, shades, mode } });
  if (result.kind === 'refused') return result;
  if (result.kind === 'sheets') failedImports.value = [...failedImports.value, { source, kind, sheets: result.sheets }];
  if (result.kind === 'capture')
    await importCapture(await upload(new File([source.bytes as BlobPart], source.name)), options.sheet);
  if (result.kind === 'sheets' || result.kind === 'capture') return undefined;
  const name = source.name === PASTED ? `Pasted ${result.kind}` : withoutExtension(source.name);
  tell([`${source.name}: loaded ${apply(result, name)}.`, ...messagesOf(result.notices)].join('\n'));
  return undefined;
}

export async function importSource(source: SourceFile, kind?: ImportKind, options?: TableOptions): Promise<void> {
  const refusal = await tryImport(source, kind, options);
  if (refusal) failedImports.value = [...failedImports.value, { source, sheet: options?.sheet, refusal }];
}

/** An export may have a file for each channel. Imports those as one capture, and returns the other files. */
async function importChannelFiles<Item extends { name: string }>(
  files: Item[],
  ticketOf: (file: Item) => Promise<FileTicket>,
): Promise<Item[]> {
  const channels = files.filter(({ name }) => isFolderMember(name));
  if (channels.length < 2) return files;
  const tickets: string[] = [];
  for (const file of channels) tickets.push((await ticketOf(file)).ticket);
  await importCapture(await engine.joinFiles({ tickets }));
  return files.filter((file) => !channels.includes(file));
}

function addBenchFile(source: SourceFile): void {
  const [name, text] = [withoutExtension(source.name), decodeText(source)];
  addCircuit(name, text, 'bench', projectForFile(projectOf({ name })));
}

export async function importDropped(files: File[], kind?: ImportKind): Promise<void> {
  for (const file of await importChannelFiles(files, upload)) {
    const head = { name: file.name, bytes: new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()) };
    if (file.name.endsWith('.nematic') || binaryKind(head.bytes) === 'sqlite') await openProjectFile(file);
    else if (/\.(?:ya?ml|json)$/i.test(file.name)) addBenchFile(await sourceOf(file));
    // Only the engine can tell what a workbook holds.
    else if (!isWorkbook(fileHead(head)) && (kind === 'capture' || (!kind && looksLikeCapture(head))))
      await importCapture(await upload(file));
    else await importSource(await sourceOf(file), kind);
  }
}

export async function chooseAndImport(kind?: ImportKind): Promise<void> {
  // Only the buttons that add to the open project ask for one kind.
  if (kind) keepStarter();
  if (!desktop) return importDropped(await chooseFiles(`.${IMPORT_EXTENSIONS.join(',.')}`, true), kind);
  const wanted = kind && (kind === 'capture' ? 'captures' : 'data');
  const picked = await engine.pickDataFiles({ wanted });
  const captures = picked.filter((file) => 'ticket' in file);
  for (const file of await importChannelFiles(captures, async (ticket) => ticket)) await importCapture(file);
  for (const file of picked) if (!('ticket' in file)) await importSource(file, kind);
}
