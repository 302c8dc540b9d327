import type { Options, OptionSpec } from '../../sim/part-type.ts';
import type { SpiFormat } from './decoder.ts';

export const SPI_OPTIONS = {
  mode: { kind: 'integer', min: 0, max: 3, default: 0, help: 'Twice the clock polarity, plus the clock phase.' },
  bits: { kind: 'integer', min: 1, max: 32, default: 8, help: 'The length of a word.' },
  order: { kind: 'choice', choices: ['msb', 'lsb'], default: 'msb', help: 'The bit that is sent first.' },
  cs: { kind: 'choice', choices: ['low', 'high', 'none'], default: 'low', help: 'The level at which CS selects.' },
} satisfies Record<string, OptionSpec>;

export function spiFormatOf({ mode, bits, order, cs }: Options): SpiFormat {
  return { mode: Number(mode), wordBits: Number(bits), isLsbFirst: order === 'lsb', select: cs as SpiFormat['select'] };
}
