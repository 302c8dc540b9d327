import { InputError, type Hint } from '../base/errors.ts';
import { quantile } from '../base/numbers.ts';
import { formatSI } from '../base/units.ts';
import type { Capture } from '../capture/capture.ts';
import type { Hints } from './hints.ts';
import { swingOf, type Line } from './lines/plateaus.ts';
import { lengthOf } from './statistics.ts';

/** In seconds. */
const MIN_USUAL_CYCLE = 0.015;
const USUAL_CYCLE = 0.035;

/** The capture cannot be read as a glass's pins, as against a mistake in the settings. */
export class ProbeRefusal extends InputError {
  readonly rule: string;
  /** The seconds that the capture should last. */
  readonly needed: number | null;

  constructor(rule: string, reason: string, hint: Hint, needed: number | null = null) {
    super(reason, {}, hint);
    this.rule = rule;
    this.needed = needed;
  }
}

export function tooShort(capture: Capture, ticks: number, reason: string, advice = ''): ProbeRefusal {
  const [has, needs] = [lengthOf(capture), ticks].map((length) => formatSI(length * capture.tickSeconds, 's', 3));
  const message = `The capture lasts ${has}, and does not show one whole AC cycle: ${reason}.`;
  return new ProbeRefusal(
    'capture-too-short',
    message,
    { text: `Capture at least ${needs}${advice}.` },
    ticks * capture.tickSeconds,
  );
}

/** Where no line shows a common's whole pattern. */
export function noCommon(capture: Capture, lines: readonly Line[], hints: Hints): ProbeRefusal {
  const swing = Math.max(...lines.map(swingOf));
  const moving = lines.filter((line) => swingOf(line) > swing * 0.15 && line.plateaus.length > 1);
  const inner = moving.flatMap(({ plateaus }) => plateaus.slice(1, -1).map(lengthOf));
  const phase = inner.length > 0 ? quantile(inner, 0.2) : lengthOf(capture);
  // Idle commons all rest at one level, so the largest group of lines that do gives the duty, less the selected one.
  const restingLevels = lines.map(({ plateaus }) => plateaus.toSorted((a, b) => lengthOf(b) - lengthOf(a))[0].volts);
  const idle = Math.max(
    ...restingLevels.map((volts) => restingLevels.filter((other) => Math.abs(other - volts) < swing * 0.1).length),
  );
  const duty = hints.duty ?? Math.max(hints.com?.length ?? idle, 1);
  const needed = Math.max(2 * duty * phase, 2 * lengthOf(capture), USUAL_CYCLE / capture.tickSeconds);
  const isBrief = lengthOf(capture) * capture.tickSeconds < MIN_USUAL_CYCLE;
  // One slot more than the duty allows for dead time.
  if (isBrief || (moving.length > 0 && lengthOf(capture) < 2 * (Math.max(duty, 4) + 1) * phase))
    return tooShort(capture, needed, 'no common is selected in both polarities', ', which should cover one');
  const which = hints.com ? 'None of the named channels' : 'None of these channels';
  return new ProbeRefusal('no-common', `${which} is a common: none goes to both rails in turn, once a frame.`, {
    text: 'Capture a common for at least two AC cycles (100 ms covers most glass), with eight or more samples a step.',
  });
}

/** Where a line has a common's pattern, but the others show it to be a segment line. */
export function segmentsOnly(capture: Capture, lines: readonly Line[], hints: Hints): ProbeRefusal {
  const other = noCommon(capture, lines, hints);
  if (other.needed !== null) return other;
  return new ProbeRefusal('no-common', 'None of these channels is a common: they look like segment lines.', {
    text: 'Move one probe to a common. Those are usually the pins at one end of the glass.',
  });
}

export function noDifference(name: string): ProbeRefusal {
  const reason = `${name} is not shaped like COM − SEG, which swings evenly about 0 V and repeats. An unlit segment of a static glass stays at 0 V.`;
  return new ProbeRefusal('no-difference', reason, {
    text: 'Capture at least two AC cycles (100 ms covers most glass), or the two pins on two channels.',
  });
}

export function notStaticLogic(): ProbeRefusal {
  const reason =
    "The probe needs the voltages on a glass's pins, but this capture has no analog channel, and its logic channels are not those of a static glass.";
  return new ProbeRefusal('no-analog-channels', reason, {
    text: "A multiplexed glass needs a scope. To see what a driver's logic inputs showed, replay the capture.",
  });
}
