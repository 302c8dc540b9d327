import { cycleSteps, restingScan, rowIndex, stepAt, tickOfStep, type DriveScan } from '../capture/drive/scan.ts';
import type { DriveWriter } from '../capture/drive/writer.ts';
import { biasLevels } from './bias.ts';
import type { Driver } from './driver.ts';
import type { Timer } from './event-queue.ts';
import type { OptionSpec } from './part-type.ts';
import type { Part } from './part.ts';
import type { Scanout } from './scanout.ts';
import { nanoseconds } from './time.ts';

/** A run may need this many frames to catch a whole one. */
const FRAMES_TO_READ = 3;

export const IDLE_OPTION: OptionSpec = {
  kind: 'choice',
  choices: ['simulate', 'skip'],
  default: 'simulate',
  help: 'Has no effect: idle frames cost nothing, and none is left out.',
};

/** How a chip wants to scan its glass. */
export interface Scan {
  duty: number;
  bias: number;
  low: number;
  high: number;
  clocksPerFrame: number;
  /** Undefined where the chip passes on an outside clock, through `clock`. */
  hertz: number | undefined;
  /** The slot in which each common is selected; it is idle throughout if that is not below the duty. */
  slots: readonly number[];
  /** Type B waveforms reverse after this many slots: the duty, to reverse every frame. Left out, they are type A. */
  slotsPerPolarity?: number;
  /** The frames for which each half of a blink shows, if anything blinks. */
  blinkFrames?: number;
}

interface MultiplexerSetup extends Scanout {
  /** A number stops the scan, with every output at that voltage. */
  scan: () => Scan | number;
  /** Set if an outside clock or another chip may time the scan, or if `onStep` must be called for every step. */
  needsKernel?: boolean;
  /** Called as each step begins, with its place in the AC cycle. A step of type A is half a slot. */
  onStep?: (step: number, steps: number) => void;
}

function hasSameTiming(a: Scan, b: Scan): boolean {
  return (
    a.duty === b.duty &&
    a.clocksPerFrame === b.clocksPerFrame &&
    a.hertz === b.hertz &&
    a.slotsPerPolarity === b.slotsPerPolarity
  );
}

function driveScanOf(scan: Scan, origin: number): DriveScan {
  const { duty, clocksPerFrame, hertz = Infinity, slotsPerPolarity, blinkFrames = 0 } = scan;
  const stepsPerSlot = slotsPerPolarity ? 1 : 2;
  return {
    origin,
    firstStep: 0,
    // A whole number of ticks, so that rounding puts no DC on the glass.
    stepTicks: Math.max(1, nanoseconds(clocksPerFrame / (stepsPerSlot * duty) / hertz)),
    duty,
    stepsPerSlot,
    stepsPerPolarity: slotsPerPolarity ?? 1,
    stepsPerBlink: blinkFrames * duty * stepsPerSlot,
    levels: biasLevels(scan.bias, scan.low, scan.high),
  };
}

/**
 * Scans a glass, so that a chip's clock need not be simulated. After each `refresh` it reads every row once more, as its
 * slot comes round. Where the lines lead only to the glass, it writes what changed to a drive record and then sleeps.
 * Otherwise it sets the pins at every step.
 */
export class Multiplexer {
  readonly #part: Part;
  readonly #setup: MultiplexerSetup;
  readonly #timer: Timer;
  readonly #commons: Driver[];
  readonly #segments: Driver[];
  readonly #record: DriveWriter | undefined;
  /** A byte for each common and then each segment line, by `rowIndex`. */
  readonly #rows: { lines: Uint8Array; dots: Uint8Array }[] = [];
  readonly #unreadSlots = new Set<number>();
  #running: { scan: Scan; drive: DriveScan; cycleSteps: number } | undefined;
  #isStale = false;
  #maySleep: boolean;
  #isAsleep = false;
  /** The number of the next step. */
  #position = 0;
  #clocks = 0;

  constructor(part: Part, setup: MultiplexerSetup) {
    this.#part = part;
    this.#setup = setup;
    this.#timer = part.timer(() => this.#step());
    this.#commons = setup.commons ? part.outputs(setup.commons) : [];
    this.#segments = part.outputs(setup.segments);
    this.#record = setup.needsKernel ? undefined : part.recordDrive(setup.commons, setup.segments);
    this.#maySleep = this.#record !== undefined;
    part.cycles = [];
    part.scanouts.push(setup);
  }

