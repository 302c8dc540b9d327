import { abbreviateNames } from '../../base/names.ts';
import type { Reporter } from '../journal.ts';
import type { Kernel } from '../kernel.ts';
import { HIGH, LOW, X, Z } from '../logic.ts';
import { Reader, type Net } from '../net.ts';
import type { Part, PartObservation } from '../part.ts';
import { formatTicks, TICK_SECONDS } from '../time.ts';
import { DataChange, netsAt, PinEdge, SlowEdge, type Occasion, type WantedLevel } from './occasion.ts';
import { describeRule, limitOf, type Edge, type IntervalRule, type TimingRule } from './rules.ts';

const PROBES_OF_EXPANDER = 3;
const MAX_WORDINGS = 1000;

/** Every kind of rule bounds the time from one occasion to the next of another. */
interface Interval {
  from: Occasion;
  to: Occasion;
  /** The end at which `when` is judged. */
  judged: 'from' | 'to' | 'both';
  /** Whether two occasions at one instant are zero apart, rather than the first belonging to the next interval. */
  countsTies: boolean;
}

/** How often a rule's pins may change together. A host probes an expander by setting all its pins high, and then low. */
function tiesAllowed(rule: TimingRule, part: Part): number {
  if (!('edge' in rule) || !part.connection(rule.edge[0]).isExpanded) return 0;
  return rule.sparesExpander ? Infinity : PROBES_OF_EXPANDER;
}

/** Behind a port expander, the order of the changes is known however coarse the capture of its bus is. */
export function resolutionOf(part: Part): number {
  const isExpanded = part.timing.some((rule) => rule.sparesExpander && tiesAllowed(rule, part) > 0);
  return isExpanded ? 0 : part.kernel.resolution;
}

/** Data that moves with its clock has no set-up time, unless it may be the next data, within a legal hold time. */
function isTieLate(edge: Edge, part: Part): boolean {
  const holds = part.timing.flatMap((rule) =>
    rule.kind === 'hold' && rule.edge.join() === edge.join() ? rule.min : [],
  );
  return holds.every((min) => min > 0 && min >= resolutionOf(part));
}

function intervalOf(rule: IntervalRule, part: Part): Interval {
  switch (rule.kind) {
    case 'setup': {
      const countsTies = isTieLate(rule.edge, part);
      return { from: new DataChange(part, rule.pins), to: new PinEdge(part, rule.edge), judged: 'to', countsTies };
    }
    case 'hold':
      return {
        from: new PinEdge(part, rule.edge),
        to: new DataChange(part, rule.pins),
        judged: 'from',
        countsTies: true,
      };
    case 'width': {
      const [rise, fall] = [new PinEdge(part, [rule.pin, 'rise']), new PinEdge(part, [rule.pin, 'fall'])];
      const [from, to] = rule.level === HIGH ? [rise, fall] : [fall, rise];
      return { from, to, judged: 'both', countsTies: false };
    }
    case 'period': {
      const edge = new PinEdge(part, rule.edge);
      return { from: edge, to: edge, judged: 'both', countsTies: false };
    }
    case 'gap': {
      const [from, to] = [rule.from, rule.to].map((end) => new PinEdge(part, end, rule.throughout));
      return { from, to, judged: 'to', countsTies: true };
    }
    case 'transition': {
      const to = new SlowEdge(part, rule.pin, rule.to === undefined ? [LOW, HIGH, Z] : [rule.to]);
      return { from: new SlowEdge(part, rule.pin, [X]), to, judged: 'to', countsTies: false };
    }
  }
}

/** A pin that the package lacks is at its rest level inside, which is high wherever a rule depends on one. */
export function canApply({ when = {} }: TimingRule, part: Part): boolean {
  return Object.entries(when).every(([pin, level]) => part.has(pin) || level === HIGH);
}

/** A select that moves together with its strobe still frames it. */
export function areAt(wanted: readonly WantedLevel[]): boolean {
  for (let index = 0; index < wanted.length; index++) {
    const { net, level } = wanted[index];
    if (net.before !== level && net.level !== level) return false;
  }
  return true;
}

export const pinList = (part: Part, nets: readonly Net[]): string =>
  abbreviateNames(nets.map((net) => part.pinName(net))).join(', ');

