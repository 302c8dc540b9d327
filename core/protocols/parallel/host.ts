import { HIGH, LOW } from '../../sim/logic.ts';
import { selectingLevel } from '../decoder.ts';
import { setAll } from '../host-steps.ts';
import type { Port, Script, Timing } from '../host.ts';
import type { ParallelFormat } from './decoder.ts';
import type { ParallelPins } from './pins.ts';

/** The waits before, during and after a pulse of the strobe. */
export const PARALLEL_HOST_TIMING = { setup: 500, pulse: 1000, hold: 500 };

/** A 6800 or 8080 processor on the pins of the parts that are addressed. */
export class ParallelHost {
  readonly #ports: readonly Port[];
  readonly #pins: ParallelPins;
  readonly #format: ParallelFormat;
  readonly #timing: Timing;

  constructor(ports: readonly Port[], pins: ParallelPins, format: ParallelFormat, timing: Timing) {
    this.#ports = ports;
    this.#pins = pins;
    this.#format = format;
    this.#timing = timing;
  }

  *write(words: readonly number[], dc = 0): Script {
    for (const word of words) yield* this.#access(dc, word);
  }

  /** Returns the levels on the bus at the end of the pulse, bit 0 first. */
  read(dc = 0): Script<number[]> {
    return this.#access(dc, undefined);
  }

  #set(pin: string | undefined, level: number): void {
    if (pin) setAll(this.#ports, pin, level);
  }

  *#access(dc: number, word: number | undefined): Script<number[]> {
    const pins = this.#pins;
    const { setup, pulse, hold } = this.#timing;
    const select = this.#format.select === 'none' ? undefined : pins.select;
    const selected = selectingLevel(this.#format.select);
    const is6800 = this.#format.bus === '6800';
    const idle = is6800 ? LOW : HIGH;
    const strobe = is6800 || word !== undefined ? pins.strobe : pins.read;
    this.#set(pins.strobe, idle);
    this.#set(pins.read, is6800 && word !== undefined ? LOW : HIGH);
    this.#set(pins.dc, dc);
    this.#set(select, selected);
    if (word === undefined) for (const port of this.#ports) port.release(pins.data);
    else this.#set(pins.data, word);
    yield setup;
    this.#set(strobe, 1 - idle);
    yield pulse;
    // An answer that is due at this very tick still counts.
    if (word === undefined) yield 0;
    const levels = word === undefined ? this.#ports[0].levels(pins.data) : [];
    this.#set(strobe, idle);
    yield Math.ceil(hold / 2);
    this.#set(select, 1 - selected);
    yield Math.floor(hold / 2);
    return levels;
  }
}
