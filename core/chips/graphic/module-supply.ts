import type { LcdSupply } from '../../sim/lcd-supply.ts';
import type { OptionSpec } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import { vlcdOption } from '../options.ts';

/** For a module whose LCD voltage and bias are set by resistors on its board, and not by commands. */
export function moduleSupplyOptions(vlcdHelp: string, usualBias: number): Record<string, OptionSpec> {
  return {
    vlcd: vlcdOption(vlcdHelp),
    bias: {
      kind: 'quantity',
      unit: '',
      min: 4,
      max: 20,
      default: usualBias,
      help: "The b of the 1/b bias that the module's resistors set.",
    },
  };
}

/** What those options give. A voltage that the user gave must be in `range`. */
export function moduleSupply(
  part: Part,
  { usualVolts, duty, range }: { usualVolts: number; duty: number; range: readonly [number, number] },
): LcdSupply {
  const isAssumed = part.option('vlcd') === undefined;
  const volts = isAssumed ? usualVolts : part.number('vlcd');
  if (!isAssumed) part.checkRange('lcd-supply-range', 'the LCD voltage', volts, range, 'V', 'warning');
  return { volts, bias: part.number('bias'), duty, isAssumed };
}
