import type { Part } from '../../sim/part.ts';
import { nanoseconds } from '../../sim/time.ts';
import { violation } from '../../sim/timing/interval-check.ts';

/** Lines that stay low for longer have lost their power. */
const MAX_LOW_TICKS = nanoseconds(1e-3);

/**
 * Finds a START whose SDA and SCL fall together. A timing rule cannot, since within a byte that is a legal data hold
 * time of zero.
 */
export class StartTieCheck {
  /** A capture may begin in the middle of a transfer, so only a STOP shows that its bus is free. */
  isBusFree: boolean;
  readonly #part: Part;
  #tiedAt = Number.NaN;

  constructor(part: Part) {
    this.#part = part;
    this.isBusFree = !part.isReplayed('SDA');
  }

  update(): void {
    if (!this.isBusFree) return;
    const part = this.#part;
    const [clock, data] = [part.input('SCL'), part.input('SDA')];
    const now = part.kernel.now - clock.lag;
    if (clock.fell && data.fell) this.#tiedAt = now;
    if (!(now - this.#tiedAt <= MAX_LOW_TICKS) || (part.isReplayed('SDA') && !clock.rose)) return;
    const rule = part.timing.find((candidate) => candidate.rule === 'start-hold');
    if (rule?.kind === 'gap')
      part.report({ ...violation(rule, 0, '', part.kernel.resolution), nets: [data, clock], tick: this.#tiedAt });
    this.#tiedAt = Number.NaN;
    this.isBusFree = false;
  }
}
