import { abbreviateNames } from '../names.ts';
import type { Design } from './design.ts';
import type { BenchGlass } from './glass.ts';
import type { WireDesign } from './netlist.ts';

export interface Block {
  name: string;
  /** The part's type, or a word on the host or the glass. */
  kind: string;
  /** Where the bench's text declares it. */
  line: number | null;
  /** Such as "CS = GND". */
  ties: string[];
}

/** All the wires from one block to another, by their indices in `blocks`. */
export interface Link {
  from: number;
  to: number;
  label: string;
  count: number;
}

export interface Schematic {
  blocks: Block[];
  links: Link[];
}

export function schematicOf(design: Design, glass: BenchGlass | undefined): Schematic {
  const parts = [...design.parts.values()];
  const { wires } = design;
  const blocks: Block[] = parts.map(({ name, typeName, at, pins }) => {
    const tied = Map.groupBy(
      [...pins.values()].filter(({ wire }) => wire.railVolts !== undefined),
      ({ wire }) => wire.name,
    );
    const ties = [...tied].map(
      ([rail, group]) => `${abbreviateNames(group.map((pin) => pin.name)).join(' ')} = ${rail}`,
    );
    return { name, kind: typeName, line: at.line, ties };
  });
  const add = (name: string, kind: string): number => blocks.push({ name, kind, line: null, ties: [] }) - 1;
  const host = wires.some((wire) => wire.host) ? add('Host', 'stimulus') : -1;
  const panel = glass ? add('Glass', `${glass.layout.kind}, ${glass.com.length}×${glass.seg.length}`) : -1;
  const onGlass = new Set([...(glass?.com ?? []), ...(glass?.seg ?? [])]);

  const hops = wires.flatMap((wire: WireDesign) => {
    const pinBlocks = wire.pins
      .toSorted((a, b) => Number(a.spec.direction === 'in') - Number(b.spec.direction === 'in'))
      .map(({ part }) => parts.indexOf(part));
    const [from, ...rest] = new Set([
      ...(wire.host ? [host] : []),
      ...pinBlocks,
      ...(onGlass.has(wire) ? [panel] : []),
    ]);
    return wire.railVolts === undefined
      ? rest.map((to) => ({ from, to, name: wire.isDeclared ? wire.name : wire.pins[0].name }))
      : [];
  });
  const links = [...Map.groupBy(hops, ({ from, to }) => `${from} ${to}`).values()].map((group) => ({
    from: group[0].from,
    to: group[0].to,
    label: abbreviateNames(group.map(({ name }) => name)).join(' '),
    count: group.length,
  }));
  return { blocks, links };
}
