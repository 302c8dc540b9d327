import type { Trace } from '../capture/capture.ts';
import type { Chip } from '../chips/chip.ts';
import type { PinTraces } from '../chips/initial-state.ts';
import type { Clocking, PinLines } from '../protocols/clocking.ts';
import { HIGH, LOW } from '../sim/logic.ts';
import { pinsOf, strobesOf, type Options } from '../sim/part-type.ts';
import { TICK_SECONDS } from '../sim/time.ts';
import type { TimingRule } from '../sim/timing/rules.ts';
import type { Excerpt } from './trial.ts';

/** Where a chip does not say how it is clocked, its limits on data do. */
export function clockingOf(chip: Chip, options: Options, timing: readonly TimingRule[]): Clocking | undefined {
  if (chip.replay?.clocking) return chip.replay.clocking;
  const [first, ...others] = ['data-hold', 'data-setup']
    .map((name) => timing.flatMap((rule) => (rule.rule === name && 'pins' in rule && 'edge' in rule ? rule : [])))
    .find(({ length }) => length > 0) ?? [undefined];
  if (!first) return undefined;
  const strobes = strobesOf(chip, options);
  // The bus is the chip's while its other strobe, for reading, is active.
  const idle = Object.entries(strobes).flatMap(([pin, strobe]) =>
    pin === first.edge[0] || !strobe ? [] : [[pin, 1 - strobe.active] as const],
  );
  const selects = [first, ...others].map((rule) => ({
    ...strobes[first.edge[0]]?.select,
    ...rule?.when,
    ...Object.fromEntries(idle),
  }));
  return { edge: first.edge, data: first.pins, selects };
}

/** A pin with no trace is at its rest level. */
export function linesOf(chip: Chip, options: Options, pins: PinTraces): PinLines {
  const rests = pinsOf(chip, options).map(([pin, { rest }]): [string, number] => [pin, rest === LOW ? LOW : HIGH]);
  return { ...Object.fromEntries(rests), ...pins };
}

export const isMoving = (trace: Trace | undefined): boolean => trace !== undefined && trace.times.length > 2;

export const sampleTicksOf = ({ resolution = 0, tickSeconds }: Excerpt): number =>
  (resolution * TICK_SECONDS) / tickSeconds;
