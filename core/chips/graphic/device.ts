import { hex, LOW } from '../../sim/logic.ts';
import type { Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Access, BusDevice } from './bus.ts';
import { BusyFlag, type BusyTimes } from './busy-flag.ts';
import type { Executed } from './commands.ts';
import type { GraphicController } from './controller.ts';
import { GraphicDisplay, type DisplaySetup } from './display.ts';
import { busOf, outputsOf, type Pinout } from './pinout.ts';

/** Of the status. */
const BUSY_FLAG = 0x80;

/** What a controller has besides, if it can be read. */
interface Readable {
  /** All but the busy flag. */
  status(isInReset: boolean): number;
  /** What a read of data would give now. */
  readonly output: number | undefined;
  /** Called as that read ends. */
  fetch(): void;
}

/** A `GraphicController`, whatever its registers. */
export interface Controller
  extends Omit<GraphicController, 'command'>, Partial<Readable>, Pick<BusDevice, 'takeAnswer' | 'isEightBit'> {
  command(byte: number, start: number): Omit<Executed<unknown>, 'command'> | undefined;
}

/** One controller behind a bus. It lists the accesses, and judges them against the reset pin and the busy flag. */
export class Device implements BusDevice {
  /** What begins each of its transfers, in a module of several chips. */
  label = '';
  readonly #part: Part;
  readonly #reset: Pinout['reset'];
  readonly #display: GraphicDisplay;
  readonly #controller: Controller;
  readonly #busy: BusyFlag | undefined;

  constructor(part: Part, { reset }: Pinout, display: GraphicDisplay, controller: Controller, busy?: BusyTimes) {
    this.#part = part;
    this.#reset = reset;
    this.#display = display;
    this.#controller = controller;
    this.#busy = busy && new BusyFlag(part, busy);
    controller.report = part.report;
    controller.onTextWrite = (hasInk) => {
      if (hasInk) display.checks.onInk();
      display.refresh();
    };
  }

  get isEightBit(): boolean | undefined {
    return this.#controller.isEightBit;
  }

  take(access: Access): void {
    const { isRead, isData, byte, start } = access;
    if (isRead) return this.#takeRead(access);
    if (!this.#display.checks.acceptsByte(this.#reset)) return;
    this.#busy?.onWrite(access);
    if (isData) return this.list(start, this.#controller.write(byte));
    const executed = this.#controller.command(byte, start);
    this.#display.onCommand(executed && { ...executed, text: this.label + executed.text });
  }

  answer(isData: boolean): number | undefined {
    if (isData) return this.#controller.output;
    const status = this.#controller.status?.(this.#part.input(this.#reset.pin).level === LOW) ?? 0;
    return this.#busy?.isBusy ? status | BUSY_FLAG : status;
  }

  takeAnswer(): number | undefined {
    return this.#controller.takeAnswer?.();
  }

  reset(): void {
    this.#controller.reset();
  }

  finish(): void {
    this.#controller.finish();
  }

  list(start: number, text: string): void {
    this.#part.transfer(start, this.label + text);
  }

  #takeRead({ isData, byte, start }: Access): void {
    this.list(start, `Read ${isData ? 'data' : 'status'} ${hex(byte)}`);
    if (isData) this.#controller.fetch?.();
    else if (byte < BUSY_FLAG) this.#busy?.noteReady();
  }
}

type Setup = Omit<DisplaySetup, 'commons' | 'segments' | 'icons'>;
export type PartSetup = Omit<Setup, 'ram' | 'view'> & { busy?: BusyTimes };

export function displayOf(part: Part, pinout: Pinout, setup: Setup): GraphicDisplay {
  const { options } = part;
  const icons = pinout.iconCommon ? { common: pinout.iconCommon, line: pinout.size(options).rows } : undefined;
  return new GraphicDisplay(part, { ...setup, ...outputsOf(pinout, options), icons });
}

/** Joins a device to the part's bus and its reset pin. */
export function behaviourOf(
  part: Part,
  pinout: Pinout,
  display: GraphicDisplay,
  device: BusDevice & Pick<Device, 'reset' | 'finish'>,
): Behaviour {
  const bus = busOf(pinout, part.options).attach(part, device);
  const reset = part.input(pinout.reset.pin);
  return {
    ...display.behaviour,
    update() {
      if (display.checks.followReset(reset) || reset.rose) device.reset();
      if (reset.changed) {
        bus.reset?.();
        display.refresh();
      }
      bus.update();
    },
    finish() {
      bus.finish?.();
      display.checks.finish();
      device.finish();
    },
  };
}

/** The behaviour of a part that is one controller. */
export function runController(
  part: Part,
  pinout: Pinout,
  controller: Controller,
  { busy, ...setup }: PartSetup,
): Behaviour {
  const display = displayOf(part, pinout, { ...setup, ram: controller.ram, view: () => controller.view });
  return behaviourOf(part, pinout, display, new Device(part, pinout, display, controller, busy));
}
