import { formatSI } from '../units.ts';
import { HIGH, LOW, TICK_SECONDS, X } from './logic.ts';
import { Reader, type Net } from './net.ts';
import type { Part } from './part.ts';

export type Edge = readonly [pin: string, direction: 'rise' | 'fall'];

/** A data sheet's limit, in nanoseconds. It applies while the pins in `when` are at those levels. */
export type TimingRule = { rule: string; when?: Readonly<Record<string, number>> } & (
  | { kind: 'setup' | 'hold'; pins: string; edge: Edge; min: number }
  | { kind: 'width'; pin: string; level: number; min: number }
  | { kind: 'period'; edge: Edge; min: number }
  | { kind: 'gap'; from: Edge; to: Edge; min: number }
  | { kind: 'transition'; pin: string; max: number }
  | { kind: 'stable'; pins: string; pin: string; level: number }
);

/** Some nets, and whether what matters has just happened on them. */
interface Occasion {
  nets: Net[];
  isFall?: boolean;
  happened: () => boolean;
}

/** Every kind of rule bounds the time from one occasion to the next of another. */
interface Interval {
  from: Occasion;
  to: Occasion;
  /** The end at which `when` is judged. */
  judged: 'from' | 'to' | 'both';
  /** Whether two occasions at one instant are zero apart, rather than the first belonging to the next interval. */
  countsTies: boolean;
  describe: (time: string, culprit: string) => string;
}

const PAST = { rise: 'rose', fall: 'fell' };

function intervalOf(rule: Exclude<TimingRule, { kind: 'stable' }>, part: Part): Interval {
  const on = (nets: Net[], test: (net: Net) => boolean): Occasion => ({ nets, happened: () => nets.some(test) });
  const edge = ([pin, direction]: Edge): Occasion => {
    const net = part.input(pin);
    return {
      nets: [net],
      isFall: direction === 'fall',
      happened: direction === 'rise' ? () => net.rose : () => net.fell,
    };
  };
  const change = (pins: string): Occasion => on(part.inputs(pins), (net) => net.changed);
  const past = ([pin, direction]: Edge): string => `${pin} ${PAST[direction]}`;
  switch (rule.kind) {
    case 'setup':
      return {
        from: change(rule.pins),
        to: edge(rule.edge),
        judged: 'to',
        countsTies: false,
        describe: (time, culprit) => `${culprit} changed ${time} before ${past(rule.edge)}`,
      };
    case 'hold':
      return {
        from: edge(rule.edge),
        to: change(rule.pins),
        judged: 'from',
        countsTies: true,
        describe: (time, culprit) => `${culprit} changed ${time} after ${past(rule.edge)}`,
      };
    case 'width': {
      const [opens, closes] = rule.level === HIGH ? (['rise', 'fall'] as const) : (['fall', 'rise'] as const);
      const describe = (time: string): string => `${rule.pin} was ${rule.level === LOW ? 'low' : 'high'} for ${time}`;
      return {
        from: edge([rule.pin, opens]),
        to: edge([rule.pin, closes]),
        judged: 'both',
        countsTies: false,
        describe,
      };
    }
    case 'period':
      return {
        from: edge(rule.edge),
        to: edge(rule.edge),
        judged: 'both',
        countsTies: false,
        describe: (time) => `${rule.edge[0]} had a period of ${time}`,
      };
    case 'gap':
      return {
        from: edge(rule.from),
        to: edge(rule.to),
        judged: 'to',
        countsTies: true,
        describe: (time) => `${past(rule.to)} ${time} after ${past(rule.from)}`,
      };
    case 'transition': {
      const nets = [part.input(rule.pin)];
      const from = on(nets, (net) => net.changed && net.level === X);
      const to = on(nets, (net) => net.changed && net.before === X);
      return {
        from,
        to,
        judged: 'to',
        countsTies: false,
        describe: (time) => `${rule.pin} took ${time} between its levels`,
      };
    }
  }
}

function conditionOf({ when = {} }: TimingRule, part: Part): () => boolean {
  // A pin that the package lacks is at its rest level inside, which is high wherever a rule depends on one.
  if (Object.entries(when).some(([pin, level]) => !part.has(pin) && level !== HIGH)) return () => false;
  const wanted = Object.entries(when).flatMap(([pin, level]) => (part.has(pin) ? { net: part.input(pin), level } : []));
  if (wanted.length === 0) return () => true;
  // A select that moves together with its strobe still frames it.
  return () => wanted.every(({ net, level }) => net.before === level || net.level === level);
}

function watch(occasions: Pick<Occasion, 'nets' | 'isFall'>[], check: () => void): void {
  const reader = new Reader(check);
  const lists = occasions.flatMap(({ nets, isFall }) => nets.map((net) => (isFall ? net.fallReaders : net.readers)));
  for (const readers of new Set(lists)) readers.push(reader);
}

function watchInterval(rule: Exclude<TimingRule, { kind: 'stable' }>, part: Part): void {
  const { from, to, judged, countsTies, describe } = intervalOf(rule, part);
  const applies = conditionOf(rule, part);
  const [min, max] = rule.kind === 'transition' ? [0, rule.max] : [rule.min, Infinity];
  // In an object, a time past 2³¹ is updated in place; in a closure, each would be allocated anew.
  const last = { tick: Number.NaN };
  let culprits: Net[] = [];
  const begin = (): void => {
    if (!from.happened()) return;
    last.tick = judged === 'to' || applies() ? part.kernel.now : Number.NaN;
    if (rule.kind === 'setup') culprits = from.nets.filter((net) => net.changed);
  };
  watch([from, to], () => {
    if (countsTies) begin();
    const elapsed = part.kernel.now - last.tick;
    if ((elapsed < min || elapsed > max) && to.happened() && (judged === 'from' || applies())) {
      if (rule.kind === 'hold') culprits = to.nets.filter((net) => net.changed);
      const figures = { measured: elapsed * TICK_SECONDS, limit: (elapsed < min ? min : max) * TICK_SECONDS };
      const demand = `${elapsed < min ? 'needs at least' : 'allows at most'} ${formatSI(figures.limit, 's')}`;
      const seen = describe(formatSI(figures.measured, 's'), culprits.map(({ name }) => name).join(', '));
      const nets = new Set([
        ...culprits,
        ...[from, to].flatMap((occasion) => (occasion.nets.length === 1 ? occasion.nets : [])),
      ]);
      part.report(
        rule.rule,
        'error',
        [...nets],
        `saw that ${seen}, and ${demand}. ${elapsed < min ? 'Slow the host down there' : 'Give it a sharper edge'}.`,
        figures,
      );
      last.tick = Number.NaN;
    }
    if (!countsTies) begin();
  });
}

function watchStable(rule: Extract<TimingRule, { kind: 'stable' }>, part: Part): void {
  const nets = part.inputs(rule.pins);
  const strobe = part.input(rule.pin);
  const applies = conditionOf(rule, part);
  watch([{ nets }], () => {
    const moved = nets.filter((net) => net.changed);
    if (moved.length === 0 || strobe.level !== rule.level || strobe.changed || !applies()) return;
    const state = `${rule.pin} is ${rule.level === LOW ? 'low' : 'high'}`;
    part.report(
      rule.rule,
      'error',
      [...moved, strobe],
      `needs ${rule.pins} steady while ${state}, but ${moved[0].name} changed. Set them before the pulse.`,
    );
  });
}

/** Holds a part to the timing rules that its type declares. */
export function watchTiming(part: Part): void {
  for (const rule of part.type.timing ?? []) {
    if (rule.kind === 'stable') watchStable(rule, part);
    else watchInterval(rule, part);
  }
}
