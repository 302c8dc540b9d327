import { Driver } from '../sim/driver.ts';
import { vddPlus, vssPlus, type Electrical } from '../sim/electrical/limits.ts';
import { Rails } from '../sim/electrical/rails.ts';
import { thresholded } from '../sim/electrical/thresholds.ts';
import { HIGH, LOW, Z } from '../sim/logic.ts';
import { Net, type Reader } from '../sim/net.ts';
import type { PartDesign, PinDesign, WireDesign } from '../sim/netlist.ts';
import type { Connection } from '../sim/part.ts';
import { withoutSpikes } from '../sim/spike-filter.ts';

const isWired = (wire: WireDesign): boolean => wire.isDeclared || wire.host !== undefined;

/** The bus of the port expander that drives a wire, if one does. */
function expanderBusOf({ pins }: WireDesign): WireDesign | undefined {
  return pins.flatMap(({ spec, part }) => (spec.expands && part.pins.get(spec.expands)?.wire) || []).at(0);
}

export function railsOf({ supply, pins }: PartDesign, netOf: (wire: WireDesign) => Net): Rails {
  const [high, low] = ['high', 'low'].map((side) => {
    const pin = [...pins.values()].find(({ spec, wire }) => spec.rail === side && isWired(wire));
    return pin && netOf(pin.wire);
  });
  return new Rails(supply, high, low);
}

/** A pin that is tied to GND or VDD has the level that was meant, even if the voltage does not suit it. */
function tied({ kernel, name }: Net, volts: number): Net {
  const driver = new Driver(new Net(kernel, name, false), true);
  driver.levels = { name: `the ${name} rail`, rails: new Rails(volts), vol: vssPlus(0), voh: vddPlus(0) };
  driver.set(volts > 0 ? HIGH : LOW);
  return driver.net;
}

/** What a pin sees of its wire. `readers` gains any that must run at the start. */
export function connect(
  { spec, wire }: PinDesign,
  onWire: Net,
  partLimits: Electrical,
  rails: Rails,
  readers: Reader[],
): Connection {
  const limits = spec.electrical ? { ...partLimits, ...spec.electrical } : partLimits;
  const expanderBus = expanderBusOf(wire);
  const connection: Connection = {
    spec,
    limits,
    net: onWire,
    isWired: isWired(wire),
    isReplayed: (expanderBus ?? wire).host === 'replay',
    isExpanded: expanderBus !== undefined,
    isOnGlass: wire.isOnGlass,
  };
  if (spec.isAnalog) return connection;
  if (wire.railVolts !== undefined) connection.net = tied(onWire, wire.railVolts);
  else if (onWire.isAnalog) {
    const { net, reader } = thresholded(onWire, limits, rails, spec.isPulled ? (spec.rest ?? Z) : Z);
    readers.push(reader);
    [connection.net, connection.analog] = [net, onWire];
  }
  // A capture whose samples are longer than any spike holds none.
  const mayHaveSpikes = (longest: number): boolean =>
    wire.host !== 'replay' || connection.net.kernel.resolution <= longest;
  if (spec.longestSpike && mayHaveSpikes(spec.longestSpike))
    connection.filtered = withoutSpikes(connection.net, spec.longestSpike);
  return connection;
}
