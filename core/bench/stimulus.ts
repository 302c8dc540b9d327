import { expandNames } from '../base/names.ts';
import type { BenchNode } from '../base/yaml-node.ts';
import { PART_TYPES } from '../chips/registry.ts';
import { Port, type OpenFile, type Protocol, type Script } from '../protocols/host.ts';
import { drivingPin, isAnalogWire, type PartDesign } from '../sim/netlist.ts';
import type { PartType } from '../sim/part-type.ts';
import type { Circuit } from './circuit.ts';
import type { Design } from './design.ts';
import type { BenchGlass } from './glass.ts';
import { checkRunSize, ownEvents } from './limits.ts';
import { PIN_STEPS, readDuration, type Action } from './pin-steps.ts';
import { readReplay, type OpenCapture, type Replay } from './replay-step.ts';

const protocolOf = ({ typeName }: PartDesign): Protocol | undefined => PART_TYPES[typeName].protocol;

export const FLOW_STEPS = {
  to: 'Address this part, or these parts together, in the steps that follow.',
  timing: "Change the host's timing for the steps that follow.",
  repeat: 'Run steps several times: { times, steps }.',
  replay:
    'Play a capture onto the wires of the same names: a file, or { capture, map, resolution, from, to, assumed, crossed }.',
};

interface Step {
  at: BenchNode;
  action: Action;
}

/** The host's script, read and checked. Reading it also marks the wires that the host drives. */
export class Stimulus {
  /** The time at which the run begins: a capture's own, if the script opens with one. */
  start = 0;
  /** The coarsest sample period among the captures that it replays, in ticks. */
  resolution = 0;
  readonly replays: Replay[] = [];
  /** The host's own logic supply, if the bench gives it. */
  readonly supply: number | undefined;
  /** How long its replays take, which tells how far a run has come. */
  replayedTicks = 0;
  /** The step under way, for an error that stops the run. */
  current: BenchNode | undefined;
  readonly #steps: Step[];
  readonly #design: Design;
  readonly #glass: BenchGlass | undefined;
  readonly #openFile: OpenFile;
  readonly #openCapture: OpenCapture;
  /** Parts of one type share their timing, as they share a bus. */
  readonly #timings = new Map<PartType, Record<string, number>>();
  #targets: PartDesign[];
  #actionsRead = 0;
  /** How often the steps that are being read will run. */
  #passes = 1;

  constructor(
    { stimulus, host }: { stimulus?: BenchNode; host?: BenchNode },
    design: Design,
    glass: BenchGlass | undefined,
    openFile: OpenFile,
    openCapture: OpenCapture,
  ) {
    this.#design = design;
    this.#glass = glass;
    this.#openFile = openFile;
    this.#openCapture = openCapture;
    this.#targets = [...design.parts.values()].filter(protocolOf).slice(0, 1);
    this.supply = host?.fields(['supply']).supply?.quantity('V', 0.001, 1000);
    this.#steps = stimulus ? this.#readSteps(stimulus) : [];
  }

  script(circuit: Circuit): Script {
    return this.#perform(this.#steps, circuit);
  }

