import { InputError } from '../../base/errors.ts';
import { plural } from '../../base/units.ts';
import { SpiDecoder } from '../../protocols/spi/decoder.ts';
import { CONTROL_ROW, WARNINGS_ROW, type Annotator, type Bus, type Settings, type Wiring } from '../bus.ts';
import { bitOrderSetting, DC_LINE, roleOf, SELECT_LINE, SELECT_SETTING } from './shared.ts';
import { formatOf, SPI_GUESSERS } from './spi-guess.ts';

function spiDecoder(wiring: Wiring, settings: Settings, out: Annotator): SpiDecoder {
  const format = formatOf(wiring, settings);
  const { MOSI, MISO } = wiring.map;
  const isSelected = format.select !== 'none';
  let [lastBit, wordStart] = [0, 0];
  return new SpiDecoder(format, {
    onFrameStart(time) {
      out.beginFrame();
      if (isSelected) out.note('control', time, time, 'Select');
    },
    onFrameEnd(time, leftover) {
      if (leftover > 0) out.note('warnings', wordStart, lastBit, `Incomplete word: ${plural(leftover, 'bit')}`);
      out.note('control', time, time, isSelected ? 'Deselect' : 'Pause');
    },
    onBit(time, mosi, miso, place) {
      if (place === 0) wordStart = time;
      lastBit = time;
      if (MOSI) out.bit('mosi-bits', time, time, mosi);
      if (MISO) out.bit('miso-bits', time, time, miso);
    },
    onWord({ start, end, mosi, miso, dc }) {
      const bits = format.wordBits;
      if (MOSI) out.word({ row: 'mosi', start, end, value: mosi, bits, role: roleOf(wiring, dc) });
      if (MISO) out.word({ row: 'miso', start, end, value: miso, bits });
    },
  });
}

function modeSettings(text: string): Settings {
  if (!/^[0-3]$/.test(text)) throw new InputError(`The SPI mode is 0, 1, 2 or 3, not "${text}".`);
  return { cpol: String(Number(text) >> 1), cpha: String(Number(text) & 1) };
}

export const spi: Bus = {
  title: 'SPI',
  lines: [
    { name: 'CLK', aliases: ['SCK', 'SCLK', 'SPI_CLK', 'SPI_SCK', 'CLOCK', 'SCL', 'WR'] },
    { name: 'MOSI', aliases: ['SPI_MOSI', 'COPI', 'SI', 'SDI', 'SDIN', 'DIN', 'SID', 'SDA', 'DATA', 'DAT', 'DI'] },
    { name: 'MISO', aliases: ['SPI_MISO', 'CIPO', 'SO', 'SDO', 'DOUT', 'DO'] },
    SELECT_LINE,
    DC_LINE,
  ],
  clock: 'CLK',
  needs: [['CLK'], ['MOSI', 'MISO']],
  settings: {
    cpol: { title: 'Clock polarity', choices: ['0', '1'], aliases: ['polarity'], synonyms: { low: '0', high: '1' } },
    cpha: { title: 'Clock phase', choices: ['0', '1'], aliases: ['phase'] },
    bits: { title: 'Bits in a word', range: { min: 1, max: 32, isWhole: true }, aliases: ['word_size', 'word_bits'] },
    order: bitOrderSetting('msb'),
    cs: SELECT_SETTING,
    pause: { title: 'Pause between frames', range: { min: 1e-12, max: 1e6, unit: 's' }, aliases: ['gap', 'timeout'] },
  },
  shorthands: { mode: modeSettings },
  rows: [
    CONTROL_ROW,
    { name: 'mosi-bits', title: 'MOSI bits', kind: 'bits', line: 'MOSI' },
    { name: 'mosi', title: 'MOSI', kind: 'words', line: 'MOSI' },
    { name: 'miso-bits', title: 'MISO bits', kind: 'bits', line: 'MISO' },
    { name: 'miso', title: 'MISO', kind: 'words', line: 'MISO' },
    WARNINGS_ROW,
  ],
  guessers: SPI_GUESSERS,
  decoder: spiDecoder,
};
