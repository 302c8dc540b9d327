import { InvalidArgumentError, Option } from 'commander';
import { REPLAY_CHIPS } from '../../../core/chips/registry.ts';
import type { CaptureEntry } from '../../../core/project/source.ts';
import type { ReplayRequest } from '../../../core/replay/bench.ts';
import type { ReplayPlan } from '../../../core/replay/identify/plan.ts';
import type { Engine } from '../../engine/engine.ts';
import type { CaptureFlags } from './capture-input.ts';
import { collectPairs, quantityIn } from './flags.ts';

export interface ReplayFlags extends CaptureFlags, Omit<ReplayRequest, 'chip' | 'options'> {
  chip?: string;
  set?: Record<string, string>;
}

export function collectMap(text: string, earlier?: Record<string, string>): Record<string, string> {
  if (!text) throw new InvalidArgumentError('Write it as PIN=CHANNEL,PIN=CHANNEL.');
  return text.split(',').reduce((map, pair) => collectPairs(pair.trim(), map), earlier ?? {});
}

export function chipOption(): Option {
  const option = new Option('--chip <name>', 'the chip to play the capture into').choices(Object.keys(REPLAY_CHIPS));
  // Data sheets and the manual print these names in capitals.
  const choose = option.parseArg;
  return option.argParser((name) => choose?.(name.toLowerCase(), name));
}

/** What may go with `--chip`. */
export function replayOptions(): Option[] {
  return [
    new Option(
      '--map <pin=channel,...>',
      'the channel of any pin; the others are found by name or from the traffic',
    ).argParser(collectMap),
    new Option('--supply <volts>', "the chip's supply (default: 5, or 20 across the glass of stn)").argParser(
      quantityIn('V'),
    ),
    new Option('--glass <size>', 'such as 16x2: characters, digits or columns, by lines or rows'),
    new Option('--resolution <time>', "the instrument's sample period, where the file's tick is finer").argParser(
      quantityIn('s'),
    ),
  ];
}

/** Finds whatever the flags leave open about the chosen capture. */
export function planFor(engine: Engine, { id, name, source }: CaptureEntry, flags: ReplayFlags): Promise<ReplayPlan> {
  const input = { capture: engine.capture(id), source, request: { ...flags, options: flags.set } };
  return engine.jobs.run('planStoredReplay', input, `Reading ${name}`);
}
