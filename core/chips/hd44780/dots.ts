import { tabulate } from '../../base/numbers.ts';
import { GLYPH_WIDTH, glyphDot, glyphOf } from '../../panel/font.ts';
import { NEVER } from '../../sim/scanout.ts';
import { LINE_CELLS, type Controller } from './controller.ts';

const CUSTOM_CODES = 16;
const FULL_ROW = 0x1f;

export function dutyOf({ hasTwoLines, isTall }: Controller): number {
  if (hasTwoLines) return 16;
  return isTall ? 11 : 8;
}

/** The cells that reach a glass of this many characters a band, band by band. */
export function visibleCells({ hasTwoLines, shift, ring }: Controller, characters: number): number[][] {
  return (hasTwoLines ? [0, LINE_CELLS] : [0]).map((first) =>
    tabulate(Math.min(characters, ring), (place) => first + ((place + shift) % ring)),
  );
}

function patternAt(code: number, row: number, isTall: boolean): number {
  return 8 * (code & (isTall ? 6 : 7)) + row;
}

/** When one slot's dots were written: their character, or its row of the CGRAM if that was later. */
export function composeWrites(controller: Controller, slot: number, ticks: Float64Array): void {
  const { ddram, cgram, isTall, shift, ring } = controller;
  const height = isTall ? 11 : 8;
  for (let place = 0; place < ring && place * GLYPH_WIDTH < ticks.length; place++) {
    const cell = LINE_CELLS * Math.floor(slot / height) + ((place + shift) % ring);
    const code = ddram.bytes[cell];
    const pattern = code < CUSTOM_CODES ? cgram.ticks[patternAt(code, slot % height, isTall)] : NEVER;
    ticks.fill(Math.max(ddram.ticks[cell], pattern), place * GLYPH_WIDTH, (place + 1) * GLYPH_WIDTH);
  }
}

/** One slot's dots, for as many characters as they have room for. `isBlinked` fills the cursor's cell. */
export function composeRow(
  controller: Controller,
  rom: readonly string[],
  slot: number,
  dots: Uint8Array,
  isBlinked: boolean,
): void {
  const { ddram, cgram, cursor, isTall, shift, ring } = controller;
  if (!controller.isOn) return;
  const height = isTall ? 11 : 8;
  const [first, row] = [LINE_CELLS * Math.floor(slot / height), slot % height];
  for (let place = 0; place < ring && place * GLYPH_WIDTH < dots.length; place++) {
    const cell = first + ((place + shift) % ring);
    const code = ddram.bytes[cell];
    const glyph = glyphOf(rom[code]);
    const isCursor = cell === cursor && (isBlinked || (controller.showsCursor && row === height - 1));
    const custom = code < CUSTOM_CODES ? cgram.bytes[patternAt(code, row, isTall)] : 0;
    const bits = isCursor ? FULL_ROW : custom;
    for (let col = 0; col < GLYPH_WIDTH; col++)
      dots[place * GLYPH_WIDTH + col] = Number(
        ((bits >> (GLYPH_WIDTH - 1 - col)) & 1) === 1 || glyphDot(glyph, row, col),
      );
  }
}
