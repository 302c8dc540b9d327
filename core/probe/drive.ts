import { mean, median, modulo, sortedUnique } from '../base/numbers.ts';
import type { Capture } from '../capture/capture.ts';
import { measure } from '../capture/measure.ts';
import { glassOf } from '../panel/integrate.ts';
import { drivenRange, type GlassRange } from '../panel/thresholds.ts';
import type { Analysis } from './analysis.ts';
import { isHalfBias, isStatic, type Waveform } from './scan/common-shape.ts';
import type { Cycle } from './scan/cycle.ts';
import type { LiveTime } from './scan/dead-time.ts';
import { readablePhases, settledPart, type Phase, type Scan } from './scan/scan.ts';

/** How a probed glass is driven, in volts and hertz. */
export interface ProbedDrive {
  duty: number;
  /** 3 for 1/3, and 1 for a static drive. It is a whole number if the measured one is near that. */
  bias: number;
  measuredBias: number;
  waveform: Waveform;
  /** A frame selects every common once. Type B takes two for an AC cycle. */
  frameHz: number;
  cycleHz: number;
  /** From the lowest level to the highest. */
  supply: number;
  /** The settled levels of the glass's lines, lowest first. */
  levels: number[];
  /** The part of a cycle in which every pin is at one level. */
  deadShare: number;
  /** The standard deviation of the noise on a typical line. */
  noise: number;
  /** The Vrms that this duty, bias, supply and dead time give with ideal edges. */
  theory: GlassRange;
}

const CYCLES_AVERAGED = 8;
const WHOLE_BIAS_TOLERANCE = 0.06;

function wholeBias(measured: number): number {
  const whole = Math.round(measured);
  return Math.abs(measured / whole - 1) < WHOLE_BIAS_TOLERANCE ? whole : Number(measured.toFixed(1));
}

/** Adds what follows from the measured values. */
export function completeDrive(measured: Omit<ProbedDrive, 'bias' | 'frameHz' | 'theory'>): ProbedDrive {
  const { duty, supply, deadShare, waveform, cycleHz } = measured;
  const bias = wholeBias(measured.measuredBias);
  // The probe gives a static drive a bias of 1, where the formula needs 2.
  const theory = drivenRange({ duty, bias: duty === 1 ? 2 : bias, supply: supply * Math.sqrt(1 - deadShare) });
  return { ...measured, bias, frameHz: waveform === 'B' ? 2 * cycleHz : cycleHz, theory };
}

/** The commons' levels when selected and when idle, in each polarity. */
function commonLevels(scan: Scan, duty: number, phases: Phase[]): { rails: number[]; idles: number[] } {
  const [rails, idles] = [true, false].map((isSelected) =>
    [true, false].map((isLow) => {
      const each = scan.commons.map(({ line }, index) =>
        phases
          .filter((phase) => phase.isLow === isLow)
          .filter(({ slot }) => (modulo(slot - scan.ownSlots[index], duty) === 0) === isSelected)
          .map((phase) => measure(line.trace, settledPart(phase, 0.6, 0.88)).mean),
      );
      return mean(each.filter((volts) => volts.length > 0).map(median));
    }),
  );
  return { rails, idles };
}

/** The off levels are the segment lines' own only from 1/4 bias on. */
function segmentLevels(capture: Capture, phases: Phase[], low: number, high: number, step: number): number[] {
  if (step > 0.29) return [];
  const [upper, lower] = [true, false].map((isLow) =>
    median(
      glassOf(capture)
        .seg.flatMap((channel) =>
          phases
            .filter((phase) => phase.isLow === isLow)
            .map((phase) => measure(capture.channels[channel], settledPart(phase)).mean),
        )
        .filter((volts) => Math.min(volts - low, high - volts) > (high - low) * step * 1.4),
    ),
  );
  return (Math.abs(upper - lower) < (high - low) * 0.05 ? [(upper + lower) / 2] : [lower, upper]).filter(
    Number.isFinite,
  );
}

export function driveOf(
  capture: Capture,
  live: LiveTime,
  scan: Scan,
  cycle: Cycle,
  duty: number,
  noise: number,
): Pick<Analysis, 'drive' | 'idleShift'> {
  const [reference] = scan.commons;
  const phases = readablePhases(scan).slice(-2 * duty * CYCLES_AVERAGED);
  const { rails, idles: settledIdles } = commonLevels(scan, duty, phases);
  const [low, high] = rails.every(Number.isFinite) ? rails : [reference.low, reference.high];
  const supply = high - low;
  const idles = settledIdles.every(Number.isFinite)
    ? settledIdles
    : [1 - reference.step, reference.step].map((level) => low + (level + reference.skew) * supply);
  const averaged = (2 * supply) / (supply - (idles[0] - idles[1]));
  // Phases far from any edge may be out of place. The common's own levels are coarser, but never are.
  const measuredBias =
    !isStatic(reference) && Math.abs(1 / averaged - reference.step) < 0.04 ? averaged : 1 / reference.step;
  const idleLevels = isHalfBias(reference) ? [mean(idles)] : idles;
  const between = isStatic(reference)
    ? []
    : [...idleLevels, ...segmentLevels(capture, phases, low, high, 1 / wholeBias(measuredBias))];
  const drive = completeDrive({
    duty,
    measuredBias,
    supply,
    deadShare: live.deadShareOf(cycle.span),
    waveform: reference.waveform,
    cycleHz: 1 / (cycle.ticks * capture.tickSeconds),
    levels: sortedUnique([low, ...between, high]),
    noise,
  });
  return { drive, idleShift: isStatic(reference) ? 0 : mean(idles) - (low + high) / 2 };
}
