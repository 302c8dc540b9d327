import type { Capture } from '../capture/capture.ts';
import { InputError } from '../errors.ts';
import type { SourceFile } from '../formats/source-file.ts';
import { suggestName } from '../names.ts';
import type { OpenFile } from './circuit.ts';
import { DEFAULT_SUPPLY, Design } from './design.ts';
import { BenchGlass } from './glass.ts';
import { LIMITS } from './limits.ts';
import { parseBenchText, type BenchNode } from './node.ts';
import { readDuration } from './pin-steps.ts';
import { Stimulus } from './stimulus.ts';

export const BENCH_KEYS = [
  '$schema',
  'name',
  'description',
  'params',
  'parts',
  'wires',
  'glass',
  'stimulus',
  'duration',
  'mode',
  'curves',
] as const;

/** A bench's text with everything that it refers to. */
export interface BenchSource {
  /** What messages call it. */
  name: string;
  text: string;
  files?: ReadonlyMap<string, SourceFile>;
  captures?: ReadonlyMap<string, Capture>;
}

export interface ReadBench {
  root: BenchNode;
  design: Design;
  glass: BenchGlass | undefined;
  stimulus: Stimulus;
  /** The least time to run, in ticks. */
  duration: number;
  open: OpenFile;
}

function lookUp<Item>(
  items: ReadonlyMap<string, Item> = new Map(),
  what: string,
): (name: string, at: BenchNode) => Item {
  return (name, at) =>
    items.get(name) ??
    at.fail(
      `the project has no ${what} "${name}". ${items.size > 0 ? suggestName(name, [...items.keys()]) : 'Add it first.'}`,
    );
}

/** Checks a whole bench without running it. */
export function readBench({ name, text, files, captures }: BenchSource): ReadBench {
  if (text.length > LIMITS.textBytes)
    throw new InputError(`a bench may be at most ${LIMITS.textBytes / 2 ** 20} MiB of text.`, { file: name });
  const { root } = parseBenchText(text, name);
  const fields = root.fields(BENCH_KEYS);
  const supply =
    fields.params
      ?.entries()
      .find(({ key }) => key === 'supply')
      ?.value.quantity('V', 0.001, 1000) ?? DEFAULT_SUPPLY;
  const open = lookUp(files, 'attached file');
  const design = new Design(root.need(fields.parts, 'parts'), fields.wires, supply);
  const glass = fields.glass && new BenchGlass(fields.glass, design, open);
  const stimulus = new Stimulus(fields.stimulus, design, glass, lookUp(captures, 'capture'));
  return { root, design, glass, stimulus, duration: fields.duration ? readDuration(fields.duration) : 0, open };
}
