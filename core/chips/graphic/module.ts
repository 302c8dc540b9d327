import { tabulate } from '../../base/numbers.ts';
import type { Net } from '../../sim/net.ts';
import type { Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Access, BusDevice } from './bus.ts';
import { behaviourOf, Device, displayOf, type Controller, type PartSetup } from './device.ts';
import type { Pinout } from './pinout.ts';
import { DisplayRam } from './ram.ts';
import { selectedChips, selectsInUse } from './selects.ts';
import { lineInSlot } from './view.ts';

interface ModuleSetup<Chip> extends Pick<PartSetup, 'drive' | 'remedies' | 'busy'> {
  /** Makes the chip whose columns of the module's memory begin at `left`. */
  chipAt: (ram: DisplayRam, left: number) => Chip;
  /** What the bus reaches, where that is not the chip's device itself. */
  inFront?: (device: Device, chip: Chip) => BusDevice;
}

/** Passes each access to the chips that are selected. */
class Selector implements BusDevice {
  readonly #part: Part;
  readonly #chips: readonly Controller[];
  readonly #devices: readonly BusDevice[];
  readonly #hint: string;
  readonly #wasOn = new Set<Controller>();
  readonly #selects: Net[];
  /** The chips for each state of the selects. */
  readonly #selections: number[][];

  constructor(part: Part, chips: readonly Controller[], devices: readonly BusDevice[], displayOn: string) {
    const { options } = part;
    this.#part = part;
    this.#chips = chips;
    this.#devices = devices;
    this.#hint = `${displayOn} Check this one's select line.`;
    this.#selects = part.inputs(selectsInUse(options));
    this.#selections = tabulate(2 ** this.#selects.length, (levels) => selectedChips(options, levels));
  }

  get isSelected(): boolean {
    return this.#selected.length > 0;
  }

  get #selected(): number[] {
    return this.#selections[this.#part.sample(this.#selects)];
  }

  answer(isData: boolean): number | undefined {
    const selected = this.#selected;
    return selected.length === 1 ? this.#devices[selected[0]].answer(isData) : undefined;
  }

  take(access: Access): void {
    for (const index of this.#selected) this.#devices[index].take(access);
    for (const chip of this.#chips) if (chip.view.isOn) this.#wasOn.add(chip);
  }

  reset(): void {
    for (const chip of this.#chips) chip.reset();
  }

  finish(): void {
    const dark = this.#chips.findIndex((chip) => !this.#wasOn.has(chip));
    if (dark < 0 || this.#wasOn.size === 0) return;
    this.#part.report({
      rule: 'display-off',
      severity: 'warning',
      message: `chip ${dark + 1} was never switched on, so its part of the glass stays blank.`,
      hint: this.#hint,
    });
  }
}

/** The behaviour of a part that is several controllers side by side, whose commons another chip scans all the time. */
export function runModule<Chip extends Controller>(part: Part, pinout: Pinout, setup: ModuleSetup<Chip>): Behaviour {
  const { chipAt, inFront = (device) => device, busy, drive, remedies } = setup;
  const { columns, rows } = pinout.size(part.options);
  const ram = new DisplayRam(columns, rows);
  const width = columns / part.number('chips');
  const chips = tabulate(part.number('chips'), (chip) => chipAt(ram, chip * width));
  /** Each chip has its own start line and switch, for its own part of a row. */
  const copyRow = <Row extends Uint8Array | Float64Array>(row: number, to: Row, lineOf: (line: number) => Row): void =>
    chips.forEach(({ view }, chip) => {
      if (view.isOn) to.set(lineOf(lineInSlot(view, row)).subarray(chip * width, (chip + 1) * width), chip * width);
    });
  const display = displayOf(part, pinout, {
    ram,
    drive,
    remedies,
    view: () => ({ isOn: true, rows, fill: chips.some(({ view }) => view.isOn) ? undefined : 0 }),
    readLine: (row, dots) => copyRow(row, dots, (line) => ram.line(line)),
    readWrites: copyRow,
    ramLinesOf: (row) => chips.map(({ view }) => lineInSlot(view, row)),
  });
  const devices = chips.map((chip, index) => {
    const device = new Device(part, pinout, display, chip, busy);
    device.label = `Chip ${index + 1}: `;
    return inFront(device, chip);
  });
  return behaviourOf(part, pinout, display, new Selector(part, chips, devices, remedies.displayOn));
}
