import type { OptionSpec } from '../sim/part-type.ts';

export const START_OPTION: OptionSpec = {
  kind: 'choice',
  choices: ['power-up', 'reset', 'running'],
  default: 'power-up',
  help: 'Its state when the run begins: just powered, past its own reset, or set up and showing.',
};

export function oscillatorOption(hertz: number, help: string): OptionSpec {
  return { kind: 'quantity', unit: 'Hz', min: 10e3, max: 2e6, default: hertz, help };
}

/** The first choice is the default. */
export function choiceOption(choices: readonly string[], help: string): OptionSpec {
  return { kind: 'choice', choices, default: choices[0], help };
}

/** Left out, the model works the voltage out for itself. */
export function vlcdOption(help: string): OptionSpec {
  return { kind: 'quantity', unit: 'V', min: 1, max: 20, help };
}
