import { readImageFile } from '../formats/image-file.ts';
import { tabulate } from '../numbers.ts';
import { bandsOf } from '../panel/character-cells.ts';
import { GLYPH_HEIGHT, GLYPH_WIDTH, glyphDot, GLYPHS } from '../panel/font.ts';
import { digitSegments, rectangle, type GlassLayout, type Shape } from '../panel/layout.ts';
import { DIGIT_SHAPES, SEGMENT_NAMES, USUAL_WIRING, type Point } from '../panel/seven-segment.ts';
import type { GlassRange } from '../panel/thresholds.ts';
import type { OpenFile } from './circuit.ts';
import type { Design } from './design.ts';
import { isAnalogWire, type WireDesign } from './netlist.ts';
import type { BenchNode } from './node.ts';

export const GLASS_KINDS = ['matrix', 'characters', 'digits', 'custom'] as const;
export const GLASS_KEYS = ['type', 'com', 'seg', 'lines', 'wiring', 'from', 'segments', 'off', 'on'] as const;
const PICTURE_KEYS = ['text', 'scale', 'image', 'rows'] as const;

/** Whether the host wants the crossing of two wires lit. */
export type Wanted = (com: WireDesign, seg: WireDesign) => boolean;
type Lit = (row: number, col: number) => boolean;

const CHARACTER_COMMONS = [7, 8, 11, 16];

/** A bench's glass: its wiring, its layout, and what a host must light to show something on it. */
export class BenchGlass {
  readonly com: WireDesign[];
  readonly seg: WireDesign[];
  readonly layout: GlassLayout;
  /** Undefined for a glass matched to its drive. */
  readonly range: GlassRange | undefined;
  readonly #open: OpenFile;

  constructor(node: BenchNode, design: Design, open: OpenFile) {
    const fields = node.fields(GLASS_KEYS);
    const lines = (key: 'com' | 'seg'): WireDesign[] => {
      const list = node.need(fields[key], key);
      const wires = list.items().flatMap((item) => item.names().map((name) => design.wire(name, item)));
      const logic = wires.find((wire) => !isAnalogWire(wire));
      if (logic) list.fail(`${logic.name} is a logic signal. The glass takes a driver's analog outputs.`);
      return wires.length > 0 ? wires : list.fail(`${key} needs at least one line.`);
    };
    this.#open = open;
    this.com = lines('com');
    this.seg = lines('seg');
    this.layout = this.#readLayout(node, fields);
    const off = (fields.off ?? (fields.on && node.need(undefined, 'off')))?.quantity('V', 0, 1000);
    this.range =
      off === undefined ? undefined : { off, on: node.need(fields.on, 'on').quantity('V', off + 0.001, 1000) };
  }

  get size(): { rows: number; cols: number } {
    return { rows: this.com.length, cols: this.seg.length };
  }

  #readLayout(node: BenchNode, fields: Partial<Record<(typeof GLASS_KEYS)[number], BenchNode>>): GlassLayout {
    const kind = fields.type?.choice(GLASS_KINDS, 'type of glass') ?? 'matrix';
    const { rows, cols } = this.size;
    if (kind === 'matrix') return { kind };
    if (kind === 'custom') return { kind, shapes: this.#readShapes(node.need(fields.segments, 'segments')) };
    if (kind === 'characters') {
      const lines = fields.lines?.integer(1, 8) ?? 1;
      if (!CHARACTER_COMMONS.includes(rows))
        node.fail(`characters need 7, 8, 11 or 16 commons, and there are ${rows}.`);
      const folds = lines === 1 ? 1 : lines / bandsOf(rows);
      if (!Number.isInteger(folds)) node.fail(`16 commons carry one line or an even number of them, not ${lines}.`);
      if (cols % (GLYPH_WIDTH * folds) !== 0)
        node.fail(
          `${lines} line(s) of characters need a multiple of ${GLYPH_WIDTH * folds} segment lines, and there are ${cols}.`,
        );
      return { kind, lines };
    }
    const readLine = (item: BenchNode): string[] => {
      const names = item.names().map((name) => item.choose(name, [...SEGMENT_NAMES, '-'], 'segment of a digit'));
      return names.length === rows
        ? names
        : item.fail(`each line of the wiring names one segment, or -, for each of the ${rows} commons.`);
    };
    const wiring =
      fields.wiring?.items().map(readLine) ??
      USUAL_WIRING[rows] ??
      node.fail(`digits on ${rows} commons need a "wiring".`);
    if (cols % wiring.length !== 0)
      node.fail(`each digit takes ${wiring.length} segment lines, which ${cols} is not a multiple of.`);
    return { kind, wiring, fromRight: fields.from?.choice(['left', 'right']) === 'right' };
  }

