import { FONT_SHEET } from './font-sheet.ts';

export const GLYPH_WIDTH = 5;
export const GLYPH_HEIGHT = 7;

const BLANK = '.'.repeat(GLYPH_WIDTH * GLYPH_HEIGHT);

const ACCENTED = 'ÀÁÂÃÄÅÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜÝàáâãäåèéêëìíîïñòóôõöùúûüýÿ';
/** Two rows of dots for each combining mark. */
const ACCENTS: Readonly<Record<string, string>> = {
  '\u0300': '##.....#..',
  '\u0301': '...##..#..',
  '\u0302': '..#...#.#.',
  '\u0303': '.##.##..#.',
  '\u0308': '.#.#......',
  '\u030A': '.###..#.#.',
};
/** Capitals five rows high, to fit under an accent. */
const SHORT_CAPITALS: Readonly<Record<string, string | undefined>> = {
  A: '.###.#...#######...##...#',
  E: '######....####.#....#####',
  I: '#####..#....#....#..#####',
  N: '#...###..##.#.##..###...#',
  O: '######...##...##...######',
  U: '#...##...##...##...#.###.',
  Y: '#...#.#.#...#....#....#..',
};

function drawGlyphs(): Map<string, string> {
  const glyphs = new Map([[' ', BLANK]]);
  for (const block of FONT_SHEET.trim().split('\n\n')) {
    const [characters, ...rows] = block.split('\n').map((line) => line.split(/ +/));
    characters.forEach((character, index) => glyphs.set(character, rows.map((row) => row[index]).join('')));
  }
  for (const character of ACCENTED) {
    const [letter, mark] = character.normalize('NFD');
    glyphs.set(character, ACCENTS[mark] + (SHORT_CAPITALS[letter] ?? glyphs.get(letter)?.slice(2 * GLYPH_WIDTH)));
  }
  return glyphs;
}

/** Each character's 35 dots, row by row, as `#` and `.`. */
export const GLYPHS: ReadonlyMap<string, string> = drawGlyphs();

const CHARACTERS = new Map([...GLYPHS].map(([character, dots]) => [dots, character]));

/** Blank for a character that is not drawn. */
export function glyphOf(character: string): string {
  return GLYPHS.get(character) ?? BLANK;
}

export function characterOf(dots: string): string | undefined {
  return CHARACTERS.get(dots);
}

export function glyphDot(glyph: string, row: number, col: number): boolean {
  return col < GLYPH_WIDTH && glyph[row * GLYPH_WIDTH + col] === '#';
}
