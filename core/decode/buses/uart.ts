import { InputError } from '../../base/errors.ts';
import type { BusDecoder } from '../../protocols/decoder.ts';
import { PARITIES, UartDecoder, type UartFormat } from '../../protocols/uart/decoder.ts';
import { uartFormatOf } from '../../protocols/uart/options.ts';
import { WARNINGS_ROW, type Annotator, type Bus, type Settings, type Wiring } from '../bus.ts';
import { bitOrderSetting } from './shared.ts';
import { UART_GUESSERS } from './uart-guess.ts';

const LINES = ['RX', 'TX'];
const FAULTS = { framing: 'Framing error', parity: 'Parity error', break: 'Break' };
const FIELDS = { start: 'Start', parity: 'Parity', stop: 'Stop' };

function lineDecoder(line: string, format: UartFormat, out: Annotator): UartDecoder {
  const row = line.toLowerCase();
  const bitsRow = `${row}-bits`;
  const { bitTicks, dataBits } = format;
  return new UartDecoder(format, {
    onBit(start, end, bit, field) {
      if (field === 'data') out.bit(bitsRow, Math.round(start), Math.round(end), bit);
      else out.note(bitsRow, Math.round(start), Math.round(end), FIELDS[field]);
    },
    onFrame({ start, end, value, fault }) {
      const [first, last] = [1, 1 + dataBits].map((bits) => Math.round(start + bits * bitTicks));
      out.word({ row, start: first, end: last, value, bits: dataBits });
      if (fault) out.note('warnings', start, Math.round(end), `${line}: ${FAULTS[fault]}`);
    },
  });
}

function uartDecoder({ map, tickSeconds }: Wiring, settings: Settings, out: Annotator): BusDecoder {
  const format = uartFormatOf(settings, tickSeconds);
  if (format.bitTicks < 1)
    throw new InputError(`At ${settings.baud} baud, a bit is shorter than one sample of the capture.`);
  const decoders = LINES.map((line) => (map[line] ? lineDecoder(line, format, out) : undefined));
  return {
    step: (time, levels) => decoders.forEach((decoder, line) => decoder?.step(time, levels >> line)),
    finish: (time) => decoders.forEach((decoder) => decoder?.finish(time)),
  };
}

/** Such as 8N1. */
function frameSettings(text: string): Settings {
  const [, bits, letter] = /^([5-9])-?([neoms])-?(?:1|1\.5|2)$/.exec(text) ?? [];
  if (!bits) throw new InputError(`Write the frame like 8N1 or 7E2, not "${text}".`);
  return { bits, parity: PARITIES.find((parity) => parity.startsWith(letter)) ?? 'none' };
}

export const uart: Bus = {
  title: 'UART',
  lines: [
    { name: 'RX', aliases: ['RXD', 'UART_RX', 'UART', 'SERIAL'] },
    { name: 'TX', aliases: ['TXD', 'UART_TX'] },
  ],
  needs: [LINES],
  settings: {
    baud: { title: 'Baud rate', range: { min: 1, max: 1e9 }, aliases: ['baud_rate', 'bit_rate', 'rate', 'speed'] },
    bits: {
      title: 'Data bits',
      range: { min: 5, max: 9, isWhole: true },
      default: '8',
      aliases: ['data_bits', 'num_data_bits', 'word_size'],
    },
    parity: {
      title: 'Parity',
      choices: PARITIES,
      aliases: ['parity_type'],
      synonyms: { n: 'none', e: 'even', o: 'odd', one: 'mark', zero: 'space' },
    },
    order: bitOrderSetting('lsb'),
    idle: {
      title: 'Idle level',
      choices: ['high', 'low'],
      aliases: ['invert', 'inverted', 'invert_rx'],
      synonyms: { yes: 'low', true: 'low', no: 'high', false: 'high' },
    },
  },
  // Stop bits after the first are idle time, so their number changes nothing.
  shorthands: { frame: frameSettings, stop_bits: () => ({}), stop: () => ({}) },
  rows: [
    { name: 'rx-bits', title: 'RX bits', kind: 'bits', line: 'RX' },
    { name: 'rx', title: 'RX', kind: 'words', line: 'RX' },
    { name: 'tx-bits', title: 'TX bits', kind: 'bits', line: 'TX' },
    { name: 'tx', title: 'TX', kind: 'words', line: 'TX' },
    WARNINGS_ROW,
  ],
  guessers: UART_GUESSERS,
  decoder: uartDecoder,
};