  #readShapes(node: BenchNode): Shape[] {
    const { rows, cols } = this.size;
    const numbers = (list: BenchNode): number[] => list.items().map((item) => item.quantity('', -1e4, 1e4));
    const shapes = node.entries().map(({ key: name, value }, index) => {
      const { com, seg, box, points } = value.fields(['com', 'seg', 'box', 'points']);
      const [x, y, width, height] = box ? numbers(box) : [(index % 8) * 7, Math.floor(index / 8) * 7, 6, 6];
      if (!(width > 0 && height > 0)) value.fail('a box is [x, y, width, height], with a size above 0.');
      const corners = points?.items().map(numbers);
      if (corners && (corners.length < 3 || corners.some((corner) => corner.length !== 2)))
        value.fail('points are three or more [x, y] pairs.');
      const outline = corners?.map(([across, down]): Point => [across, down]) ?? rectangle(x, y, width, height);
      return { name, row: com?.integer(0, rows - 1) ?? 0, col: value.need(seg, 'seg').integer(0, cols - 1), outline };
    });
    return shapes.length > 0 ? shapes : node.fail('a custom glass needs at least one segment.');
  }

  /** `content` is one of `text`, `image` and `rows`. */
  wanted(at: BenchNode, content: Partial<Record<(typeof PICTURE_KEYS)[number], BenchNode>>): Wanted {
    const { text, scale, image, rows } = content;
    const isLit = image
      ? this.#fromImage(image)
      : rows
        ? this.#fromRows(rows)
        : this.#fromText(at.need(text, 'text'), scale?.integer(1, 64) ?? 1);
    const [rowOf, colOf] = [this.com, this.seg].map((wires) => new Map(wires.map((wire, index) => [wire, index])));
    return (com, seg) => {
      const [row, col] = [rowOf.get(com), colOf.get(seg)];
      return row !== undefined && col !== undefined && isLit(row, col);
    };
  }

  #fromImage(node: BenchNode): Lit {
    const { image } = readImageFile(this.#open(node.text(), node), { ...this.size, shades: 2, mode: 'positive' });
    return (row, col) => col < image.cols && image.cells[row * image.cols + col] === 2;
  }

  #fromRows(node: BenchNode): Lit {
    const rows = node.items().map((item) => item.text());
    return (row, col) => /[#1X*]/i.test(rows[row]?.[col] ?? '');
  }

  #fromText(node: BenchNode, scale: number): Lit {
    const { layout } = this;
    const checkRoom = (needed: number, room: number): void => {
      if (needed > room) node.reject(`"${node.text()}" takes ${needed} places, and the glass has ${room}.`);
    };
    if (layout.kind === 'custom') {
      const valid = layout.shapes.map(({ name = '' }) => name);
      const names = node.names().map((name) => node.choose(name, valid, 'segment of this glass'));
      return (row, col) =>
        layout.shapes.some((shape) => shape.row === row && shape.col === col && names.includes(shape.name ?? ''));
    }
    if (layout.kind === 'digits') {
      const places = node.text().match(/[^.]\.?|\./g) ?? [];
      const room = this.seg.length / layout.wiring.length;
      checkRoom(places.length, room);
      const shapes = [...tabulate(room - places.length, () => []), ...places.map((place) => digitShape(place, node))];
      const lit = digitSegments(layout, this.size).filter(({ digit, name }) => shapes[digit].includes(name));
      return (row, col) => lit.some((segment) => segment.row === row && segment.col === col);
    }
    const glyphs = Array.from(
      node.text(),
      (character) => GLYPHS.get(character) ?? node.reject(`"${character}" cannot be shown: the font lacks it.`),
    );
    const pitch = layout.kind === 'matrix' ? GLYPH_WIDTH + 1 : GLYPH_WIDTH;
    const [rows, cols] = [this.com, this.seg].map(({ length }) => Math.floor(length / scale));
    const perLine = Math.floor((cols + pitch - GLYPH_WIDTH) / pitch);
    checkRoom(glyphs.length, perLine * Math.floor((rows + 1) / (GLYPH_HEIGHT + 1)));
    return (...crossing) => {
      const [row, col] = crossing.map((line) => Math.floor(line / scale));
      const glyph =
        col < perLine * pitch
          ? glyphs[Math.floor(row / (GLYPH_HEIGHT + 1)) * perLine + Math.floor(col / pitch)]
          : undefined;
      return glyph !== undefined && glyphDot(glyph, row % (GLYPH_HEIGHT + 1), col % pitch);
    };
  }
}

function digitShape(place: string, node: BenchNode): string[] {
  const character = place.replace('.', '') || ' ';
  const shape =
    DIGIT_SHAPES.find(([known]) => known === character) ??
    DIGIT_SHAPES.find(([known]) => known.toLowerCase() === character.toLowerCase());
  if (!shape) node.reject(`"${character}" cannot be shown with seven segments.`);
  return [...shape[1].split(''), ...(place.endsWith('.') ? ['dp'] : [])];
}

/** A `show` step's value: a text, or a picture with any of `extras`. */
export function showFields<Extra extends string>(
  node: BenchNode,
  extras: readonly Extra[] = [],
): Partial<Record<Extra | (typeof PICTURE_KEYS)[number], BenchNode>> {
  const asText: Partial<Record<string, BenchNode>> = { text: node };
  return node.isMap ? node.fields([...PICTURE_KEYS, ...extras]) : asText;
}
