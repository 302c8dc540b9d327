import type { Trace } from './capture.ts';

/** A bus's or a text channel's value in a form that means the same outside its own trace. */
export type Level = number | string;

export function levelOf({ labels }: Pick<Trace, 'labels'>, value: number): Level {
  return labels && value < 0 ? labels[-1 - value] : value;
}

/** Gives each distinct label its negative value. */
export class LabelTable {
  readonly labels: string[] = [];
  characters = 0;
  readonly #values = new Map<string, number>();

  valueFor(level: Level): number {
    if (typeof level === 'number') return level;
    let value = this.#values.get(level);
    if (value === undefined) {
      value = -this.labels.push(level);
      this.#values.set(level, value);
      this.characters += level.length;
    }
    return value;
  }

  /** Rewrites, in place, values that refer to other labels so that they refer to these. */
  adopt(values: Float64Array, from: Pick<Trace, 'labels'>): void {
    if (from.labels) values.forEach((value, index) => (values[index] = this.valueFor(levelOf(from, value))));
  }
}

/** One trace from its consecutive parts. */
export function joinTraces(parts: readonly Trace[]): Trace {
  const length = parts.reduce((total, part) => total + part.times.length, 0);
  const times = new Float64Array(length);
  const values = new Float64Array(length);
  const table = new LabelTable();
  let offset = 0;
  for (const part of parts) {
    times.set(part.times, offset);
    values.set(part.values, offset);
    table.adopt(values.subarray(offset, offset + part.times.length), part);
    offset += part.times.length;
  }
  return table.labels.length > 0 ? { times, values, labels: table.labels } : { times, values };
}
