import { SpiDecoder, type SpiFormat } from '../../protocols/spi/decoder.ts';
import type { Guess, Guesser, Settings, Traffic, Wiring } from '../bus.ts';
import { guessSelect } from './shared.ts';

const [CLK, DATA, CS] = [1, 2 | 4, 8];
/** So many frames that fit only words of nine bits are no accident. */
const MIN_NINE_BIT_FRAMES = 2;
const NO_SELECT: Guess = { settings: { cs: 'none' }, reason: 'There is no CS, so pauses in the clock end a frame.' };

export function formatOf({ map, tickSeconds }: Wiring, { cpol, cpha, bits, order, cs, pause }: Settings): SpiFormat {
  return {
    mode: 2 * Number(cpol) + Number(cpha),
    wordBits: Number(bits),
    isLsbFirst: order === 'lsb',
    select: map.CS ? (cs as SpiFormat['select']) : 'none',
    pause: pause ? Number(pause) / tickSeconds : undefined,
  };
}

/** By the clock's level: how often it rested there between frames, and how often the data changed there. */
function countByClock(traffic: Traffic, cs: string): { rests: number[]; changes: number[] } {
  const [rests, waits, changes] = [0, 1, 2].map(() => [0, 0]);
  const isSelected = (levels: number): boolean => cs === 'none' || (levels & CS) === (cs === 'high' ? CS : 0);
  let [before, since] = [-1, 0];
  const wait = (time: number): void => {
    waits[before & CLK] = Math.max(waits[before & CLK], time - since);
    since = time;
  };
  traffic.sample({
    step(time, levels) {
      if (before < 0) [before, since] = [levels, time];
      if ((levels ^ before) & CLK) wait(time);
      if (isSelected(levels) && !isSelected(before)) rests[before & CLK]++;
      if (isSelected(levels) && (levels ^ before) & DATA) changes[levels & CLK]++;
      before = levels;
    },
    finish: wait,
  });
  return { rests: rests[0] === rests[1] ? waits : rests, changes };
}

/** Data changes while the clock is at one level, and is taken on the edge that ends that level. */
function guessMode(traffic: Traffic, known: Settings): Guess {
  const { rests, changes } = countByClock(traffic, formatOf(traffic, known).select);
  const cpol = Number(known.cpol ?? rests[1] > rests[0]);
  const cpha = Number(known.cpha ?? changes[1 - cpol] > changes[cpol]);
  const reasons = [
    ...(known.cpol ? [] : [`the clock rests ${cpol ? 'high' : 'low'}`]),
    ...(known.cpha ? [] : [`the data is steady as the clock ${cpol === cpha ? 'rises' : 'falls'}`]),
  ];
  return {
    settings: { cpol: String(cpol), cpha: String(cpha) },
    reason: `SPI mode ${2 * cpol + cpha} is guessed, since ${reasons.join(' and ')}.`,
  };
}

function guessBits(traffic: Traffic, known: Settings): Guess {
  // Frames are counted in words that hold a whole number of both lengths.
  const format = formatOf(traffic, { ...known, bits: String(8 * 9) });
  let [ofNine, others] = [0, 0];
  const onFrameEnd = (_time: number, bits: number): void => {
    if (bits % 9 === 0 && bits > 0) ofNine++;
    else if (bits > 0) others++;
  };
  traffic.sample(new SpiDecoder(format, { onFrameEnd }));
  if (ofNine < MIN_NINE_BIT_FRAMES || ofNine <= 4 * others) return { settings: { bits: '8' }, reason: '' };
  return { settings: { bits: '9' }, reason: 'Words are taken to have 9 bits, since the frames hold multiples of 9.' };
}

export const SPI_GUESSERS: readonly Guesser[] = [
  { settings: ['cs'], guess: (traffic) => (traffic.map.CS ? guessSelect(traffic, CLK, CS) : NO_SELECT) },
  { settings: ['cpol', 'cpha'], guess: guessMode },
  { settings: ['bits'], guess: guessBits },
];
