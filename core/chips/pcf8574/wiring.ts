import { tabulate } from '../../base/numbers.ts';
import { LOW } from '../../sim/logic.ts';
import type { Adapter } from '../chip.ts';
import { evidenceOf } from '../hd44780/initial-state.ts';
import type { Access } from '../hd44780/traffic.ts';
import { followPins, type PinTraces } from '../initial-state.ts';
import { arrangements } from '../recognition/data-order.ts';

/** Bits of the port. `data` is D4 to D7, and RW is left out where it is tied low. */
interface Wiring {
  e: number;
  rs: number;
  rw?: number;
  data: readonly number[];
}

interface PortState {
  tick: number;
  port: number;
}

/** Its `port` is that up to the fall of E. */
type Pulse = PortState & { atRise: number };

const BITS = tabulate(8, (bit) => bit);
/** The two that nearly all backpacks have, the commoner first. */
const USUAL_WIRINGS: readonly Wiring[] = [
  { rs: 0, rw: 1, e: 2, data: [4, 5, 6, 7] },
  { rs: 6, rw: 5, e: 4, data: [0, 1, 2, 3] },
];
/** In bits of evidence: how much likelier a usual wiring is than any other, and data lines in order than shuffled. */
const USUAL_ODDS = 8;
const ORDERED_ODDS = 4;
/** A wiring that leads by less may be the wrong one. */
const MIN_LEAD = 4;
const PULSES_JUDGED = 400;

function portStates(outputs: PinTraces): PortState[] {
  const states: PortState[] = [];
  followPins(
    BITS.map((bit) => outputs[`P${bit}`] ?? LOW),
    { step: (tick, port) => void states.push({ tick, port }) },
  );
  return states;
}

/** E falls once for each nibble, and alone, since the data must hold. */
function findEnable(states: readonly PortState[]): number {
  const falls = BITS.map(
    (bit) =>
      states.filter(
        ({ port }, index) => index > 0 && (states[index - 1].port ^ port) === 1 << bit && !((port >> bit) & 1),
      ).length,
  );
  return Math.max(...falls) > 0 ? falls.indexOf(Math.max(...falls)) : USUAL_WIRINGS[0].e;
}

function pulsesOn(e: number, states: readonly PortState[]): Pulse[] {
  const pulses: Pulse[] = [];
  let [before, atRise] = [0, 0];
  for (const { tick, port } of states) {
    if (((port & ~before) >> e) & 1) atRise = port;
    if (((before & ~port) >> e) & 1) pulses.push({ tick, port: before, atRise });
    before = port;
  }
  return pulses;
}

/** RS, RW and the backlight keep their level through both halves of a byte, so they seldom hold it for an odd number of pulses. */
function oddRuns(bit: number, pulses: readonly Pulse[]): number {
  const changes = pulses.flatMap(({ port }, index) =>
    index > 0 && ((port ^ pulses[index - 1].port) >> bit) & 1 ? index : [],
  );
  return changes.filter((index, place) => place > 0 && (index - changes[place - 1]) % 2 === 1).length;
}

/** A host must set the data pins high to read them, which tells RW from a backlight. */
function readsWith(bit: number, data: readonly number[], pulses: readonly Pulse[]): boolean {
  const reads = pulses.filter(({ port }) => (port >> bit) & 1);
  return reads.length > 0 && reads.every(({ atRise }) => data.every((line) => (atRise >> line) & 1));
}

function candidates(e: number, pulses: readonly Pulse[]): Wiring[] {
  const runs = BITS.map((bit) => oddRuns(bit, pulses));
  const others = BITS.filter((bit) => bit !== e).toSorted((a, b) => runs[b] - runs[a]);
  const mayBeData = others.filter((bit) => 2 * runs[bit] >= runs[others[3]]);
  const found = arrangements(mayBeData, 4).flatMap((data) => {
    const controls = others.filter((bit) => !data.includes(bit));
    const readers = controls.filter((bit) => readsWith(bit, data, pulses));
    return controls.flatMap((rs) => {
      const rw = readers.filter((bit) => bit !== rs);
      return rw.length > 0 ? rw.map((bit) => ({ e, rs, rw: bit, data })) : { e, rs, data };
    });
  });
  return [...USUAL_WIRINGS.filter((usual) => usual.e === e), ...found];
}

function accessesOf({ rs, rw, data }: Wiring, pulses: readonly Pulse[]): Access[] {
  return pulses.map(({ tick, port }) => ({
    tick,
    isData: ((port >> rs) & 1) === 1,
    isRead: rw !== undefined && ((port >> rw) & 1) === 1,
    bits: data.reduce((bits, bit, place) => bits | (((port >> bit) & 1) << (4 + place)), 0),
  }));
}

/** All but RW, which seldom changes the text. */
const linesOf = ({ rs, data }: Wiring): string => [rs, ...data].join();

function oddsOf(wiring: Wiring): number {
  if (USUAL_WIRINGS.some((usual) => usual.e === wiring.e && linesOf(usual) === linesOf(wiring))) return USUAL_ODDS;
  const steps = new Set(wiring.data.slice(1).map((bit, place) => bit - wiring.data[place]));
  return steps.size === 1 ? ORDERED_ODDS : 0;
}

/** Each wiring that the pins' behaviour allows, first the one whose bytes are most like a host's. */
function rankWirings(states: readonly PortState[]): { ranked: { wiring: Wiring; bits: number }[]; pulses: Pulse[] } {
  const e = findEnable(states);
  const pulses = pulsesOn(e, states).slice(0, PULSES_JUDGED);
  const ranked = candidates(e, pulses)
    .map((wiring) => ({ wiring, bits: oddsOf(wiring) + evidenceOf(accessesOf(wiring, pulses), '4').bits }))
    .toSorted((a, b) => b.bits - a.bits);
  return { ranked, pulses };
}

export function likeliestStrobes(states: readonly PortState[]): Access[] {
  const { ranked, pulses } = rankWirings(states);
  return accessesOf(ranked[0].wiring, pulses);
}

export const findWiring: Adapter['findWiring'] = (outputs) => {
  const { ranked } = rankWirings(portStates(outputs));
  const [{ wiring, bits }] = ranked;
  const rival = ranked.find((other) => linesOf(other.wiring) !== linesOf(wiring));
  const { e, rs, rw, data } = wiring;
  const pins = {
    RS: rs,
    ...(rw !== undefined && { RW: rw }),
    E: e,
    D4: data[0],
    D5: data[1],
    D6: data[2],
    D7: data[3],
  };
  const inputs = Object.fromEntries(Object.entries(pins).map(([pin, bit]) => [pin, `P${bit}`]));
  const list = Object.entries(inputs).map(([pin, output]) => `${pin} on ${output}`);
  const doubt =
    rival && bits - rival.bits < MIN_LEAD
      ? ' Another wiring fits almost as well; capture from power-up to be sure.'
      : '';
  return {
    inputs,
    assumed: [
      `From the traffic, the backpack has ${list.join(', ')}${rw === undefined ? ', and is never read' : ''}.${doubt}`,
    ],
  };
};
