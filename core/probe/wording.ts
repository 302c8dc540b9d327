import { abbreviateNames } from '../base/names.ts';
import { formatFixed, formatPercent, formatSI, formatSignificant, formatVolts } from '../base/units.ts';
import type { CaptureInfo } from '../capture/capture.ts';
import type { ProbedDrive } from './drive.ts';

/** Stands for the segment line of a trace that is already COM − SEG. */
export const ZERO_LINE = '0 V';

export function namesOf({ channels }: CaptureInfo, lines: readonly (number | { channel: number })[]): string[] {
  return lines.map((line) => channels[typeof line === 'number' ? line : line.channel].name);
}

export function listOf(names: readonly string[]): string {
  return abbreviateNames(names).join(', ');
}

export function crossingName([com, seg]: readonly string[]): string {
  return seg === ZERO_LINE ? com : `${com} − ${seg}`;
}

export function describeProbedDrive({ duty, bias, waveform }: ProbedDrive): string {
  return duty === 1 ? 'Static drive' : `1/${duty} duty, 1/${formatSignificant(bias, 3)} bias, type ${waveform}`;
}

/** The drive's metrics by name, in the order shown. */
export function driveMetrics(drive: ProbedDrive): [name: string, text: string][] {
  const { frameHz, cycleHz, supply, levels, theory, deadShare, noise } = drive;
  const metrics: [string, string | false][] = [
    ['Frame', `${formatSI(frameHz, 'Hz')}, AC cycle ${formatSI(1 / cycleHz, 's')}`],
    ['Supply', formatVolts(supply, 3)],
    ['Levels', `${levels.map((volts) => formatFixed(volts, 3)).join(', ')} V`],
    ['Theory', `on ${formatVolts(theory.on)}, off ${formatVolts(theory.off)}`],
    ['Dead', deadShare > 0 && `${formatPercent(deadShare, 1)} of the time`],
    ['Noise', noise > 0 && `about ${formatSI(noise, 'V', 2)} RMS`],
  ];
  return metrics.flatMap(([name, text]) => (text ? [[name, text]] : []));
}
