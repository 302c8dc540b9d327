import { tabulate } from '../../base/numbers.ts';
import type { HostStep, Port } from '../../protocols/host.ts';
import { LOW } from '../../sim/logic.ts';
import { sampled, type Options, type OptionSpec, type Pins } from '../../sim/part-type.ts';
import { choiceOption } from '../options.ts';

/** For three chips on two lines: CS2 and CS1 as a number, for each chip from the left. */
const CODES = [0b00, 0b10, 0b01];
const NEEDED_SELECT = { ...sampled(LOW), isEssential: true };

/** Of a module whose two or three chips stand side by side on one bus. */
export const SELECT_PINS: Pins = {
  CS1: { ...NEEDED_SELECT, aliases: ['CSA', 'CSEL1'] },
  CS2: { ...NEEDED_SELECT, aliases: ['CSB', 'CSEL2'] },
  CS3: { ...sampled(LOW), aliases: ['CSC', 'CSEL3'] },
};

export function selectOptions(columns: number): Record<string, OptionSpec> {
  const help = `The number of chips, each of which drives ${columns} columns.`;
  return {
    chips: { kind: 'integer', min: 2, max: 3, default: 2, help },
    select: choiceOption(
      ['high', 'low', 'coded'],
      'The level at which a select is active, or coded for three chips on two lines.',
    ),
  };
}

export function selectsInUse({ chips, select }: Options): string {
  return `CS1..${select === 'coded' ? 2 : Number(chips)}`;
}

/** The chips, from 0, that some levels select. CS1 is bit 0. */
export function selectedChips({ chips, select }: Options, levels: number): number[] {
  const isSelected = (chip: number): boolean =>
    select === 'coded' ? CODES[chip] === levels : ((levels >> chip) & 1) === Number(select === 'high');
  return tabulate(Number(chips), Number).filter(isSelected);
}

/** Undefined if the module cannot select just those chips at once. */
function levelsFor(options: Options, chips: readonly number[]): number | undefined {
  const wanted = chips.toSorted((a, b) => a - b).join();
  return tabulate(8, Number).find((levels) => selectedChips(options, levels).join() === wanted);
}

function selectChips(port: Port, chips: readonly number[]): void {
  port.set(selectsInUse(port.part.options), levelsFor(port.part.options, chips) ?? 0);
}

/** From the left, as libraries go. The first chip is selected again at the end. */
export function* eachChip(port: Port): Generator<number> {
  for (let chip = 0; chip < Number(port.part.options.chips); chip++) {
    selectChips(port, [chip]);
    yield chip;
  }
  selectChips(port, [0]);
}

export const SELECT_STEP: HostStep = {
  help: 'Select these chips, counted from 1 at the left, for the steps that follow.',
  read(node, { targets: [{ options }] }) {
    const chips = node.integers(1, Number(options.chips)).map((chip) => chip - 1);
    if (levelsFor(options, chips) === undefined) node.fail('this module cannot select just those chips at once.');
    return function* (ports) {
      for (const port of ports) selectChips(port, chips);
      yield 0;
    };
  },
};
