import { extent } from '../base/numbers.ts';
import { parseQuantity } from '../base/units.ts';
import { readBenchGlass, type BenchSource } from '../bench/bench.ts';
import { paramsOf } from '../bench/params.ts';
import type { GlassReport } from '../bench/run.ts';
import type { CaptureReader } from '../capture/reader.ts';
import type { PanelVoltages } from '../panel/integrate.ts';
import { distinctShades } from '../panel/thresholds.ts';
import { DEFAULT_SUPPLY } from '../sim/netlist.ts';
import type { IdealGlass } from './real-glass.ts';

/** A bench of parts and wires as real glass takes it. Off and on are the lowest and highest voltage in its picture. */
export function idealCircuit(
  source: BenchSource,
  reader: CaptureReader,
  { span, range }: GlassReport,
  panel: PanelVoltages,
): IdealGlass {
  const { min: off, max: on } = extent(panel.vrms);
  const supply = parseQuantity(paramsOf(source.text, source.name).supply, 'V') ?? DEFAULT_SUPPLY;
  const shades = distinctShades(panel).length;
  return { reader, span, panel, range, off, on, supply, shades, wires: readBenchGlass(source) };
}
