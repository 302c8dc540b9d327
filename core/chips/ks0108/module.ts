import { tabulate } from '../../base/numbers.ts';
import type { ParallelAccess } from '../../protocols/parallel/decoder.ts';
import { hex, HIGH, LOW } from '../../sim/logic.ts';
import type { Part } from '../../sim/part.ts';
import { formatTicks } from '../../sim/time.ts';
import { BusyFlag } from '../graphic/busy-flag.ts';
import { GraphicDisplay } from '../graphic/display.ts';
import { moduleSupply } from '../graphic/module-supply.ts';
import { DisplayRam } from '../graphic/ram.ts';
import { selectedChips, selectPins } from './bus.ts';
import { COLUMNS, Controller, isStatus, LINES, STATUS } from './controller.ts';
import { UnseenReads } from './unseen-reads.ts';

export const COMMONS = `COM0..${LINES - 1}`;
const FRAME_HZ = 70;
const LCD_SUPPLY = { usualVolts: 9, duty: LINES, range: [8, 17] } as const;
/** A chip is busy for one to three periods of its clock. This is one period of the fastest legal clock, 400 kHz. */
const BUSY_TICKS = 2500;

function busyFlagOf(part: Part): BusyFlag {
  return new BusyFlag(part, (waited, needed) => ({
    rule: 'write-while-busy',
    severity: 'warning',
    nets: [part.input('E')],
    message: `a write came ${formatTicks(waited)} after the last, and a real chip is busy for at least ${formatTicks(needed)}. The model takes it.`,
    hint: 'Wait longer, or poll the busy flag.',
  }));
}

/** The chips of a module, on their common bus. */
export class Module {
  readonly display: GraphicDisplay;
  readonly #part: Part;
  readonly #chips: Controller[];
  readonly #began: number;
  /** By chip. */
  readonly #busyFlags: BusyFlag[];
  readonly #wasOn: boolean[];
  /** Empty where RW is wired. */
  readonly #unseenReads: UnseenReads[];
  /** The chips for each state of the selects. */
  readonly #selections: number[][];
  readonly #readSelects: () => number;

  constructor(part: Part) {
    const options = { chips: part.number('chips'), select: part.option('select') };
    const ram = new DisplayRam(options.chips * COLUMNS, LINES);
    const selects = part.inputs(selectPins(options));
    this.#part = part;
    this.#began = part.kernel.now;
    const isRunning = part.option('start') === 'running';
    this.#chips = tabulate(options.chips, (chip) => new Controller(ram, chip * COLUMNS, isRunning));
    this.#busyFlags = this.#chips.map(() => busyFlagOf(part));
    this.#wasOn = this.#chips.map(({ isOn }) => isOn);
    this.#unseenReads = part.isWired('RW') ? [] : this.#chips.map(() => new UnseenReads(ram, !isRunning));
    this.#selections = tabulate(2 ** selects.length, (levels) => selectedChips(options, levels));
    this.#readSelects = () => part.sample(selects);
    const supply = moduleSupply(part, LCD_SUPPLY);
    this.display = new GraphicDisplay(part, {
      ram,
      commons: COMMONS,
      segments: `SEG0..${ram.columns - 1}`,
      // The common driver scans whether or not the display is on.
      view: () => ({ isOn: true, rows: LINES, fill: this.#chips.some(({ isOn }) => isOn) ? undefined : 0 }),
      drive: () => ({ supply, frameHz: FRAME_HZ, top: part.supply }),
      readLine: (row, dots) => this.#chips.forEach((chip) => chip.showRow(row, dots)),
      readWrites: (row, ticks, ofRam) => this.#chips.forEach((chip) => chip.copyRow(row, ticks, ofRam)),
      remedies: { displayOn: 'Send 0x3F to each chip.', running: 'a start line of 0' },
    });
  }

  followReset(): void {
    if (!this.display.checks.followReset('RST')) return;
    for (const chip of this.#chips) chip.reset();
    this.display.refresh();
  }

  get isSelected(): boolean {
    return this.#selected.length > 0;
  }

  answer(isData: boolean): number | undefined {
    const [index, other] = this.#selected;
    if (other !== undefined) return undefined;
    if (isData) return this.#chips[index].output;
    const { isBusy } = this.#busyFlags[index];
    const isInReset = this.#part.input('RST').level === LOW;
    return (isBusy ? STATUS.busy : 0) | (this.#chips[index].isOn ? 0 : STATUS.off) | (isInReset ? STATUS.reset : 0);
  }

  take({ start, isRead, dcAtStart, value }: ParallelAccess): void {
    // E floats until the host wakes.
    if (start === this.#began) return;
    const isData = dcAtStart === HIGH;
    const isUnseenRead = !isData && isStatus(value) && !this.#part.isWired('RW');
    for (const index of this.#selected) {
      const list = (text: string): void => this.#part.transfer(start, `Chip ${index + 1}: ${text}`);
      if (isRead || isUnseenRead) {
        list(`Read ${isData ? 'data' : 'status'} ${hex(value)}`);
        if (isData) this.#chips[index].fetch();
        else if (value < STATUS.busy) this.#busyFlags[index].noteReady();
      } else if (this.display.checks.acceptsByte('RST')) {
        this.#busyFlags[index].onWrite(BUSY_TICKS);
        if (isData) list(this.#write(index, value));
        else this.#execute(index, value, start);
      }
    }
    if (isUnseenRead && value > 0) this.#reportUnseenReads();
  }

  finish(): void {
    this.display.checks.finish();
    const dark = this.#wasOn.indexOf(false);
    if (dark < 0 || !this.#wasOn.includes(true)) return;
    this.#part.report({
      rule: 'display-off',
      severity: 'warning',
      message: `chip ${dark + 1} was never switched on, so its part of the glass stays blank.`,
      hint: 'Send 0x3F to each chip, and check its select line.',
    });
  }

  get #selected(): number[] {
    return this.#selections[this.#readSelects()];
  }

  #write(index: number, byte: number): string {
    const chip = this.#chips[index];
    if (chip.address) this.#unseenReads.at(index)?.onData(...chip.address, byte);
    return chip.write(byte);
  }

  #execute(index: number, byte: number, start: number): void {
    const chip = this.#chips[index];
    const executed = chip.command(byte, start);
    const followsReads = chip.address && this.#unseenReads.at(index)?.onCommand(...chip.address);
    if (followsReads) this.#reportUnseenReads();
    this.#wasOn[index] ||= chip.isOn;
    const note = followsReads ? ' again, so the last two bytes were reads' : '';
    this.display.onCommand(executed && { ...executed, text: `Chip ${index + 1}: ${executed.text}${note}` });
  }

  #reportUnseenReads(): void {
    this.#part.report({
      rule: 'reads-not-captured',
      severity: 'info',
      message:
        'the host seems to read the chip, but RW has no channel, so reads are told from writes by their pattern.',
      hint: 'Capture RW too if the picture is damaged.',
    });
  }
}
