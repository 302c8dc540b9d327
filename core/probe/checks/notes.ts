import type { Observation } from '../../base/findings.ts';
import { formatSI } from '../../base/units.ts';
import type { Capture, Span } from '../../capture/capture.ts';
import { measure } from '../../capture/measure.ts';
import type { Hints } from '../hints.ts';
import { isHalfBias, isStatic } from '../scan/common-shape.ts';
import type { LiveTime } from '../scan/dead-time.ts';
import type { Identified } from '../scan/find-commons.ts';
import type { Wiring } from '../scan/wiring.ts';
import { lengthOf } from '../statistics.ts';
import { listOf, namesOf } from '../wording.ts';

const NAME_THE_COMMONS = { text: 'Name the commons to settle it.', flag: '--com' };

function rivalNote(capture: Capture, { scan, rival }: Identified, seen: number[]): Observation[] {
  if (!rival) return [];
  const pins = namesOf(capture, seen);
  const message = isStatic(scan.commons[0])
    ? `${listOf(pins)} was taken for the common, which in a static drive looks like any unlit segment line. If it is a lit segment line, on and off are swapped.`
    : `${listOf(pins)} or ${listOf(namesOf(capture, rival))} could equally be the commons, since a segment line with one segment lit looks like a common. The first were taken.`;
  return [{ rule: 'commons-assumed', severity: 'info', pins, message, hint: NAME_THE_COMMONS }];
}

function inferenceNotes(capture: Capture, { scan }: Identified, seen: number[], duty: number): Observation[] {
  if (seen.length === duty) return [];
  const [reference] = scan.commons;
  const pins = namesOf(capture, [reference.line.channel]);
  const message = `The capture shows ${seen.length} of the ${duty} commons. The ${duty - seen.length === 1 ? 'other was' : 'others were'} inferred from ${pins[0]} by time shift, so a fault there would not show.`;
  const inferred: Observation = {
    rule: 'commons-inferred',
    severity: 'info',
    pins,
    measured: seen.length,
    limit: duty,
    message,
  };
  if (!isHalfBias(reference) || reference.waveform === 'A') return [inferred];
  return [
    inferred,
    {
      rule: 'frame-start-assumed',
      severity: 'info',
      pins: namesOf(capture, seen),
      message:
        'At 1/2 bias in type B, nothing shows where a frame begins, so it was taken to begin at a captured common.',
      hint: { text: 'Capture the first common, or the rows before it read inverted.' },
    },
  ];
}

/** At 1/2 bias, a lone segment line that rests halfway for whole slots need not be in dead time. */
function deadTimeNote(capture: Capture, { scan }: Identified, { seg }: Wiring, { dead }: LiveTime): Observation[] {
  const [reference] = scan.commons;
  const pause = dead.at(1);
  if (!pause || scan.commons.length + seg.length > 2 || !isHalfBias(reference)) return [];
  const level = (measure(reference.line.trace, pause).mean - reference.low) / (reference.high - reference.low);
  const slots = lengthOf(pause) / scan.slot;
  if (Math.abs(level - 0.5) > 0.2 || Math.abs(slots - Math.round(slots)) > 0.2) return [];
  const pins = namesOf(capture, seg);
  const message = `Both lines rest halfway for a while in each frame, which was taken for dead time. If it is not, the duty is higher, and ${pins[0]} is bridged or is of a drive at 1/4 bias.`;
  return [
    { rule: 'drive-assumed', severity: 'info', pins, message, hint: { text: 'Capture a third line to settle it.' } },
  ];
}

function commonsOnlyNote(capture: Capture, live: number[], hints: Hints): Observation {
  const isSure = live.length > 1 || hints.com !== undefined || hints.namedLikeCommon.has(live[0]);
  const doubt = isSure ? '' : ' A segment line with one segment lit has the same waveform.';
  const pins = namesOf(capture, live);
  return {
    rule: 'no-segment-line',
    severity: 'info',
    pins,
    message: `${listOf(pins)} ${live.length > 1 ? 'are commons' : 'is a common'}, and no segment line was captured.${doubt}`,
    hint: { text: 'Capture a segment line too, to see what is lit and whether it gets DC.' },
  };
}

function unusedLineNotes(capture: Capture, { others }: Identified, { stuck, leftOut }: Wiring): Observation[] {
  const levelOf = (channel: number): string => formatSI(measure(capture.channels[channel], capture).mean, 'V', 3);
  const reasonOf = (channel: number): string => {
    const { role, selectedRows } = others.get(channel) ?? {};
    if (role === 'still') return `stays at ${levelOf(channel)}`;
    return selectedRows === undefined ? 'does not keep step with the commons' : 'looks like a spare common';
  };
  return [
    ...stuck.map((channel): Observation => {
      const pins = namesOf(capture, [channel]);
      return {
        rule: 'line-stuck',
        severity: 'warning',
        pins,
        message: `${pins[0]} never moves between the drive's levels: it stays near ${levelOf(channel)}.`,
        hint: {
          text: "Check the probe's contact and that the pin is enabled as an LCD output, then look for a short or an open joint.",
        },
      };
    }),
    ...leftOut.map((channel): Observation => {
      const pins = namesOf(capture, [channel]);
      return {
        rule: 'channel-left-out',
        severity: 'info',
        pins,
        message: `${pins[0]} ${reasonOf(channel)}, and was left out.`,
        hint: {
          text: "If it is on one of the glass's pins, that line is faulty: name it to have it checked.",
          flag: '--com or --seg',
        },
      };
    }),
  ];
}

/** What the probe assumed, inferred or left out, and the lines that it found stuck. */
export function scanNotes(
  capture: Capture,
  found: Identified,
  wiring: Wiring,
  live: LiveTime,
  hints: Hints,
): Observation[] {
  const seen = wiring.rows.flatMap(({ channel }) => channel ?? []);
  const working = seen.filter((channel) => !wiring.stuck.includes(channel));
  return [
    ...rivalNote(capture, found, seen),
    ...(wiring.seg.length > 0
      ? inferenceNotes(capture, found, seen, wiring.rows.length)
      : [commonsOnlyNote(capture, working, hints)]),
    ...deadTimeNote(capture, found, wiring, live),
    ...unusedLineNotes(capture, found, wiring),
  ];
}

/** A window that is not whole cycles weighs some rows more than others. */
export function windowNotes(tickSeconds: number, span: Span, cycleTicks: number): Observation[] {
  const cycles = lengthOf(span) / cycleTicks;
  if (Math.abs(cycles - Math.round(cycles)) < 0.02 * Math.round(cycles)) return [];
  return [
    {
      rule: 'window-not-whole-cycles',
      severity: cycles < 1 ? 'warning' : 'info',
      measured: lengthOf(span) * tickSeconds,
      limit: cycleTicks * tickSeconds,
      unit: 's',
      message: `The window holds ${cycles.toFixed(2)} AC cycles, so its Vrms and DC are not those that the glass gets.`,
      hint: { text: `Make it a multiple of ${formatSI(cycleTicks * tickSeconds, 's')}.` },
    },
  ];
}
