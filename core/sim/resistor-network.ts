import { sum } from '../base/numbers.ts';
import type { Kernel } from './kernel.ts';
import type { Net } from './net.ts';

/** Stands for a switch that has no resistance of its own. */
const MIN_OHMS = 1e-3;
/** Enough for any meter, and few enough that a divider of round values gives a round voltage. */
const DIGITS = 14;

interface Branch {
  from: Net;
  to: Net;
  ohms: number;
}

/** A net whose voltage is to be found: its conductance to the sources, the current that they give, and its neighbours. */
interface Node {
  siemens: number;
  amperes: number;
  neighbours: Map<Node, number>;
  volts: number;
}

function addConductance(from: Node, to: Node, siemens: number): void {
  from.neighbours.set(to, (from.neighbours.get(to) ?? 0) + siemens);
}

function addSource(node: Node, volts: number, ohms: number): void {
  node.siemens += 1 / ohms;
  node.amperes += volts / ohms;
}

/** By the star-mesh transform, which subtracts nothing and so stays exact from milliohms to teraohms. */
function solveNodes(nodes: Node[]): void {
  const totalOf = (node: Node): number => node.siemens + sum([...node.neighbours.values()]);
  for (const node of nodes) {
    const total = totalOf(node);
    for (const [neighbour, siemens] of node.neighbours) {
      const share = siemens / total;
      neighbour.neighbours.delete(node);
      neighbour.siemens += share * node.siemens;
      neighbour.amperes += share * node.amperes;
      for (const [other, theirs] of node.neighbours)
        if (other !== neighbour) addConductance(neighbour, other, share * theirs);
    }
  }
  // A group with no source comes to 0/0, the NaN of a floating net.
  for (const node of nodes.toReversed()) {
    let { amperes } = node;
    for (const [neighbour, siemens] of node.neighbours) amperes += siemens * neighbour.volts;
    node.volts = amperes / totalOf(node);
  }
}

/** Finds the voltages of the nets that resistors join, and of those that feed them through closed switches. */
export class ResistorNetwork {
  readonly #kernel: Kernel;
  readonly #resistors: Branch[] = [];
  readonly #volts = new Map<Net, number>();
  #solvedInRound = -1;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  addResistor(from: Net, to: Net, ohms: number): void {
    this.#resistors.push({ from, to, ohms });
    this.#include(from);
    this.#include(to);
  }

  /** For a net that is taking its new value. All the others that move with it then do so in the same round. */
  voltsOf(net: Net): number {
    if (this.#solvedInRound !== this.#kernel.round) this.#solve();
    return this.#volts.get(net) ?? Number.NaN;
  }

  #include(net: Net): void {
    if (net.network) return;
    net.network = this;
    this.#volts.set(net, Number.NaN);
  }

  #solve(): void {
    this.#solvedInRound = this.#kernel.round;
    const branches = [...this.#resistors];
    const nodes = new Map<Net, Node>();
    // The loop also visits the nets that it includes on its way.
    for (const net of this.#volts.keys()) {
      const node: Node = { siemens: 0, amperes: 0, neighbours: new Map(), volts: Number.NaN };
      let stiffVolts = Number.NaN;
      for (const { source, switchOhms, volts, ohms } of net.drivers) {
        if (source) {
          this.#include(source);
          branches.push({ from: source, to: net, ohms: Math.max(switchOhms, MIN_OHMS) });
        } else if (Number.isNaN(volts)) continue;
        else if (ohms === 0) stiffVolts = volts;
        else addSource(node, volts, ohms);
      }
      this.#volts.set(net, stiffVolts);
      if (Number.isNaN(stiffVolts)) nodes.set(net, node);
    }
    const join = (near: Net, far: Net, ohms: number): void => {
      const [node, neighbour] = [nodes.get(near), nodes.get(far)];
      if (!node || near === far) return;
      if (neighbour) addConductance(node, neighbour, 1 / ohms);
      else addSource(node, this.voltsOf(far), ohms);
    };
    for (const { from, to, ohms } of branches) {
      join(from, to, ohms);
      join(to, from, ohms);
    }
    solveNodes([...nodes.values()]);
    for (const [net, { volts }] of nodes) this.#volts.set(net, Number(volts.toPrecision(DIGITS)));
    for (const [net, volts] of this.#volts) if (!Object.is(volts, net.volts)) net.touch();
  }
}
