import { sum, tabulate, type GridSize } from '../base/numbers.ts';
import type { BenchNode } from '../base/yaml-node.ts';
import type { Pixel } from '../image/shade-image.ts';
import type { GlassLayout } from '../panel/layout.ts';
import {
  ALL_SEGMENT_NAMES,
  BAR_NAMES,
  DIGIT_KINDS,
  kindWith,
  segmentNamesOf,
  type DigitKind,
} from '../panel/segment-font.ts';
import { NO_SEGMENT, placeName, wiredElectrodes, type Electrode, type Place } from '../panel/segment-glass.ts';
import { ICON_NAME, ICON_NAME_RULE, kindName } from '../panel/segment-text.ts';
import { SEGMENT_NAMES, USUAL_WIRING } from '../panel/seven-segment.ts';

type Fields = Partial<Record<'segments' | 'wiring' | 'from' | 'marks' | 'icons', BenchNode>>;

/** With 14 and 16 segments no wiring is usual, so they and the point fill each line's commons in turn. */
function usualWiring(kind: DigitKind, rows: number): string[][] | undefined {
  if (kind === 7) return USUAL_WIRING[rows];
  const names = [...BAR_NAMES[kind], 'dp'];
  return tabulate(Math.ceil(names.length / rows), (line) =>
    tabulate(rows, (row) => names[line * rows + row] ?? NO_SEGMENT),
  );
}

function readWiring(node: BenchNode, rows: number): { kind: DigitKind; lines: string[][] } {
  const lines = node.items().map((item) => {
    const names = item
      .names()
      .map((name) => item.choose(name, [...ALL_SEGMENT_NAMES, NO_SEGMENT], 'segment of a digit'));
    return names.length === rows
      ? names
      : item.fail(`each line of the wiring names one segment, or -, for each of the ${rows} commons.`);
  });
  const kind = kindWith(lines.flat().filter((name) => name !== NO_SEGMENT));
  return { kind: kind ?? node.fail('the wiring mixes the names of 7, 14 and 16 segments.'), lines };
}

function readKinds(node: BenchNode): DigitKind[] {
  const kinds = node.names().map((name) => DIGIT_KINDS.find((kind) => String(kind) === name));
  return kinds.length > 0 && kinds.every((kind) => kind !== undefined)
    ? kinds
    : node.fail('a digit has 7, 14 or 16 segments.');
}

function readCrossing(node: BenchNode, { rows, cols }: GridSize): Pixel {
  const { com, seg } = node.fields(['com', 'seg']);
  return { row: com?.integer(0, rows - 1) ?? 0, col: node.need(seg, 'seg').integer(0, cols - 1) };
}

function readExtras({ marks, icons }: Fields, kinds: readonly DigitKind[], size: GridSize): Electrode[] {
  const places = new Map<string, Place>(
    kinds.flatMap((kind, digit) => segmentNamesOf(kind).map((name) => [placeName({ digit, name }), { digit, name }])),
  );
  return [
    ...(marks?.entries() ?? []).map(({ key, at, value }) => ({
      ...at.pick(key, places, 'segment of these digits'),
      ...readCrossing(value, size),
    })),
    ...(icons?.entries() ?? []).map(({ key, at, value }) => ({
      name: ICON_NAME.test(key) ? key : at.fail(`"${key}" cannot name an icon. ${ICON_NAME_RULE}`),
      ...readCrossing(value, size),
    })),
  ];
}

/** A glass of digits: their wiring, and the marks and icons on crossings of their own. */
export function readDigitGlass(node: BenchNode, fields: Fields, size: GridSize): GlassLayout {
  const { rows, cols } = size;
  const given = fields.wiring && readWiring(fields.wiring, rows);
  const listed = fields.segments ? readKinds(fields.segments) : [given?.kind ?? 7];
  if (given && !listed.includes(given.kind))
    node.fail(`the wiring is that of ${kindName(given.kind)}, but no digit has that many.`);
  const wiringOf = (kind: DigitKind): string[][] =>
    (kind === given?.kind ? given.lines : usualWiring(kind, rows)) ??
    node.fail(`digits on ${rows} commons need a "wiring".`);
  const wiring = wiringOf(listed[0]);
  const hasExtras = Boolean(fields.marks ?? fields.icons);
  if (listed.length === 1 && (cols < wiring.length || (cols % wiring.length !== 0 && !hasExtras)))
    node.fail(`each digit takes ${wiring.length} segment lines, so ${cols} do not make whole digits.`);
  const kinds = listed.length > 1 ? listed : tabulate(Math.floor(cols / wiring.length), () => listed[0]);
  const needed = sum(kinds.map((kind) => wiringOf(kind).length));
  if (needed > cols) node.fail(`these digits take ${needed} segment lines, but the glass has ${cols}.`);
  const fromRight = fields.from?.choice(['left', 'right']) === 'right';
  const plainNames: string[] = [...SEGMENT_NAMES, NO_SEGMENT];
  if (listed.length === 1 && listed[0] === 7 && !hasExtras && wiring.flat().every((name) => plainNames.includes(name)))
    return { kind: 'digits', wiring, fromRight };

  const extras = readExtras(fields, kinds, size);
  const isReplaced = (own: Electrode): boolean =>
    extras.some(
      ({ row, col, digit, name }) => (row === own.row && col === own.col) || (digit === own.digit && name === own.name),
    );
  const wired = wiredElectrodes(kinds.map(wiringOf), cols, fromRight).filter((own) => !isReplaced(own));
  return { kind: 'segments', digits: kinds, electrodes: [...wired, ...extras] };
}
