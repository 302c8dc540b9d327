import { HIGH, LOW, X, Z } from '../logic.ts';
import { Reader, type Net } from '../net.ts';
import type { Part } from '../part.ts';
import { betweenThresholds } from './thresholds.ts';

/** In ticks. An input that rests between its levels for longer is not just passing through an edge. */
const MAX_EDGE_TICKS = 1000;
/** One slow edge makes two changes, so this many on another pin are traffic. */
const CHANGES_IN_TRAFFIC = 3;

/** A stretch for which an input is neither low nor high. */
interface Gap {
  start: number;
  /** The level that it left, or Z if it has never had one. */
  from: number;
  /** How often each of the other control pins had changed by then. */
  changes: number[];
  hasFloated: boolean;
  /** The voltage furthest from the level that it left; NaN on a logic wire. */
  volts: number;
  lastMoved: number;
  longestRest: number;
}

/**
 * Reports a control input that floats, or is between its thresholds, while that matters. A slow edge does not, and
 * nor does a pin that the host has yet to drive while the bus is quiet. Returns what to call when the run is over.
 */
export function watchFloating(part: Part, pin: string, otherControls: readonly Net[]): () => void {
  const { kernel } = part;
  const { net, analog, isReplayed } = part.connection(pin);
  const hasEdgeLimit = part.timing.some((rule) => rule.kind === 'transition' && rule.pin === pin);
  let gap: Gap | undefined;

  const matters = ({ start, from, changes, hasFloated, volts, longestRest }: Gap): boolean => {
    const isOver = net.level <= HIGH;
    if (otherControls.some((other, index) => other.changes - changes[index] >= CHANGES_IN_TRAFFIC)) return true;
    if (from === Z && (!isOver || Number.isNaN(volts))) return !isOver;
    // In a capture, X says only that the level is not known.
    if (isReplayed) return false;
    const isRunt = net.level === from && !hasFloated;
    const isTimedEdge = hasEdgeLimit && isOver && !hasFloated;
    return isRunt || (!isTimedEdge && longestRest > Math.max(MAX_EDGE_TICKS, (kernel.now - start) / 2));
  };
  const close = (ended: Gap): void => {
    if (!matters(ended)) return;
    const tick = ended.start;
    if (Number.isNaN(ended.volts))
      part.report({
        rule: 'undefined-input',
        severity: 'error',
        nets: [net],
        message: `${pin} is ${ended.hasFloated ? 'floating' : 'undefined'}, so a real chip could take it as either level.`,
        hint: 'Drive it, or pull it to a rail.',
        tick,
      });
    else part.report({ ...betweenThresholds(part, pin, ended.volts, ended.from === HIGH ? LOW : HIGH), tick });
  };
  const noteRest = (open: Gap): void => {
    open.longestRest = Math.max(open.longestRest, kernel.now - open.lastMoved);
    open.lastMoved = kernel.now;
  };

  const review = part.whenSettled(() => {
    if (gap) noteRest(gap);
    if (net.level <= HIGH) {
      if (gap) close(gap);
      gap = undefined;
      return;
    }
    const volts = analog?.volts ?? Number.NaN;
    gap ??= {
      start: kernel.now,
      from: net.lastFirm,
      changes: otherControls.map(({ changes }) => changes),
      hasFloated: false,
      volts,
      lastMoved: kernel.now,
      longestRest: 0,
    };
    gap.hasFloated ||= net.level === Z;
    if (Number.isNaN(gap.volts) || (gap.from === HIGH ? volts < gap.volts : volts > gap.volts)) gap.volts = volts;
  });
  net.watch(new Reader(review), 'undefined');
  analog?.watch(new Reader(() => net.level === X && review()));
  return () => {
    if (!gap) return;
    noteRest(gap);
    close(gap);
  };
}
