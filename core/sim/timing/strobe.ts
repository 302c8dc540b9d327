import { HIGH, LOW, X } from '../logic.ts';
import type { Net } from '../net.ts';
import type { Part } from '../part.ts';

/** A pin's level and edges, as `Net` gives them. */
export type Signal = Pick<Net, 'level' | 'before' | 'changed' | 'rose' | 'fell'>;

interface Member {
  net: Net;
  active: number;
}

const hasMovedTo = (net: Net, level: number): boolean => (level === HIGH ? net.rose : net.fell);

/** A strobe together with its chip select: the later to become active opens the pulse, and the earlier to leave closes it. */
class SelectedStrobe implements Signal {
  readonly #members: Member[];
  readonly #active: number;

  /** The strobe itself comes first. */
  constructor(members: Member[]) {
    this.#members = members;
    this.#active = members[0].active;
  }

  get level(): number {
    return this.#combine(false);
  }

  get before(): number {
    return this.#combine(true);
  }

  get changed(): boolean {
    return this.level !== this.before;
  }

  get rose(): boolean {
    return this.#hasMovedTo(HIGH);
  }

  get fell(): boolean {
    return this.#hasMovedTo(LOW);
  }

  #combine(isBefore: boolean): number {
    let level = this.#active;
    for (const { net, active } of this.#members) {
      const seen = isBefore ? net.before : net.level;
      if (seen === 1 - active) return 1 - this.#active;
      if (seen !== active) level = X;
    }
    return level;
  }

  #hasMovedTo(level: number): boolean {
    if (this.level !== level || this.before === level) return false;
    return this.#members.some(({ net, active }) => hasMovedTo(net, level === this.#active ? active : 1 - active));
  }
}

/** What timing rules see of a pin, and the nets that it comes from. */
export function signalOf(part: Part, pin: string): { signal: Signal; nets: Net[] } {
  const net = part.input(pin);
  const strobe = part.strobes[pin];
  if (!strobe) return { signal: net, nets: [net] };
  const selects = Object.entries(strobe.select).map(([name, active]) => ({ net: part.input(name), active }));
  const members = [{ net, active: strobe.active }, ...selects];
  return { signal: new SelectedStrobe(members), nets: members.map((member) => member.net) };
}
