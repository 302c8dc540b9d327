import { HIGH, levelName } from '../logic.ts';

export type Edge = readonly [pin: string, direction: 'rise' | 'fall'];

export type Levels = Readonly<Record<string, number>>;

type Limit = { min: number } | { max: number };

/**
 * A data sheet's limit, in nanoseconds. It applies while the pins in `when` are at those levels. An edge on another pin
 * counts for a gap only while those in `throughout` stay at theirs, as START and STOP need SCL high.
 */
export type TimingRule = {
  rule: string;
  when?: Levels;
  /** For a limit that the data sheet only implies: the rule that implies it. It is a warning, and only if that one holds. */
  impliedBy?: string;
  /** The usual libraries change these pins in one write to a port expander, and the chip copes. */
  sparesExpander?: boolean;
} & (
  | { kind: 'setup' | 'hold'; pins: string; edge: Edge; min: number }
  | ({ kind: 'width'; pin: string; level: number } & Limit)
  | ({ kind: 'period'; edge: Edge } & Limit)
  | { kind: 'gap'; name?: string; from: Edge; to: Edge; min: number; throughout?: Levels }
  | { kind: 'transition'; pin: string; to?: number; max: number }
  | { kind: 'stable'; pins: string; pin: string; level: number; sparesFirstPulse?: boolean }
);

export type IntervalRule = Exclude<TimingRule, { kind: 'stable' }>;

export const limitOf = (rule: IntervalRule): number => ('max' in rule ? rule.max : rule.min);

const happens = ([pin, direction]: Edge): string => `${pin} ${direction}s`;
const happening = ([pin, direction]: Edge): string => `${pin} ${direction === 'rise' ? 'rising' : 'falling'}`;

/** What a data sheet calls the time, and how to mend it. `pins` are those of a set-up or hold rule that broke it. */
export function describeRule(rule: IntervalRule, pins: string): { quantity: string; hint: string } {
  const isTooLong = 'max' in rule;
  switch (rule.kind) {
    case 'setup':
      return { quantity: `${pins} set-up time`, hint: `Set ${pins} earlier, before ${happens(rule.edge)}.` };
    case 'hold':
      return { quantity: `${pins} hold time`, hint: `Keep ${pins} steady for longer after ${happens(rule.edge)}.` };
    case 'width':
      return {
        quantity: `${rule.pin} ${levelName(rule.level)} time`,
        hint: `${isTooLong ? 'Shorten' : 'Lengthen'} the pulse.`,
      };
    case 'period':
      return {
        quantity: `${rule.edge[0]} period`,
        hint: isTooLong ? 'Speed the clock up, or deselect the chip for the pause.' : 'Slow the clock down.',
      };
    case 'gap':
      return {
        quantity: rule.name ?? `the time from ${happening(rule.from)} to ${happening(rule.to)}`,
        hint: `Wait longer before ${happens(rule.to)}.`,
      };
    case 'transition':
      return {
        quantity: `${rule.pin} ${rule.to === undefined ? 'transition' : rule.to === HIGH ? 'rise' : 'fall'} time`,
        hint: 'Give it a sharper edge.',
      };
  }
}
