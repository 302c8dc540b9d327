import type { Options, OptionSpec } from '../../sim/part-type.ts';
import { PARITIES, type UartFormat } from './decoder.ts';

const USUAL_BAUD = 9600;

export const UART_OPTIONS = {
  baud: { kind: 'quantity', unit: '', min: 1, max: 1e8, help: 'Bits a second.' },
  bits: { kind: 'integer', min: 5, max: 9, default: 8, help: 'The data bits of a character.' },
  parity: { kind: 'choice', choices: PARITIES, default: 'none', help: 'The parity bit.' },
  order: { kind: 'choice', choices: ['lsb', 'msb'], default: 'lsb', help: 'The bit that is sent first.' },
  idle: { kind: 'choice', choices: ['high', 'low'], default: 'high', help: 'The level between characters.' },
} satisfies Record<string, OptionSpec>;

export function uartFormatOf(
  { baud = USUAL_BAUD, bits, parity, order, idle }: Options,
  tickSeconds: number,
): UartFormat {
  return {
    bitTicks: 1 / (Number(baud) * tickSeconds),
    dataBits: Number(bits),
    parity: parity as UartFormat['parity'],
    isMsbFirst: order === 'msb',
    isInverted: idle === 'low',
  };
}
