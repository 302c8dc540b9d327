import type { CaptureInfo } from '../capture/capture.ts';
import { parseFormula } from '../measure/formula/formula.ts';
import { channelTerm, type Term } from '../measure/formula/term.ts';
import { inLaneOrder, type Layout } from './lane-layout.ts';

/** The formulas and channels that a layout shows, from the top, without those in folded groups. */
export function shownLanes(layout: Layout, { channels }: CaptureInfo): { label: string; term: Term }[] {
  const styles = new Map(layout.styles.map((style) => [style.name, style]));
  const labelOf = (name: string): string => styles.get(name)?.label ?? name;
  const recorded = channels.map(({ name }, channel) => ({ name, term: channelTerm(channel) }));
  const named = new Map(recorded.map(({ name, term }) => [labelOf(name), term]));
  const formulas = layout.formulas.map(({ name, formula }) => {
    const term = parseFormula(formula, { channels, lanes: named });
    named.set(name, term).set(labelOf(name), term);
    return { name, term };
  });
  const lanes = [...formulas, ...recorded].map((lane) => ({ ...styles.get(lane.name), ...lane }));
  return inLaneOrder(lanes, layout.order)
    .filter(({ isHidden, group }) => !isHidden && !layout.foldedGroups.some((folded) => folded === group))
    .map(({ name, term }) => ({ label: labelOf(name), term }));
}
