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
