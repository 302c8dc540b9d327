import type { Driver } from '../../sim/driver.ts';
import type { Timer } from '../../sim/event-queue.ts';
import { HIGH, levelsText, LOW, X, Z } from '../../sim/logic.ts';
import type { Net } from '../../sim/net.ts';
import type { Part } from '../../sim/part.ts';
import type { Controller } from './controller.ts';

const READ_DELAY = 600;

interface Access {
  isWrite: boolean;
  start: number;
}

/** Turns MWR, MRD and CS into the controller's instructions and reads. */
export class Bus {
  readonly #part: Part;
  readonly #controller: Controller;
  readonly #onInstruction: () => void;
  readonly #control: Net[];
  readonly #data: Net[];
  readonly #outputs: Driver[];
  readonly #becomeValid: Timer;
  #access: Access | undefined;
  /** What a read has on the bus, once that is valid. */
  #delivered: number[] | undefined;

  constructor(part: Part, controller: Controller, onInstruction: () => void) {
    this.#part = part;
    this.#controller = controller;
    this.#onInstruction = onInstruction;
    this.#control = part.inputs('MWR MRD CS');
    this.#data = part.inputs('BUS0..7');
    this.#outputs = part.isReplayed('BUS7') ? [] : part.outputs('BUS0..7');
    this.#becomeValid = part.timer(() => this.#deliver());
  }

  update(): void {
    const [write, read, select] = this.#control;
    if (!write.changed && !read.changed && !select.changed) return;
    const [isWriting, isReading] = [write, read].map((strobe) => strobe.level === LOW && select.level === LOW);
    this.#checkStrobes(isWriting && isReading);
    if (this.#access && !(this.#access.isWrite ? isWriting : isReading && !isWriting)) this.#end(this.#access);
    if (this.#access || !(isWriting || isReading)) return;
    this.#access = { isWrite: isWriting, start: this.#part.kernel.now };
    if (isWriting) return;
    const levels = this.#controller.output();
    this.#outputs.forEach((pin, bit) => pin.set(levels[bit] === Z ? Z : X));
    this.#part.kernel.after(READ_DELAY, this.#becomeValid);
  }

  /** Call when the controller's state may have changed: a read that is held follows it. */
  refresh(): void {
    if (this.#delivered) this.#deliver();
  }

  #deliver(): void {
    const levels = (this.#delivered = this.#controller.output());
    this.#outputs.forEach((pin, bit) => pin.set(levels[bit]));
  }

  #checkStrobes(areBothActive: boolean): void {
    const [write, read, select] = this.#control;
    if (areBothActive)
      this.#part.report({
        rule: 'read-and-write',
        severity: 'error',
        nets: [write, read],
        message: 'MRD and MWR are both low.',
        hint: 'Lower only one at a time.',
      });
    if (select.changed && [write, read].some((strobe) => strobe.level === LOW && !strobe.changed))
      this.#part.report({
        rule: 'select-width',
        severity: 'warning',
        nets: [select],
        message: 'CS changed in the middle of an MWR or MRD pulse, which the data sheet does not provide for.',
        hint: 'Make CS at least as wide as the pulse.',
      });
  }

  #end({ isWrite, start }: Access): void {
    const delivered = this.#delivered;
    [this.#access, this.#delivered] = [undefined, undefined];
    if (isWrite) {
      this.#part.transfer(start, this.#controller.execute(this.#part.sample(this.#data)));
      this.#onInstruction();
      return;
    }
    this.#part.kernel.cancel(this.#becomeValid);
    for (const pin of this.#outputs) pin.set(Z);
    const levels = delivered && this.#part.isReplayed('BUS7') ? this.#takeCapturedRead(delivered) : delivered;
    if (levels) this.#controller.endRead(levels);
    this.#part.transfer(start, levels ? `Read ${levelsText(levels)}` : 'Read (too short)');
  }

  /** Returns the real chip's answer, but for the bits that the data sheet says are not valid. */
  #takeCapturedRead(modelled: number[]): number[] {
    const flag = this.#data[7].before;
    if (modelled[7] > HIGH || flag > HIGH) return modelled;
    this.#controller.noteBusyFlag(flag === HIGH);
    if (flag !== modelled[7]) this.#onInstruction();
    return this.#controller.output().map((level, bit) => (level === X ? X : this.#data[bit].before));
  }
}
