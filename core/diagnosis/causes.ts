import { reachesSeverity, SEVERITIES, type Finding } from '../base/findings.ts';
import { plural } from '../base/units.ts';
import type { TimingRule } from '../sim/timing/rules.ts';

/** What a finding is evidence about. Wrong data can follow from many faults; a voltage follows from none of them. */
type Subject = 'pin timing' | 'count' | 'data' | 'note on data' | 'other';

interface Cause {
  rule: string;
  explains: readonly Subject[];
}

const EVERYTHING: readonly Subject[] = ['pin timing', 'count', 'data', 'note on data'];
const NOTES_ON_DATA = new Set(['started-mid-traffic', 'font-dependent', 'text-beyond-glass', 'select-never-high']);

/** The likeliest first. Each hides those after it, since a fault of one kind also looks like the later kinds. */
const CAUSES: readonly Cause[] = [
  { rule: 'undersampled', explains: EVERYTHING },
  { rule: 'miswired', explains: EVERYTHING },
  { rule: 'line-stuck', explains: ['data'] },
  { rule: 'lines-bridged', explains: ['data'] },
  { rule: 'never-addressed', explains: [] },
  { rule: 'not-acknowledged', explains: ['data'] },
  { rule: 'never-selected', explains: ['data'] },
  { rule: 'malformed-init', explains: ['data'] },
  { rule: 'nibble-slip', explains: ['data'] },
];
/** It is the answer to "why is the glass blank?", and so is never hidden. */
const ALWAYS_LISTED = 'never-selected';
/** A period that is short less often than this is the effect of some short pulse, and not the clock's rate. */
const CYCLES_OF_A_FAST_CLOCK = 8;

export const isFault = ({ severity }: Pick<Finding, 'severity'>): boolean => severity !== 'info';

export const notesLast = (a: Pick<Finding, 'severity'>, b: typeof a): number => Number(isFault(b)) - Number(isFault(a));

/** Whether any fault is one of meaning, and not a measured time or voltage. */
export const isGarbled = (findings: readonly Finding[]): boolean =>
  findings.some((finding) => isFault(finding) && !finding.unit);

export function withFolded(cause: Finding, folded: Finding[], hint = cause.hint): Finding {
  if (folded.length === 0 && hint === cause.hint) return cause;
  // What an undersampled capture seems to show may not have happened at all.
  const isError = cause.rule !== 'undersampled' && reachesSeverity(folded, 'error');
  const rules = [...new Set(folded.map(({ rule }) => rule))];
  const sentence =
    rules.length > 0 && `This also explains ${plural(rules.length, 'other finding')} (${rules.join(', ')}).`;
  const reason = cause.message.slice(0, cause.message.length - (cause.hint?.text.length ?? 0)).trimEnd();
  const message = [reason, sentence, hint?.text].filter(Boolean).join(' ');
  return { ...cause, severity: isError ? 'error' : cause.severity, message, hint, folded };
}

const shortfall = ({ measured, limit }: Finding): number => (measured ?? 1) / (limit ?? 1);

/**
 * Puts the likeliest cause first and the notes last, and folds into each cause the findings that follow from it.
 * `timing` is the chip's own; `independent` names rules that are known to follow from nothing else.
 */
export function causesFirst(
  findings: readonly Finding[],
  timing: readonly TimingRule[],
  independent: ReadonlySet<string> = new Set(),
): Finding[] {
  const ruleOf = ({ rule }: Finding): TimingRule | undefined => timing.find((limit) => limit.rule === rule);
  const subjectOf = (finding: Finding): Subject => {
    if (finding.rule === 'too-close-to-call') return 'pin timing';
    if (NOTES_ON_DATA.has(finding.rule)) return 'note on data';
    if (!isFault(finding) || finding.rule === ALWAYS_LISTED || independent.has(finding.rule)) return 'other';
    if (/supply|oscillator/.test(finding.rule)) return 'other';
    if (ruleOf(finding)) return 'pin timing';
    return finding.limit !== null && !finding.unit ? 'count' : 'data';
  };
  const isFastClock = (finding: Finding): boolean =>
    ruleOf(finding)?.kind === 'period' && shortfall(finding) < 1 && finding.count >= CYCLES_OF_A_FAST_CLOCK;
  const rankOf = (finding: Finding): number => {
    const place = isFault(finding) ? CAUSES.findIndex(({ rule }) => rule === finding.rule) : -1;
    if (place >= 0) return place;
    return CAUSES.length + (isFastClock(finding) ? 0 : SEVERITIES.length - SEVERITIES.indexOf(finding.severity));
  };
  const explains = (cause: Finding, other: Finding): boolean => {
    if (other.rule === cause.rule || subjectOf(other) === 'other') return false;
    // Running a clock faster shortens every time by about as much.
    if (isFastClock(cause)) return subjectOf(other) === 'pin timing' && shortfall(other) > shortfall(cause) / 2;
    // As a warning, it is about the names only, and the other findings are those of the right order.
    if (cause.rule === 'miswired' && cause.severity === 'warning') return false;
    if (cause.rule === 'write-while-busy') return other.rule === 'busy-on-slow-module';
    return isFault(cause) && (CAUSES[rankOf(cause)]?.explains.includes(subjectOf(other)) ?? false);
  };
  const listed: Finding[] = [];
  let waiting = findings.toSorted((a, b) => rankOf(a) - rankOf(b));
  while (waiting.length > 0) {
    const [cause, ...others] = waiting;
    const folded = others.filter((other) => explains(cause, other));
    listed.push(withFolded(cause, folded));
    waiting = others.filter((other) => !folded.includes(other));
  }
  return listed;
}
