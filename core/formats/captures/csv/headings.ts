import { parseUnit, timeExponent, unbracketed, type Unit } from '../../table/units.ts';
import { powerOfTen } from '../reading.ts';
import type { SheetColumn } from './sheet.ts';

const TIME_WORD =
  /^(?:time(?: ?stamp)?|x-axis|zeit|temps|tiempo|tempo|tijd|tid|czas|čas|aika|время|时间|時間|시간)(?![\p{L}\d])/iu;
const COUNTER = /^(?:sequence|samples?(?: ?(?:number|no\.?|#))?|index|points?|no\.|#)$/i;
const LONG_UNITS: [RegExp, number][] = [
  [/^min(?:ute)?s?$/i, 60],
  [/^(?:h|hours?)$/i, 3600],
];
const BRACKETED = /^(.*?) ?[([]([^()[\]]*)[)\]]$/;

/** A column that numbers the samples. */
export function isCounter({ heading, unitText }: SheetColumn): boolean {
  return COUNTER.test(heading) || COUNTER.test(unitText);
}

/** From the row of units, or a heading such as `Time [ms]`, `t/us` or `time_ns`. */
function timeExponentOf({ heading, unitText }: SheetColumn): number | undefined {
  const lastWord = heading.split(/[\s_/()[\]]+/).findLast(Boolean) ?? '';
  return timeExponent(unbracketed(unitText)) ?? timeExponent(lastWord);
}

/** In seconds. Undefined if the column has no unit, and NaN if it has another kind. */
export function timeUnitOf(column: SheetColumn): number | undefined {
  const exponent = timeExponentOf(column);
  if (exponent !== undefined) return powerOfTen(exponent);
  const unit = unbracketed(column.unitText) || BRACKETED.exec(column.heading)?.[2];
  if (!unit || /^(?:utc|value)$/i.test(unit)) return undefined;
  return LONG_UNITS.find(([pattern]) => pattern.test(unit))?.[1] ?? Number.NaN;
}

export function isTimeHeading(column: SheetColumn): boolean {
  const { heading, unitText, index } = column;
  if (isCounter(column)) return false;
  if (TIME_WORD.test(heading) || timeExponent(unbracketed(unitText)) !== undefined) return true;
  const hasUnit = timeExponentOf(column) !== undefined;
  return hasUnit ? BRACKETED.test(heading) || /^t\b|^t_|sec/i.test(heading) : index === 0 && heading === 't';
}

/** Parts a heading into a name, which may be empty, and a unit. `stated` is a unit from the file's settings. */
export function channelHeading({ heading, unitText }: SheetColumn, stated?: string): { name: string; unit?: Unit } {
  // A simulator's V(out) and I(R1) name a node or a part, not a unit.
  const probe = /^(V|I[a-z]?)\(.+\)$/i.exec(heading)?.[1];
  if (probe && !parseUnit(BRACKETED.exec(heading)?.[2] ?? '')?.exponent)
    return { name: heading, unit: { base: /^v/i.test(probe) ? 'V' : 'A', exponent: 0 } };
  const [, name, suffix] = BRACKETED.exec(heading) ?? /^(CH\d+)(m?[VA])$/.exec(heading) ?? [];
  const own = suffix ? parseUnit(suffix) : undefined;
  const text = unbracketed(unitText);
  // Over a row of units, the brackets of a heading such as average(A) are part of its name.
  if (own && (!text || text === suffix)) return { name, unit: own };
  const unknown = text === unitText || text === '' ? undefined : { base: text, exponent: 0 };
  const trailing = /[\s_/](m?V|[mμu]A)$/.exec(heading)?.[1] ?? /_(mv)$/.exec(heading)?.[1];
  return { name: heading, unit: parseUnit(text) ?? unknown ?? parseUnit(trailing ?? stated ?? '') };
}