export function violation(rule: IntervalRule, elapsed: number, pins: string, resolution: number): PartObservation {
  const limit = limitOf(rule);
  const { quantity, hint } = describeRule(rule, pins);
  const values = { measured: elapsed * TICK_SECONDS, limit: limit * TICK_SECONDS, unit: 's' };
  const demand = `the ${'max' in rule ? 'maximum' : 'minimum'} is ${formatTicks(limit)}`;
  if (Math.abs(elapsed - limit) >= resolution) {
    const message = `${quantity} is ${formatTicks(elapsed)}; ${demand}.`;
    return { rule: rule.rule, severity: rule.impliedBy ? 'warning' : 'error', message, hint, ...values };
  }
  return {
    rule: 'too-close-to-call',
    severity: 'info',
    message: `${quantity} is ${formatTicks(elapsed)}, give or take one sample; ${demand}.`,
    hint: 'Capture at a higher rate to tell.',
    ...values,
  };
}

/** Holds a part to one rule. It runs at every edge of a bus, so it allocates nothing until the rule is broken. */
export class IntervalCheck {
  readonly #rule: IntervalRule;
  readonly #part: Part;
  readonly #kernel: Kernel;
  readonly #interval: Interval;
  readonly #when: WantedLevel[];
  /** A pause is too long only if `when` held all through it. */
  readonly #held: WantedLevel[];
  readonly #min: number;
  readonly #max: number;
  readonly #reporterOf: (observation: PartObservation) => Reporter;
  /** A host that is too fast breaks a rule on every clock, and wording that anew each time would be most of the run. */
  readonly #worded = new Map<number | string, Reporter>();
  #tiesLeft: number;
  /** NaN while no interval is open. */
  #began = Number.NaN;

  constructor(rule: IntervalRule, part: Part, reporterOf: (observation: PartObservation) => Reporter) {
    this.#rule = rule;
    this.#part = part;
    this.#kernel = part.kernel;
    this.#interval = intervalOf(rule, part);
    this.#when = netsAt(rule.when ?? {}, part);
    this.#held = 'max' in rule && this.#interval.judged === 'both' ? this.#when : [];
    [this.#min, this.#max] = 'max' in rule ? [0, rule.max] : [rule.min, Infinity];
    this.#reporterOf = reporterOf;
    this.#tiesLeft = tiesAllowed(rule, part);
  }

  watch(): void {
    const reader = new Reader(() => this.#update());
    const { from, to } = this.#interval;
    for (const { nets, trigger } of [from, to]) for (const net of nets) net.watch(reader, trigger);
    for (const { net } of this.#held) net.watch(reader);
  }

  #update(): void {
    const { to, judged, countsTies } = this.#interval;
    if (countsTies) this.#begin();
    const elapsed = this.#kernel.now - this.#began;
    if ((elapsed < this.#min || elapsed > this.#max) && to.happened() && (judged === 'from' || areAt(this.#when)))
      this.#report();
    if (!countsTies) this.#begin();
    for (let index = 0; index < this.#held.length; index++)
      if (this.#held[index].net.level !== this.#held[index].level) this.#began = Number.NaN;
  }

  #begin(): void {
    const { from, judged } = this.#interval;
    if (from.happened()) this.#began = judged === 'to' || areAt(this.#when) ? this.#kernel.now : Number.NaN;
  }

  #report(): void {
    const { now } = this.#kernel;
    const elapsed = now - this.#began;
    this.#began = Number.NaN;
    if (elapsed > 0 || this.#tiesLeft-- <= 0) this.#reporterFor(elapsed)(now - this.#interval.to.nets[0].lag);
  }

  #reporterFor(elapsed: number): Reporter {
    const { from, to } = this.#interval;
    const data = from instanceof DataChange ? from : to instanceof DataChange ? to : undefined;
    const key = data ? `${elapsed} ${data.moved}` : elapsed;
    const known = this.#worded.get(key);
    if (known) return known;
    const culprits = data?.movedNets ?? [];
    const nets = new Set([...culprits, ...[from, to].flatMap((end) => (end === data ? [] : end.nets))]);
    const broken = violation(this.#rule, elapsed, pinList(this.#part, culprits), resolutionOf(this.#part));
    const reporter = this.#reporterOf({ ...broken, nets: [...nets] });
    if (this.#worded.size < MAX_WORDINGS) this.#worded.set(key, reporter);
    return reporter;
  }
}
