import { InputError } from '../../base/errors.ts';
import { quantile, sum } from '../../base/numbers.ts';
import { formatSI } from '../../base/units.ts';
import { UartDecoder } from '../../protocols/uart/decoder.ts';
import { uartFormatOf } from '../../protocols/uart/options.ts';
import type { Guess, Guesser, Settings, Traffic } from '../bus.ts';

const USUAL_BAUDS = [
  110, 300, 600, 1200, 2400, 4800, 9600, 10_400, 14_400, 19_200, 28_800, 31_250, 38_400, 57_600, 74_880, 76_800,
  115_200, 230_400, 250_000, 460_800, 500_000, 921_600, 1e6, 1.5e6, 2e6, 3e6,
];
/** A rate this near to a usual one is that one. */
const BAUD_TOLERANCE = 0.02;
/** The start bit, nine data bits and parity. */
const MAX_PULSE_BITS = 11;
const MAX_PULSES = 4000;
/** Fewer characters than this could have the right parity by chance. */
const MIN_PARITY_FRAMES = 8;

interface Pulses {
  /** 0 for RX, 1 for TX. */
  line: number;
  /** The widths of the whole pulses at each level. */
  widths: number[][];
  /** The longest stay at each level, the capture's two ends included. */
  longest: number[];
}

function pulsesOf(traffic: Traffic, line: number): Pulses {
  const pulses: Pulses = { line, widths: [[], []], longest: [0, 0] };
  let [level, since, isWhole] = [-1, 0, false];
  const stay = (time: number): void => void (pulses.longest[level] = Math.max(pulses.longest[level], time - since));
  traffic.sample({
    step(time, levels) {
      if (((levels >> line) & 1) === level) return;
      if (level >= 0) stay(time);
      if (isWhole && pulses.widths[level].length < MAX_PULSES) pulses.widths[level].push(time - since);
      [isWhole, level, since] = [level >= 0, (levels >> line) & 1, time];
    },
    finish: stay,
  });
  return pulses;
}

function busierLine(traffic: Traffic): Pulses {
  if (!traffic.map.RX || !traffic.map.TX) return pulsesOf(traffic, traffic.map.RX ? 0 : 1);
  const [rx, tx] = [0, 1].map((line) => pulsesOf(traffic, line));
  return tx.widths[0].length > rx.widths[0].length ? tx : rx;
}

/** The bit length near `rough` that fits the widths best, and the share of them that it explains. */
function refined(widths: number[], rough: number): { ticks: number; share: number } {
  let ticks = rough;
  const fitting = (most: number): number[] =>
    widths.filter((width) => {
      const bits = Math.round(width / ticks);
      return bits >= 1 && bits <= most && Math.abs(width / ticks - bits) <= Math.min(0.4, 0.15 + 1 / ticks);
    });
  for (const most of [1, 2, 4, MAX_PULSE_BITS]) {
    const used = fitting(most);
    if (used.length > 0) ticks = sum(used) / sum(used.map((width) => Math.round(width / ticks)));
  }
  // Longer pulses are idle time, which may have any length.
  const short = widths.filter((width) => width < (MAX_PULSE_BITS + 0.5) * ticks);
  return { ticks, share: fitting(MAX_PULSE_BITS).length / Math.max(short.length, widths.length / 2) };
}

function guessBaud(traffic: Traffic): Guess {
  const { tickSeconds } = traffic;
  const all = busierLine(traffic).widths.flat();
  if (all.length < 2)
    throw new InputError(
      'The line changes too seldom to show its baud rate.',
      {},
      { text: 'Set the rate.', flag: '--set baud=9600' },
    );
  // The shortest pulse may be a spike, or two or three bits.
  const roughs = [0, 0.05, 0.25].flatMap((share) => [1, 2, 3].map((bits) => quantile(all, share) / bits));
  const fits = roughs.filter((ticks) => ticks >= 1).map((rough) => refined(all, rough));
  const best = Math.max(...fits.map(({ share }) => share));
  const ticks = Math.max(...fits.filter(({ share }) => share >= 0.9 * best).map((fit) => fit.ticks));
  const measured = 1 / (ticks * tickSeconds);
  const baud =
    USUAL_BAUDS.find((usual) => Math.abs(measured / usual - 1) < BAUD_TOLERANCE) ?? Number(measured.toPrecision(4));
  return {
    settings: { baud: String(baud) },
    reason: `${baud} baud is guessed, since the pulses are multiples of ${formatSI(ticks * tickSeconds, 's')}.`,
  };
}

function trial(traffic: Traffic, line: number, settings: Settings): { frames: number; faults: number } {
  const counts = { frames: 0, faults: 0 };
  const format = uartFormatOf(settings, traffic.tickSeconds);
  const decoder = new UartDecoder(format, {
    onFrame({ fault }) {
      counts.frames++;
      if (fault) counts.faults++;
    },
  });
  traffic.sample({
    step: (time, levels) => decoder.step(time, levels >> line),
    finish: (time) => decoder.finish(time),
  });
  return counts;
}

/** A parity bit looks like a stop bit that is missing half the time. */
function guessParity(traffic: Traffic, known: Settings): Guess {
  const { line } = busierLine(traffic);
  const plain = trial(traffic, line, { ...known, parity: 'none' });
  const fits = (parity: string): boolean => {
    const { frames, faults } = trial(traffic, line, { ...known, parity });
    return frames >= MIN_PARITY_FRAMES && faults <= frames / 50;
  };
  const parity = plain.faults > plain.frames / 8 ? ['even', 'odd'].find(fits) : undefined;
  return {
    settings: { parity: parity ?? 'none' },
    reason: parity ? `The parity is taken to be ${parity}, since a bit follows the data that always makes it so.` : '',
  };
}

/** A break is a long stay at the active level, so the level that is held longest must also decode better. */
function guessIdle(traffic: Traffic, known: Settings): Guess {
  const { line, longest } = busierLine(traffic);
  const faultsWith = (idle: string): number =>
    Math.min(
      ...(known.parity ? [known.parity] : ['none', 'even', 'odd']).map(
        (parity) => trial(traffic, line, { ...known, idle, parity }).faults,
      ),
    );
  if (longest[0] <= longest[1] || faultsWith('low') >= faultsWith('high') + Number(longest[0] > 2 * longest[1]))
    return { settings: { idle: 'high' }, reason: '' };
  return { settings: { idle: 'low' }, reason: 'The line is taken to be inverted, since it rests low.' };
}

export const UART_GUESSERS: readonly Guesser[] = [
  { settings: ['baud'], guess: guessBaud },
  { settings: ['idle'], guess: guessIdle },
  { settings: ['parity'], guess: guessParity },
];
