import { expandNames } from '../../core/base/names.ts';
import { tabulate } from '../../core/base/numbers.ts';
import { formatSI, formatSignificant } from '../../core/base/units.ts';
import type { Electrical, Voltage } from '../../core/sim/electrical/limits.ts';
import { levelName } from '../../core/sim/logic.ts';
import { electricalOf, pinsOf, type OptionValue, type PartType } from '../../core/sim/part-type.ts';
import { describeRule, type TimingRule } from '../../core/sim/timing/rules.ts';
import { code, table } from './markdown.ts';
import { listNames, type Variants } from './pins.ts';

type Options = Record<string, OptionValue>;
type Row = { labels: string[]; value: string };

const USUAL_SUPPLY = 5;

const volts = (value: number): string => `${formatSignificant(value)} V`;
const range = (ends: readonly Voltage[]): string => ends.map(formatVoltage).join(' to ');

function formatVoltage(voltage: Voltage): string {
  if (typeof voltage === 'number') return volts(voltage);
  const { share, plus } = voltage;
  const base = share === 0 ? 'VSS' : share === 1 ? 'VDD' : `${formatSignificant(share * 100)}% of VDD`;
  return plus === 0 ? base : `${base} ${plus < 0 ? '−' : '+'} ${volts(Math.abs(plus))}`;
}

function inputRows(pins: string, { vil, vih, inputRating }: Partial<Electrical>): Row[] {
  const isRated = inputRating?.every((end) => typeof end !== 'number' || Number.isFinite(end));
  return [
    [`${pins}, low up to`, vil !== undefined && formatVoltage(vil)] as const,
    [`${pins}, high from`, vih !== undefined && formatVoltage(vih)] as const,
    [`${pins}, absolute maximum`, isRated && inputRating && range(inputRating)] as const,
  ].flatMap(([label, value]) => (value ? { labels: [label], value } : []));
}

function voltageRows(type: PartType, supply: number, options: Options): Row[] {
  const electrical = electricalOf(type, supply, options);
  const exceptions = Map.groupBy(pinsOf(type, options), ([, pin]) => JSON.stringify(pin.electrical));
  return [
    ...(type.supply ? [{ labels: ['Supply, operating'], value: range(type.supply) }] : []),
    ...(electrical.supplyRating
      ? [{ labels: ['Supply, absolute maximum'], value: range(electrical.supplyRating) }]
      : []),
    ...inputRows('Inputs', electrical),
    ...[...exceptions.values()].flatMap((pins) =>
      inputRows(listNames(pins.map(([name]) => name)), pins[0][1].electrical ?? {}),
    ),
  ];
}

function timingRow(rule: TimingRule): Row {
  const pins = 'pins' in rule ? listNames(expandNames(rule.pins)) : '';
  if (rule.kind === 'stable')
    return { labels: [code(rule.rule), `${pins} while ${rule.pin} is ${levelName(rule.level)}`], value: 'steady' };

  const { quantity } = describeRule(rule, pins);
  const edge = 'edge' in rule && pins ? `, ${rule.edge[0]} ${rule.edge[1] === 'rise' ? 'rising' : 'falling'}` : '';
  const value = 'min' in rule ? `≥ ${formatSI(rule.min / 1e9, 's')}` : `≤ ${formatSI(rule.max / 1e9, 's')}`;
  return {
    labels: [
      code(rule.rule),
      quantity.replace(/^the time from /, '').replace(/^./, (first) => first.toUpperCase()) + edge,
    ],
    value,
  };
}

function timingRows({ timing = [] }: PartType, supply: number, options: Options): Row[] {
  return (typeof timing === 'function' ? timing(supply, options) : timing).map(timingRow);
}

const withoutRepeats = (rows: Row[]): Row[] => [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];

/** A column for each range of supplies that has limits of its own, found by trying every tenth of a volt. */
function tableBySupply(
  type: PartType,
  variants: Variants,
  headings: string[],
  rowsOf: (type: PartType, supply: number, options: Options) => Row[],
): string {
  const rowsAt = (supply: number): Row[] =>
    withoutRepeats(variants.flatMap((options) => rowsOf(type, supply, options)));
  const [lowest, highest] = (type.supply ?? [USUAL_SUPPLY, USUAL_SUPPLY]).map((end) => Math.round(end * 10));
  const supplies = tabulate(highest - lowest + 1, (step) => (lowest + step) / 10);
  const bands = [...Map.groupBy(supplies, (supply) => JSON.stringify(rowsAt(supply))).values()].map(([from]) => from);
  const columns = bands.map(rowsAt);
  return table(
    [...headings, ...bands.map((from) => (bands.length > 1 ? `From ${volts(from)}` : 'Limit'))],
    columns[0].map(({ labels }, row) => [...labels, ...columns.map((column) => column[row].value)]),
  );
}

export const voltageTable = (type: PartType, variants: Variants): string =>
  tableBySupply(type, variants, ['Voltage'], voltageRows);

export const timingTable = (type: PartType, variants: Variants): string =>
  tableBySupply(type, variants, ['Rule', 'Checks'], timingRows);
