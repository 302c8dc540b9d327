import type { Command } from './graphic/commands.ts';

export const TEXT_AFTER_RESET = {
  isOn: false,
  showsCursor: false,
  blinks: false,
  /** What the address moves by after each character: 1 or −1. */
  step: 1,
  shiftsOnWrite: false,
};

export type TextRegisters = typeof TEXT_AFTER_RESET;

/** What depends on a chip's own memory. A `way` is 1 for the right and −1 for the left. */
export interface TextActions<State> {
  /** Fills the text with spaces. */
  erase: (state: State) => void;
  home: (state: State) => void;
  shiftText: (state: State, way: number) => void;
  moveCursor: (state: State, way: number) => void;
}

export const CLEAR = 0x01;

/** The HD44780's instructions below 0x20, which later text controllers took over. In a chip with two sets, they are in `set`. */
export function textInstructions<State extends TextRegisters>(
  { erase, home, shiftText, moveCursor }: TextActions<State>,
  set?: string,
): Command<State>[] {
  const clear = (state: State): void => {
    home(state);
    erase(state);
    state.step = 1;
  };
  return [
    { code: 0x00, name: 'No instruction' },
    { code: CLEAR, set, name: 'Clear', effect: clear },
    { code: 0x02, mask: 0xfe, set, name: 'Home', effect: home, detail: () => '' },
    {
      code: 0x04,
      mask: 0xfc,
      set,
      name: 'Entry mode:',
      effect: (state, bits) => Object.assign(state, { step: bits & 2 ? 1 : -1, shiftsOnWrite: (bits & 1) > 0 }),
      detail: ({ step, shiftsOnWrite }) => `${step > 0 ? 'increment' : 'decrement'}${shiftsOnWrite ? ', shift' : ''}`,
    },
    // It is in no one set, since common firmware switches the display on from the other.
    {
      code: 0x08,
      mask: 0xf8,
      name: 'Display',
      isSetUp: true,
      effect: (state, bits) =>
        Object.assign(state, { isOn: bits >= 4, showsCursor: (bits & 2) > 0, blinks: (bits & 1) > 0 }),
      detail: ({ isOn, showsCursor, blinks }) =>
        `${isOn ? 'on' : 'off'}${showsCursor ? ', cursor' : ''}${blinks ? ', blink' : ''}`,
    },
    {
      code: 0x10,
      mask: 0xf0,
      set,
      name: 'Shift',
      effect: (state, bits) => (bits & 8 ? shiftText : moveCursor)(state, bits & 4 ? 1 : -1),
      detail: (_, bits) => `${bits & 8 ? 'display' : 'cursor'} ${bits & 4 ? 'right' : 'left'}`,
    },
  ];
}
