import { abbreviateNames } from '../../core/base/names.ts';
import { levelName } from '../../core/sim/logic.ts';
import { pinsOf, type OptionValue, type PartType, type PinSpec } from '../../core/sim/part-type.ts';
import { table } from './markdown.ts';

/** The sets of options that one table covers, such as one for each of a chip's buses. */
export type Variants = readonly Record<string, OptionValue>[];

const stemOf = (name: string): string => name.replace(/\d+$/, '');

/** Numbered names stand together, as ranges. */
export function listNames(names: readonly string[]): string {
  return [...Map.groupBy(names, stemOf).values()]
    .flatMap(abbreviateNames)
    .join(', ')
    .replaceAll(/(\w+?)(\d+)\.\./g, '$1$2–$1');
}

function kindOf({ direction, isAnalog, isDriveOnly, rail }: PinSpec): string {
  if (rail) return 'Supply';
  if (isAnalog) return { in: 'Analog input', out: 'Analog output', shared: 'Analog, shared' }[direction];
  if (isDriveOnly) return 'Output that can float';
  return { in: 'Input', out: 'Output', shared: 'Input and output' }[direction];
}

function restOf({ rest, isPulled }: PinSpec): string {
  if (rest === undefined) return '';
  return isPulled ? `Pulled ${levelName(rest)}` : `Rests ${levelName(rest)}`;
}

export function pinTable(type: PartType, variants: Variants): string {
  const allPins = new Map(variants.flatMap((options) => pinsOf(type, options)));
  const groups = Map.groupBy(allPins, ([name, pin]) =>
    // Pins with other names keep their own row, so that it is clear which name is whose.
    [kindOf(pin), restOf(pin), pin.isOptional, pin.aliases?.length ? stemOf(name) : ''].join(),
  );
  const rows = [...groups.values()].map((pins) => {
    const [, pin] = pins[0];
    return [
      listNames(pins.map(([name]) => name)),
      kindOf(pin) + (pin.isOptional ? ', optional' : ''),
      restOf(pin),
      listNames(pins.flatMap(([, { aliases = [] }]) => aliases)),
    ];
  });
  return table(['Pins', 'Kind', 'If unwired', 'Also found as'], rows);
}