  /** Whether the outputs lag behind the chip, or show the other half of a blink. */
  get isWorking(): boolean {
    if (!this.#running) return false;
    const { drive } = this.#running;
    return this.#isStale || this.#isBlinked(drive) || this.#isBlinked(drive, FRAMES_TO_READ);
  }

  /** Call when the scan or any dot may have changed; it costs next to nothing. The outputs follow from the next slot. */
  refresh(): void {
    this.#part.onRefresh?.();
    const scan = this.#running?.scan;
    // With no timer running, nothing else would look.
    if (!scan?.hertz) {
      const wanted = this.#setup.scan();
      if (!scan || typeof wanted === 'number' || !hasSameTiming(wanted, scan)) return this.#restart(wanted);
    }
    this.#isStale = true;
    this.#wake();
  }

  /** Call from `runOn`: the run now waits for whole cycles, so each must be seen to begin. */
  stayAwake(): void {
    this.#maySleep = false;
    this.#wake();
  }

  /** One period of an outside clock. */
  clock(): void {
    if (!this.#running) return;
    const { scan, drive } = this.#running;
    if (scan.hertz === undefined && ++this.#clocks >= scan.clocksPerFrame / (drive.stepsPerSlot * scan.duty))
      this.#step();
  }

  /** Falls in with another chip of type A, which is beginning its last slot. */
  synchronise(): void {
    if (!this.#running) return;
    const steps = this.#running.cycleSteps;
    if (this.#position % steps === steps - 1) return;
    this.#position += steps - 2 - (this.#position % steps);
    this.#step();
  }

  #restart(wanted: Scan | number): void {
    const part = this.#part;
    part.kernel.cancel(this.#timer);
    part.cycles = [];
    this.#position = 0;
    this.#isStale = false;
    this.#running = undefined;
    if (typeof wanted !== 'number') {
      this.#adopt(wanted, part.kernel.now);
      this.#step();
    } else if (this.#record) this.#record.setScan(restingScan(wanted));
    else for (const pin of [...this.#commons, ...this.#segments]) pin.setVolts(wanted);
  }

  #adopt(scan: Scan, origin: number): void {
    const drive = driveScanOf(scan, origin);
    this.#running = { scan, drive, cycleSteps: cycleSteps(drive) };
    this.#isStale = false;
    this.#record?.setScan(drive);
    if (this.#position === 0) this.#unreadSlots.clear();
    for (let slot = 0; slot < scan.duty; slot++) this.#unreadSlots.add(slot);
  }

  #isBlinked({ stepsPerBlink, stepsPerSlot, duty }: DriveScan, framesAhead = 0): boolean {
    const step = this.#position + framesAhead * duty * stepsPerSlot;
    return stepsPerBlink > 0 && Math.floor(step / stepsPerBlink) % 2 === 1;
  }

  #step(): void {
    const { kernel } = this.#part;
    if (!this.#running) return;
    const { stepsPerSlot, duty, origin } = this.#running.drive;
    const beginsSlot = this.#position % stepsPerSlot === 0;
    if (this.#isStale && beginsSlot) {
      const wanted = this.#setup.scan();
      if (typeof wanted === 'number' || !hasSameTiming(wanted, this.#running.scan)) return this.#restart(wanted);
      this.#adopt(wanted, origin);
    }
    const { scan, drive, cycleSteps: steps } = this.#running;
    const slot = Math.floor(this.#position / stepsPerSlot) % duty;
    if (beginsSlot && this.#unreadSlots.delete(slot)) {
      this.#readRow(scan, slot, false);
      if (scan.blinkFrames) this.#readRow(scan, slot, true);
    }
    if (this.#position % steps === 0) this.#part.beginCycle(kernel.now);
    if (!this.#record) this.#setPins(drive, slot);
    this.#setup.onStep?.(this.#position % steps, steps);
    this.#position++;
    this.#clocks = 0;
    this.#isAsleep = this.#maySleep && !this.#isStale && this.#unreadSlots.size === 0;
    if (scan.hertz && !this.#isAsleep) kernel.after(drive.stepTicks, this.#timer);
  }

  #readRow({ slots }: Scan, slot: number, isBlinked: boolean): void {
    const commons = this.#commons.length;
    while (this.#rows.length <= rowIndex(slot, isBlinked)) {
      const lines = new Uint8Array(commons + this.#segments.length);
      this.#rows.push({ lines, dots: lines.subarray(commons) });
    }
    const { lines, dots } = this.#rows[rowIndex(slot, isBlinked)];
    for (let line = 0; line < commons; line++) lines[line] = Number(slots[line] === slot);
    this.#setup.row(slot, dots.fill(0), isBlinked);
    this.#record?.setRow(slot, lines, isBlinked);
  }

  #setPins(drive: DriveScan, slot: number): void {
    const [commons, segments] = [this.#commons, this.#segments];
    const { selected, idle, on, off } = drive.levels[Math.floor(this.#position / drive.stepsPerPolarity) % 2];
    const { lines, dots } = this.#rows[rowIndex(slot, this.#isBlinked(drive))];
    for (let line = 0; line < commons.length; line++) commons[line].setVolts(lines[line] ? selected : idle);
    for (let line = 0; line < segments.length; line++) segments[line].setVolts(dots[line] ? on : off);
  }

  /** Takes up the scan with its next step, just where it would have been. */
  #wake(): void {
    if (!this.#isAsleep || !this.#running) return;
    const { kernel } = this.#part;
    const { drive } = this.#running;
    this.#isAsleep = false;
    this.#position = stepAt(drive, kernel.now) + 1;
    this.#part.catchUpCycles(drive.origin, this.#running.cycleSteps * drive.stepTicks);
    kernel.after(tickOfStep(drive, this.#position) - kernel.now, this.#timer);
  }
}
