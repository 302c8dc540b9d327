import { typeAScan, type DriveLevels } from '../../capture/drive/scan.ts';
import type { DriveWriter } from '../../capture/drive/writer.ts';
import type { Driver } from '../../sim/driver.ts';
import { HIGH } from '../../sim/logic.ts';
import type { Net } from '../../sim/net.ts';
import { Oscillator } from '../../sim/oscillator.ts';
import type { Part } from '../../sim/part.ts';

const SEGMENT_PINS = 'SEG1..32';

/** The backplane, which follows the oscillator, and the segment lines, which follow it or its inverse. */
export class Outputs {
  readonly #part: Part;
  readonly #clockPin: Net;
  readonly #backplane: Driver;
  readonly #segments: Driver[];
  readonly #oscillator: Oscillator;
  readonly #record: DriveWriter | undefined;
  #maySleep = true;
  #latches = 0;
  #volts = 0;
  #phase = 0;
  #shown = '';

  constructor(part: Part, hertz: number) {
    this.#part = part;
    this.#clockPin = part.input('OSC');
    this.#backplane = part.output('BP');
    this.#segments = part.outputs(SEGMENT_PINS);
    this.#oscillator = new Oscillator(part, 'OSC', hertz, (rose) => {
      this.#phase = Number(rose);
      if (rose) part.beginCycle(part.kernel.now);
      this.#drive();
    });
    this.#record = this.#oscillator.isExternal ? undefined : part.recordDrive('BP', SEGMENT_PINS);
    part.cycles = [];
  }

  /** Segment 1 is bit 0 of `latches`. `volts` is undefined while the chip has no power. */
  update(latches: number, volts: number | undefined): void {
    const oscillator = this.#oscillator;
    this.#wake();
    this.#latches = latches;
    this.#volts = volts ?? 0;
    if (volts === undefined) this.#part.cycles = [];
    oscillator.run(volts !== undefined);
    oscillator.follow();
    if (oscillator.isExternal && this.#clockPin.level <= HIGH) this.#phase = this.#clockPin.level;
    this.#drive();
  }

  stayAwake(): void {
    this.#maySleep = false;
    this.#wake();
  }

  /** After a power cut, the backplane keeps its old phase until the oscillator's first edge. */
  get #isInStep(): boolean {
    return this.#oscillator.isRunning && this.#phase === Number(this.#oscillator.isHigh);
  }

  #wake(): void {
    const oscillator = this.#oscillator;
    if (!this.#record || !this.#isInStep) return;
    if (oscillator.wake() > 0)
      this.#part.catchUpCycles(oscillator.startedAt + oscillator.halfPeriod, 2 * oscillator.halfPeriod);
    this.#phase = Number(oscillator.isHigh);
  }

  #drive(): void {
    const [latches, phase, volts] = [this.#latches, this.#phase, this.#volts];
    if (this.#record && this.#maySleep && this.#isInStep) this.#oscillator.sleep();
    const wanted = `${latches} ${phase} ${volts} ${this.#isInStep}`;
    if (this.#shown === wanted) return;
    this.#shown = wanted;
    if (this.#record) return this.#write(this.#record);
    this.#backplane.setVolts(phase * volts);
    this.#segments.forEach((pin, stage) => pin.setVolts((phase ^ ((latches >> stage) & 1)) * volts));
  }

  #write(record: DriveWriter): void {
    const { startedAt, halfPeriod } = this.#oscillator;
    const levelsAt = (backplane: number): DriveLevels => ({
      selected: backplane,
      idle: backplane,
      on: this.#volts - backplane,
      off: backplane,
    });
    const levels = [levelsAt(0), levelsAt(this.#volts)] as const;
    record.setScan(
      this.#isInStep
        ? typeAScan(1, levels, startedAt, halfPeriod)
        : { ...typeAScan(1, levels), firstStep: this.#phase },
    );
    record.setRow(0, Uint8Array.of(1, ...this.#segments.map((_, stage) => (this.#latches >> stage) & 1)));
  }
}
