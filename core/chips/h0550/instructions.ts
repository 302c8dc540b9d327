/** In the order of their codes, from 0x60. The first seven are also bus lines 0 to 6 of Get Flags. */
export const FLAGS = [
  'blinkCursor',
  'blinkDisplay',
  'autoStep',
  'stepUp',
  'blank',
  'cursorVisible',
  'underline',
  'rapidLoad',
  'powerDown',
] as const;
export type Flag = (typeof FLAGS)[number];

export const FLAG_TITLES: Record<Flag, string> = {
  blinkCursor: 'Blink cursor',
  blinkDisplay: 'Blink display',
  autoStep: 'Auto inc/dec',
  stepUp: 'Count up',
  blank: 'Blank display',
  cursorVisible: 'Visible cursor',
  underline: 'Underline cursor',
  rapidLoad: 'Rapid load',
  powerDown: 'Power down',
};

export const POSITIONS = 32;
export const BLANK = 0x20;
/** In oscillator periods: the data sheet's longest. */
const SHORT_BUSY = 10;
export const LONG_BUSY = 160;

export const CODE = {
  getFlags: 0x81,
  getCursor: 0x82,
  getCharacter: 0x84,
  decrement: 0x88,
  increment: 0x89,
  clear: 0x8a,
  abort: 0x8b,
} as const;

export function flagCode(flag: Flag, isOn: boolean): number {
  return 0x60 + 2 * FLAGS.indexOf(flag) + Number(isOn);
}

/** The instructions that rearrange the whole memory. */
export const REARRANGEMENTS: Record<
  number,
  { title: string; busy: number; apply: (memory: number[], blank: number) => number[] } | undefined
> = {
  [CODE.clear]: { title: 'Clear', busy: LONG_BUSY, apply: (memory, blank) => memory.map(() => blank) },
  0x8c: { title: 'Rotate left', busy: SHORT_BUSY, apply: ([first, ...rest]) => [...rest, first] },
  0x8d: { title: 'Shift left', busy: LONG_BUSY, apply: (memory, blank) => [...memory.slice(1), blank] },
  0x8e: { title: 'Rotate right', busy: SHORT_BUSY, apply: (memory) => [...memory.slice(-1), ...memory.slice(0, -1)] },
  0x8f: { title: 'Shift right', busy: LONG_BUSY, apply: (memory, blank) => [blank, ...memory.slice(0, -1)] },
};

const TITLES: Record<number, string | undefined> = {
  [CODE.getFlags]: 'Get flags',
  [CODE.getCursor]: 'Get cursor',
  [CODE.getCharacter]: 'Get character',
  [CODE.decrement]: 'Cursor left',
  [CODE.increment]: 'Cursor right',
  [CODE.abort]: 'Reset busy',
};

/** Undefined for a code that is not in the table. */
export function instructionTitle(code: number): string | undefined {
  if (code < BLANK) return `Cursor to ${code}`;
  if (code < 0x60) return `Load '${String.fromCodePoint(code)}'`;
  if (code <= flagCode('powerDown', true))
    return `${FLAG_TITLES[FLAGS[(code - 0x60) >> 1]]} ${code & 1 ? 'on' : 'off'}`;
  return TITLES[code] ?? REARRANGEMENTS[code]?.title;
}
