import { InputError } from '../../core/base/errors.ts';
import { withParam } from '../../core/bench/params.ts';
import { writeRom, type RomFormat } from '../../core/chips/board/rom-image.ts';
import { encodeFile } from '../../core/project/attached-files.ts';
import { newCircuit, withSource } from '../../core/project/project.ts';
import type { View } from '../../core/project/view.ts';
import { engine } from './engine.ts';
import { exportFile } from './export.ts';
import { tell } from './messages.ts';
import { chooseFiles, sourceOf } from './project-files.ts';
import { circuit, edit, editItem, project, showSource } from './session.ts';

const MAX_ATTACHED_BYTES = 4 * 2 ** 20;

const STARTER = `# The run follows as you type.
params:
  supply: 5 V
  number: '12.34'
parts:
  lcd: m8438a
glass:
  type: digits
  com: lcd.BP
  seg: lcd.SEG1..32
stimulus:
  - show: $number
`;

export function addCircuit(name = 'New bench', text = STARTER, tab: View['tab'] = 'bench', into = project.value): void {
  const added = newCircuit(into, name, text);
  edit(withSource(into, added));
  showSource(added.id, tab);
}

export function editText(text: string, gesture?: object): void {
  if (circuit.value && text !== circuit.value.text) editItem('circuits', circuit.value.id, { text }, gesture);
}

export function setParam(name: string, value: string, gesture?: object): void {
  if (circuit.value) editText(withParam(circuit.value.text, circuit.value.name, name, value), gesture);
}

/** Puts files into the bench, so that its text can name them. */
export async function attachFiles(): Promise<void> {
  for (const file of await chooseFiles('', true)) {
    if (file.size > MAX_ATTACHED_BYTES)
      throw new InputError(
        `an attached file may be at most ${MAX_ATTACHED_BYTES / 2 ** 20} MiB. Import a capture instead.`,
        { file: file.name },
      );
    const encoded = encodeFile(await sourceOf(file));
    if (circuit.value)
      editItem('circuits', circuit.value.id, { files: { ...circuit.value.files, [file.name]: encoded } });
    tell(`Attached ${file.name}. The bench's text can now name it.`);
  }
}

export async function exportRoms(format: RomFormat): Promise<void> {
  if (!circuit.value) return;
  for (const [part, contents] of await engine.readBenchRoms(circuit.value)) {
    await exportFile({ name: `${part}.${format}`, bytes: writeRom(contents, format) });
  }
}
