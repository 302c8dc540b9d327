import { stringify } from 'yaml';
import { EXTENDER_COLUMNS } from '../chips/h0550/extender.ts';
import { POSITIONS } from '../chips/h0550/instructions.ts';
import { OWN_COLUMNS } from '../chips/h0550/scanner.ts';
import { InputError } from '../errors.ts';
import { tabulate } from '../numbers.ts';
import { GLYPH_WIDTH } from '../panel/font.ts';
import { freshId, subjectsOf, type CaptureEntry, type Circuit, type Project } from '../project/project.ts';
import { DEFAULT_SUPPLY } from './netlist.ts';

interface Wiring {
  /** Parts besides the chip itself, which is called `lcd`. */
  parts?: Record<string, string>;
  wires?: Record<string, string[]>;
  glass: object;
}

interface StandardGlass {
  usual: string;
  /** What a size means for this chip, and its limits. */
  sizes: string;
  /** Undefined if the chip cannot drive that size. */
  wire: (across: number, down: number) => Wiring | undefined;
}

function characterGlass(across: number, down: number): Wiring | undefined {
  const columns = across * down * GLYPH_WIDTH;
  if (across * down > POSITIONS || down > 8) return undefined;
  const names = tabulate(
    Math.ceil(Math.max(0, columns - OWN_COLUMNS) / EXTENDER_COLUMNS.h0551),
    (index) => `ext${index + 1}`,
  );
  const shared = (own: string, theirs: string): string[] => [`lcd.${own}`, ...names.map((name) => `${name}.${theirs}`)];
  const data = names.map(
    (name, index) => [`DATA${index + 1}`, [`${names[index - 1] ?? 'lcd'}.DOUT`, `${name}.DIN`]] as const,
  );
  const used = (index: number): number =>
    Math.min(EXTENDER_COLUMNS.h0551, columns - OWN_COLUMNS - index * EXTENDER_COLUMNS.h0551);
  const seg = [
    `lcd.COL1..${Math.min(columns, OWN_COLUMNS)}`,
    ...names.map((name, index) => `${name}.COL1..${used(index)}`),
  ];
  return {
    parts: Object.fromEntries(names.map((name) => [name, 'h0551'])),
    wires: {
      CLOCK: shared('CLOCK', 'CLOCK'),
      PHI: shared('PHI', 'PHI'),
      V551: shared('V551', 'VSS'),
      ...Object.fromEntries(data),
    },
    glass: { type: 'characters', lines: down, com: 'lcd.ROW1..8', seg },
  };
}

/** The chips that a capture can be replayed into without writing a bench, each with the glass that it usually drives. */
export const REPLAY_CHIPS: Readonly<Record<string, StandardGlass>> = {
  h0488: {
    usual: '16x16',
    sizes: 'columns x rows, up to 16x16',
    wire: (cols, rows) =>
      cols <= 16 && rows <= 16 ? { glass: { com: `lcd.R1..${rows}`, seg: `lcd.C1..${cols}` } } : undefined,
  },
  sa8806a: {
    usual: '8x1',
    sizes: 'digits x 1, up to 8x1',
    wire: (digits, lines) =>
      digits <= 8 && lines === 1
        ? { glass: { type: 'digits', from: 'right', com: 'lcd.VR0..3', seg: `lcd.VS0..${2 * digits - 1}` } }
        : undefined,
  },
  m8438a: {
    usual: '4x1',
    sizes: 'digits x 1, up to 4x1',
    wire: (digits, lines) =>
      digits <= 4 && lines === 1
        ? { glass: { type: 'digits', com: 'lcd.BP', seg: `lcd.SEG1..${8 * digits}` } }
        : undefined,
  },
  h0550: { usual: '32x1', sizes: 'characters x lines, up to 32 in all', wire: characterGlass },
};

export interface ReplayRequest {
  chip: string;
  glass?: string;
  supply?: number;
  map?: Record<string, string>;
  options?: Record<string, string>;
}

/** An ordinary bench, which the user can go on to edit, that plays a capture into one chip. */
export function replayCircuit(project: Project, entry: CaptureEntry, request: ReplayRequest): Circuit {
  const { chip, glass, supply = DEFAULT_SUPPLY, map = {}, options = {} } = request;
  const { usual, sizes, wire } = REPLAY_CHIPS[chip];
  const [, across, down = '1'] = /^([1-9]\d*)(?:[x×]([1-9]\d*))?$/i.exec(glass ?? usual) ?? [];
  const wiring = across ? wire(Number(across), Number(down)) : undefined;
  if (!wiring) throw new InputError(`The glass of ${chip} is given as ${sizes}, not "${glass}".`);
  const bench = {
    params: { supply: `${supply} V` },
    parts: { lcd: { type: chip, ...options }, ...wiring.parts },
    wires: wiring.wires,
    glass: wiring.glass,
    stimulus: [{ replay: { capture: entry.source, map } }],
  };
  const text = stringify(bench, { lineWidth: 0, aliasDuplicateObjects: false });
  const name = `${entry.name} on ${chip}`;
  return {
    id: freshId('bench', subjectsOf(project)),
    name,
    kind: 'circuit',
    text,
    files: {},
    curveId: null,
    mode: 'positive',
  };
}