  *#perform(steps: Step[], circuit: Circuit): Script {
    for (const { at, action } of steps) {
      this.current = at;
      yield* action(circuit);
    }
  }

  #readSteps(node: BenchNode): Step[] {
    return node.items().flatMap((item) => {
      // A step that takes no value may be written as a bare word.
      const [first, second] = item.isMap ? item.entries() : [{ key: item.text(), at: item, value: item.blank() }];
      if (!first || second) item.fail('each step is one "name: value". Start the next one on its own line, with "- ".');
      const action = this.#readStep(first.key, first.at, first.value);
      if (action) this.#actionsRead++;
      return action ? { at: item, action } : [];
    });
  }

  #readStep(key: string, at: BenchNode, value: BenchNode): Action | undefined {
    const target = this.#targets.at(0);
    const hostSteps = (target && protocolOf(target)?.steps) ?? {};
    const name = at.choose(
      key,
      Object.keys({ ...hostSteps, ...PIN_STEPS, ...FLOW_STEPS }),
      target ? `step for ${target.typeName}` : 'step',
    );
    if (Object.hasOwn(PIN_STEPS, name)) return PIN_STEPS[name].read(value, this.#design);
    if (name === 'repeat') return this.#readRepeat(value);
    if (name === 'replay') {
      const replay = readReplay(value, this.#design, this.#openCapture);
      const { action, start, length, resolution } = replay;
      this.replays.push(replay);
      this.resolution = Math.max(this.resolution, resolution);
      this.replayedTicks += length;
      if (this.#actionsRead === 0) this.start = start;
      return action;
    }
    if (name === 'to') this.#readTargets(value);
    else if (name === 'timing') this.#readTiming(value);
    else return this.#readHostStep(name, value);
    return undefined;
  }

  #readTargets(node: BenchNode): void {
    const targets = node.names().map((name) => this.#design.part(name, node));
    if (targets.length === 0) node.fail('"to" needs the name of a part.');
    const odd = targets.find((target) => !protocolOf(target) || protocolOf(target) !== protocolOf(targets[0]));
    if (odd)
      node.fail(
        protocolOf(odd)
          ? 'parts addressed together must be of one type.'
          : `${odd.name} takes no host steps. Drive its pins with "set".`,
      );
    this.#targets = targets;
  }

  #timingOf(part: PartDesign): Record<string, number> {
    return this.#timings.get(part.type) ?? protocolOf(part)?.timing ?? {};
  }

  #readTiming(node: BenchNode): void {
    const target = this.#targets.at(0) ?? node.fail('no part in this bench takes host steps.');
    const timing = { ...this.#timingOf(target) };
    for (const [key, value] of Object.entries(node.fields(Object.keys(timing))))
      if (value) timing[key] = readDuration(value);
    this.#timings.set(target.type, timing);
  }

  #readRepeat(node: BenchNode): Action {
    const fields = node.fields(['times', 'steps']);
    const times = node.need(fields.times, 'times').integer(0, 1e7);
    const outerPasses = this.#passes;
    const passes = (this.#passes *= times);
    const steps = this.#readSteps(node.need(fields.steps, 'steps'));
    this.#passes = outerPasses;
    const perform = (circuit: Circuit): Script => this.#perform(steps, circuit);
    return function* (circuit) {
      for (let pass = 0; pass < times; pass++) {
        const [began, before] = [circuit.kernel.now, ownEvents(circuit.kernel)];
        yield* perform(circuit);
        if (circuit.kernel.now === began && pass > 0)
          node.fail('these steps take no time, so repeating them does nothing. Add a wait.');
        // The first pass may have to wait for a chip to power up.
        if (pass === 1)
          checkRunSize(node, passes * (circuit.kernel.now - began), passes * (ownEvents(circuit.kernel) - before));
      }
    };
  }

  #readHostStep(name: string, node: BenchNode): Action {
    const targets = this.#targets;
    const { pins = '', steps = {} } = protocolOf(targets[0]) ?? {};
    // The host rests every chip of this type, so that one not addressed yet is deselected rather than floating.
    for (const part of [...this.#design.parts.values()].filter(({ type }) => type === targets[0].type)) {
      const wires = expandNames(pins).flatMap((pin) => part.pins.get(pin)?.wire ?? []);
      for (const wire of wires) if (!drivingPin(wire) && !isAnalogWire(wire)) wire.host ??= 'logic';
    }
    const glass = (at: BenchNode): BenchGlass => this.#glass ?? at.fail('there is no "glass" to show this on.');
    const run = steps[name].read(node, { targets, timing: this.#timingOf(targets[0]), glass, open: this.#openFile });
    return (circuit) => run(targets.map((part) => new Port(part, circuit)));
  }
}
