import type { Capture, Channel } from '../capture/capture.ts';
import { logicWires } from '../capture/wires.ts';
import { expandNames, suggestName } from '../names.ts';
import { floorIndex } from '../numbers.ts';
import { nanoseconds } from '../sim/logic.ts';
import type { Design } from './design.ts';
import type { WireDesign } from './netlist.ts';
import type { BenchNode } from './node.ts';
import { claim, type Action } from './pin-steps.ts';

export type OpenCapture = (name: string, at: BenchNode) => Capture;

/** `tb.dut.d[3]`, `/D3` and `D3_n` all reduce to `d3`. */
function bareName(name: string): string {
  return (name.split('.').at(-1) ?? '')
    .toLowerCase()
    .replace(/^[~/!#]|[#*]$|_n$/g, '')
    .replaceAll(/[[\]\s_]/g, '');
}

/** The channel with that whole name, or else the one with it in any scope and case. Aliases of one signal agree. */
export function findChannel(channels: readonly Channel[], name: string, at: BenchNode): Channel | undefined {
  const exact = channels.filter((channel) => channel.name.toLowerCase() === name.toLowerCase());
  const [first, ...others] =
    exact.length > 0 ? exact : channels.filter((channel) => bareName(channel.name) === bareName(name));
  const isSame = ({ times, values }: Channel): boolean =>
    times.length === first.times.length &&
    times.every((time, index) => time === first.times[index] && values[index] === first.values[index]);
  const rival = others.find((other) => !isSame(other));
  if (rival)
    at.fail(`both "${first.name}" and "${rival.name}" could be ${name}. Map it to one of them (--map PIN=CHANNEL).`);
  return first;
}

function matchWires(
  design: Design,
  channels: Channel[],
  node: BenchNode,
  map: BenchNode | undefined,
): Map<WireDesign, Channel> {
  const matched = new Map<WireDesign, Channel>();
  for (const { key, at, value } of map?.entries() ?? []) {
    const wires = expandNames(key).map((name) => design.wire(name, at));
    const names = wires.length === 1 ? [value.text()] : value.names();
    if (names.length !== wires.length) at.fail(`${wires.length} pins cannot be mapped to ${names.length} channels.`);
    wires.forEach((wire, index) => {
      const channel = findChannel(channels, names[index], value);
      const suggestion = channel
        ? ''
        : suggestName(
            names[index],
            channels.map(({ name }) => name),
          );
      matched.set(wire, channel ?? value.fail(`the capture has no logic channel "${names[index]}". ${suggestion}`));
    });
  }
  const taken = new Set(matched.values());
  const free = channels.filter((channel) => !taken.has(channel));
  const isInput = ({ pins, railVolts }: WireDesign): boolean =>
    railVolts === undefined && pins.every(({ spec }) => spec.direction !== 'out' && !spec.isAnalog && !spec.isOptional);
  const inputs = design.wires.filter(isInput);
  for (const wire of inputs.filter((input) => !matched.has(input))) {
    const channel = findChannel(free, wire.name, node);
    if (channel) matched.set(wire, channel);
  }
  if (matched.size > 0) return matched;
  const list = (items: { name: string }[]): string =>
    items
      .slice(0, 24)
      .map(({ name }) => name)
      .join(', ') || 'none';
  return node.fail(
    `no channel is named after an input. The inputs are ${list(inputs)}; the logic channels are ${list(channels)}. Map them (--map PIN=CHANNEL).`,
  );
}

/** Plays a capture's logic channels onto the wires of the same names. `start` is its first time. */
export function readReplay(node: BenchNode, design: Design, open: OpenCapture): { action: Action; start: number } {
  const fields = node.isMap ? node.fields(['capture', 'map']) : { capture: node, map: undefined };
  const file = node.need(fields.capture, 'capture');
  const capture = open(file.text(), file);
  const matched = [...matchWires(design, logicWires(capture), node, fields.map)];
  for (const [wire] of matched) claim(wire, 'replay', node);
  const timeOf = (tick: number): number => nanoseconds(tick * capture.tickSeconds);
  const action: Action = function* (circuit) {
    const tracks = matched.map(([wire, { times, values }]) => ({
      driver: circuit.hostDriver(wire),
      times,
      values,
      next: floorIndex(times, capture.start),
    }));
    for (let tick = capture.start; ;) {
      let upcoming = Infinity;
      for (const track of tracks) {
        while (track.times[track.next] <= tick) track.driver?.set(track.values[track.next++]);
        upcoming = Math.min(upcoming, track.times[track.next] ?? Infinity);
      }
      const wait = timeOf(Math.min(upcoming, capture.end)) - timeOf(tick);
      if (wait > 0) yield wait;
      if (upcoming === Infinity) return;
      tick = upcoming;
    }
  };
  return { action, start: timeOf(capture.start) };
}
