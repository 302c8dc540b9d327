import { findingOf, type Finding, type Observation } from '../../base/findings.ts';
import { extent } from '../../base/numbers.ts';
import { formatSI } from '../../base/units.ts';
import type { Capture, Span } from '../../capture/capture.ts';
import { measure } from '../../capture/measure.ts';
import { DC_LIMIT_VOLTS } from '../../panel/picture.ts';
import type { Analysis } from '../analysis.ts';
import { lengthOf } from '../statistics.ts';
import { namesOf } from '../wording.ts';

/** Parts of the supply: a line that deviates less is still, and two whose means differ more have DC between them. */
const STILL_DEVIATION = 0.03;
const GROSS_DC = 0.12;
/** A change of content looks like DC for up to two cycles of type B. */
const MIN_CYCLES_OF_DC = 3;

/** Consecutive cycles with the same trouble. */
interface Stretch extends Span {
  kind: 'stopped' | 'stuck' | 'dc';
  lines: number[];
  volts: number;
}

/** Looks at every cycle for what is plain without finding the scan again: lines that stop, and gross DC. */
export class InterruptionWatch {
  readonly #baseline: Analysis;
  readonly #lines: number[];
  readonly #judgesDc: boolean;
  /** The latest stretch of each trouble, until one has lasted long enough to be reported. */
  readonly #stretches = new Map<string, Stretch>();

  constructor(baseline: Analysis, lines: number[]) {
    this.#baseline = baseline;
    this.#lines = lines;
    this.#judgesDc = !baseline.observations.some(({ rule, severity }) => rule === 'ac-coupled' || severity === 'error');
  }

  /** Takes the next cycle, and says whether the glass was driven in it. */
  check(piece: Capture, cycle: Span): boolean {
    const { supply, noise, bias, levels } = this.#baseline.drive;
    const middle = (levels[0] + levels[levels.length - 1]) / 2;
    const lines = this.#lines.map((channel) => {
      const { mean, rms } = measure(piece.channels[channel], cycle);
      return { channel, mean, isStill: rms ** 2 - mean ** 2 < (STILL_DEVIATION * supply + 1.5 * noise) ** 2 };
    });
    const { min, max } = extent(lines.map(({ mean }) => mean));
    if (lines.every(({ isStill }) => isStill)) {
      const volts = this.#baseline.kind === 'difference' ? Math.abs(max) : max - min;
      const isCharged = this.#judgesDc && volts > Math.max(DC_LIMIT_VOLTS, GROSS_DC * supply);
      this.#note({ ...cycle, kind: 'stopped', lines: [], volts: isCharged ? volts : 0 }, isCharged);
      return false;
    }
    // At 1/4 bias, a segment line with nothing lit rests halfway.
    const isBlank = (mean: number): boolean => Math.abs(bias - 4) < 0.4 && Math.abs(mean - middle) < 0.1 * supply;
    const stuck = lines.filter(({ isStill, mean }) => isStill && !isBlank(mean));
    for (const { channel, mean } of stuck) this.#note({ ...cycle, kind: 'stuck', lines: [channel], volts: mean });
    if (stuck.length === 0 && this.#judgesDc && max - min > GROSS_DC * supply) {
      const pair = [max, min].map((volts) => lines.find(({ mean }) => mean === volts)?.channel ?? 0);
      this.#note({ ...cycle, kind: 'dc', lines: pair, volts: max - min });
    }
    return true;
  }

  findings(capture: Capture): Finding[] {
    return [...this.#stretches.values()]
      .filter((stretch) => this.#isLasting(stretch))
      .map((stretch) => findingOf(describe(capture, stretch), stretch.start * capture.tickSeconds));
  }

  #isLasting(stretch: Stretch): boolean {
    const cycles = stretch.kind === 'dc' || (stretch.kind === 'stopped' && stretch.volts > 0) ? MIN_CYCLES_OF_DC : 1;
    return lengthOf(stretch) > (cycles - 0.5) * lengthOf(this.#baseline.cycle);
  }

  #note(stretch: Stretch, variant?: boolean): void {
    const key = [stretch.kind, stretch.kind === 'stuck' ? stretch.lines : variant].join();
    const last = this.#stretches.get(key);
    if (last?.end === stretch.start) last.end = stretch.end;
    else if (!last || !this.#isLasting(last)) this.#stretches.set(key, stretch);
  }
}

function describe(capture: Capture, stretch: Stretch): Observation {
  const pins = namesOf(capture, stretch.lines);
  const [lasts, volts] = [formatSI(lengthOf(stretch) * capture.tickSeconds, 's', 3), formatSI(stretch.volts, 'V', 3)];
  const dc = {
    rule: 'dc-on-glass',
    severity: 'error',
    pins,
    measured: stretch.volts,
    limit: DC_LIMIT_VOLTS,
    unit: 'V',
  } as const;
  if (stretch.kind === 'stuck') {
    const hint = { text: "Check the probe's contact, then look for a loose joint, or code that reconfigures the pin." };
    return {
      rule: 'line-stuck',
      severity: 'warning',
      pins,
      message: `${pins[0]} stays near ${volts} for ${lasts}, while the other lines go on.`,
      hint,
    };
  }
  if (stretch.kind === 'dc') {
    const hint = { text: 'Look for a polarity that is not reversed evenly.' };
    return {
      ...dc,
      message: `The mean of ${pins[0]} is ${volts} above that of ${pins[1]} for ${lasts}, which is DC on the glass.`,
      hint,
    };
  }
  if (stretch.volts === 0)
    return {
      rule: 'drive-stopped',
      severity: 'info',
      message: `The glass is not driven for ${lasts}: every line rests at one level.`,
    };
  const hint = { text: 'Take every pin to one level before the scan stops, as for sleep or at a breakpoint.' };
  return { ...dc, message: `The scan stops for ${lasts} with ${volts} across the glass.`, hint };
}
