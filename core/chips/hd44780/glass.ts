import { GLYPH_WIDTH } from '../../panel/font.ts';
import type { InitialState } from '../initial-state.ts';
import { SPACE } from '../text-ram.ts';
import type { GlassWiring, UsualGlass } from '../usual-glass.ts';
import { CELLS, CODE, SECOND_LINE } from './controller.ts';
import { playWrites, type Access } from './traffic.ts';

function wire(across: number, down: number, isSplit: boolean): GlassWiring | undefined {
  if (![1, 2, 4].includes(down) || across * down > CELLS) return undefined;
  const [characters, bands] = down === 1 ? [across, 1] : [(across * down) / 2, 2];
  const glass = {
    type: 'characters',
    lines: isSplit ? 1 : down,
    com: `lcd.COM1..${8 * bands}`,
    seg: `lcd.SEG1..${characters * GLYPH_WIDTH}`,
  };
  return { options: { characters, lines: bands }, glass };
}

export const MODULE_GLASS: UsualGlass = {
  size: '16x2',
  sizes: 'characters x lines (1, 2 or 4), up to 80 in all; 8+8 is one line wired as two',
  wire,
};

/** Four lines are two that are folded, so the third begins where the first ends: at 0x14, or at 0x10 if it is narrow. */
export function findGlass(
  strobes: readonly Access[],
  options: Readonly<Record<string, string>>,
): Pick<InitialState, 'glass' | 'glassReason'> {
  // Places along a line at which a text begins, and those onto which one runs from the place before.
  const [starts, continued] = [new Set<number>(), new Set<number>()];
  let [follows, scrolls, usesSecondLine] = ['', false, false];
  const { hasTwoLines } = playWrites(strobes, options, ({ isData, bits }, controller) => {
    const { address, isInCgram, knowsAddress, shift } = controller;
    scrolls ||= shift !== 0;
    if (isData && !isInCgram && knowsAddress) {
      usesSecondLine ||= address >= SECOND_LINE;
      if (follows === 'address') starts.add(address % SECOND_LINE);
      else if (follows === 'character' && bits !== SPACE) continued.add(address % SECOND_LINE);
    }
    follows = isData ? (bits === SPACE ? 'space' : 'character') : bits >= CODE.ddramAddress ? 'address' : '';
  });
  const taken = (glass: string, why: string): Pick<InitialState, 'glass' | 'glassReason'> => ({
    glass,
    glassReason: `The glass is taken to be ${glass}, since ${why}.`,
  });
  if (!hasTwoLines)
    return starts.size + continued.size > 0 && !usesSecondLine ? taken('16x1', 'the chip is set for one line') : {};
  const furthest = Math.max(0, ...starts);
  // A host that scrolls writes beyond the edge of any glass.
  if (scrolls || furthest < 16) return {};
  if (starts.has(16) && !starts.has(20) && !continued.has(16)) return taken('16x4', 'a text begins at 0x10 or 0x50');
  if (starts.has(20)) return taken('20x4', 'a text begins at 0x14 or 0x54');
  if (furthest < 20) return taken('20x2', 'a text begins beyond the sixteenth character');
  return taken(continued.has(20) ? '40x2' : '20x4', 'a text begins beyond the twentieth address of a line');
}
