import { modulo } from '../../base/numbers.ts';
import { hex } from '../../sim/logic.ts';
import { toggle, type Command } from '../graphic/commands.ts';
import { TEXT_AFTER_RESET, textInstructions } from '../text-instructions.ts';
import { WORDS, type TextMemory } from './text.ts';

/** What an instruction takes at the typical oscillator, 540 kHz. */
export const [USUAL_TICKS, CLEAR_TICKS] = [72_000, 1_600_000];

type Memory = 'DDRAM' | 'CGRAM' | 'GDRAM' | 'IRAM';

export const AFTER_RESET = {
  ...TEXT_AFTER_RESET,
  isEightBit: true,
  isExtended: false,
  showsGraphics: false,
  isStandingBy: false,
  /** SR: whether 0x40 sets the scroll, and not an address. */
  scrolls: false,
  scroll: 0,
  /** Words that the text has moved to the left. */
  shift: 0,
  reversedLine: undefined as number | undefined,
  memory: 'DDRAM' as Memory,
  /** In words. It is unknown in a chip that was already running. */
  address: 0 as number | undefined,
  /** The first half of a GDRAM address, while the second is awaited. */
  vertical: undefined as number | undefined,
  /** Whether the next byte is the second of its word. */
  isLowByte: false,
};

export type State = typeof AFTER_RESET & TextMemory;

function goTo(state: State, memory: Memory, address: number | undefined): void {
  Object.assign(state, { memory, address, isLowByte: false });
}

function home(state: State): void {
  goTo(state, 'DDRAM', 0);
  state.shift = 0;
}

export function moveAddress(state: State, by: number): void {
  const { memory, address } = state;
  if (address === undefined) return;
  // The graphics address runs round its own line.
  state.address =
    memory === 'GDRAM' ? address - (address % WORDS) + ((address + 1) % WORDS) : modulo(address + by, 4 * WORDS);
}

const BASIC: Command<State>[] = [
  { code: 0x40, mask: 0xc0, name: 'CGRAM address', effect: (state, address) => goTo(state, 'CGRAM', address) },
  {
    code: 0x80,
    mask: 0x80,
    name: 'DDRAM address',
    effect: (state, address) => goTo(state, 'DDRAM', address & 0x3f),
    detail: (_, address) => hex(address),
  },
];

const EXTENDED: Command<State>[] = [
  { code: 0x01, name: 'Standby', effect: (state) => (state.isStandingBy = true) },
  toggle(0x02, 'Select', 'scrolls', ['the RAM address', 'the scroll address']),
  {
    code: 0x04,
    mask: 0xfc,
    name: 'Reverse line',
    effect: (state, line) => (state.reversedLine = state.reversedLine === line ? undefined : line),
  },
  {
    code: 0x40,
    mask: 0xc0,
    name: 'Set',
    effect: (state, value) => (state.scrolls ? (state.scroll = value) : goTo(state, 'IRAM', value)),
    detail: ({ scrolls }, value) => `${scrolls ? 'scroll' : 'IRAM'} address ${value}`,
  },
  {
    code: 0x80,
    mask: 0x80,
    name: 'GDRAM',
    effect(state, value) {
      const { vertical } = state;
      goTo(state, 'GDRAM', vertical === undefined ? undefined : vertical * WORDS + (value % WORDS));
      state.vertical = vertical === undefined ? value & 0x3f : undefined;
    },
    detail: ({ vertical }, value) => (vertical === undefined ? `word ${value % WORDS}` : `line ${vertical}`),
  },
];

export const ST7920_COMMANDS: Command<State>[] = [
  ...textInstructions<State>(
    {
      erase: ({ DDRAM }) => DDRAM.erase(),
      home,
      shiftText: (state, way) => (state.shift = modulo(state.shift - way, WORDS)),
      moveCursor: moveAddress,
    },
    'basic',
  ),
  {
    code: 0x20,
    mask: 0xe0,
    name: 'Function set:',
    effect(state, bits) {
      [state.isEightBit, state.isExtended] = [(bits & 0x10) > 0, (bits & 4) > 0];
      if (state.isExtended) state.showsGraphics = (bits & 2) > 0;
    },
    detail: ({ isEightBit, isExtended, showsGraphics }) =>
      `${isEightBit ? 8 : 4}-bit, ${isExtended ? `extended, graphics ${showsGraphics ? 'on' : 'off'}` : 'basic'}`,
  },
  ...BASIC.map((command) => ({ ...command, set: 'basic' })),
  ...EXTENDED.map((command) => ({ ...command, set: 'extended' })),
];
