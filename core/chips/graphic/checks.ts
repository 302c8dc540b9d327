import { expandNames } from '../../base/names.ts';
import type { LcdSupply } from '../../sim/lcd-supply.ts';
import { LOW } from '../../sim/logic.ts';
import type { Net } from '../../sim/net.ts';
import type { Part, PartObservation } from '../../sim/part.ts';
import type { Pinout } from './pinout.ts';
import type { DisplayRam, RamWrite } from './ram.ts';
import { commonOf, segmentOf, slotOfLine, type View } from './view.ts';

/** A host's pins can clock a byte or two as they first become outputs. */
const MAX_STRAY_BYTES = 2;
/** A capture may begin among a command's operands, or in another instruction set, and so misread this many. */
const MAX_CUT_COMMANDS = 3;

/** A chip's own words for the shared findings. Each is a sentence, but for `running`. */
export interface Remedies {
  /** Such as "Send 0xAF." */
  displayOn: string;
  /** How to start the chip's own LCD supply, if it has one. */
  booster?: string;
  /** What a chip that was already running is taken to be set to, such as "1/9 bias and a contrast of 32". */
  running: string;
}

interface Checked {
  ram: DisplayRam;
  commons: string;
  segments: string;
  icons?: { line: number };
  view: () => View;
  drive: () => { supply: LcdSupply };
  remedies: Remedies;
  supplyRange?: readonly [number, number];
}

/** The findings that all graphic controllers share. The part must have the `start` option. */
export class DisplayChecks {
  readonly #part: Part;
  readonly #setup: Checked;
  readonly #startLines = new Set<number>();
  #isReset: boolean;
  #firstByte: { pin: string; tick: number } | undefined;
  #bytesInReset = 0;
  #commands = 0;
  #wasOn = false;
  #wasPowered = false;
  #firstInk: number | undefined;

  constructor(part: Part, setup: Checked) {
    this.#part = part;
    this.#setup = setup;
    this.#isReset = part.option('start') !== 'power-up';
    if (part.option('start') !== 'running') return;
    part.report({
      rule: 'started-mid-traffic',
      severity: 'info',
      message: `the capture has no set-up commands, so the chip is taken to be on with ${setup.remedies.running}, and blank at first.`,
      hint: 'Capture from power-up to be sure.',
    });
  }

  /** Call on each update, with the chip's active-low reset line. Returns whether that is holding the chip. */
  followReset({ level }: Net): boolean {
    const isHeld = level === LOW;
    this.#isReset ||= isHeld;
    return isHeld;
  }

  /** Call for each byte that is written. Returns whether the chip takes it. */
  acceptsByte({ pin, isAutomatic }: Pinout['reset']): boolean {
    const net = this.#part.input(pin);
    if (net.level !== LOW) {
      if (!isAutomatic) this.#firstByte ??= { pin, tick: this.#part.kernel.now };
      return true;
    }
    if (++this.#bytesInReset > MAX_STRAY_BYTES) {
      const message = `bytes were sent while ${pin} was low, and are ignored.`;
      this.#part.report({
        rule: 'held-in-reset',
        severity: 'warning',
        nets: [net],
        message,
        hint: `Raise ${pin} first.`,
      });
    }
    return false;
  }

  onCommand(fault: PartObservation | undefined): void {
    const mayBeCut = ++this.#commands <= MAX_CUT_COMMANDS && this.#part.option('start') === 'running';
    if (fault && !mayBeCut) this.#part.report(fault);
  }

  onSettings(): void {
    const { isOn, fill, startLine = 0 } = this.#setup.view();
    const { supply } = this.#setup.drive();
    this.#wasOn ||= isOn && fill !== 0;
    this.#wasPowered ||= supply.volts > 0;
    if (!isOn || supply.volts <= 0) return;
    this.#part.lcdSupplies.note(this.#part.kernel.now, supply);
    this.#startLines.add(startLine);
  }

  onInk(): void {
    this.#firstInk ??= this.#part.kernel.now;
  }

  onWrite({ line, column, hasInk }: RamWrite): void {
    const { ram } = this.#setup;
    // Libraries often clear more than there is, which does no harm.
    if (!hasInk) return;
    this.onInk();
    if (ram.has(line, column)) return;
    const [what, measured, size] = line < ram.lines ? ['column', column, ram.columns] : ['line', line, ram.lines];
    this.#part.report({
      rule: 'write-beyond-memory',
      severity: 'warning',
      message: `dots were written to ${what} ${measured}, but the last ${what} is ${size - 1}.`,
      hint: 'Check the size and the offset that the library was given.',
      measured,
      limit: size - 1,
    });
  }

  finish(): void {
    const { remedies, supplyRange } = this.#setup;
    const tick = this.#firstInk;
    if (tick !== undefined && !this.#wasOn) {
      const message = 'a picture was written, but the display was never switched on.';
      this.#part.report({ rule: 'display-off', severity: 'warning', message, hint: remedies.displayOn, tick });
    }
    if ((tick !== undefined || this.#wasOn) && !this.#wasPowered) {
      const message = 'the booster that makes the LCD voltage was never enabled, so the glass stays blank.';
      this.#part.report({ rule: 'booster-off', severity: 'warning', message, hint: remedies.booster, tick });
    }
    this.#checkReset();
    this.#checkGlass();
    const { last } = this.#part.lcdSupplies;
    if (last && supplyRange)
      this.#part.checkRange('lcd-supply-range', 'the LCD voltage', last.volts, supplyRange, 'V', 'warning');
  }

  #checkReset(): void {
    if (this.#isReset || !this.#firstByte || !this.#part.isWired(this.#firstByte.pin)) return;
    const { pin, tick } = this.#firstByte;
    this.#part.report({
      rule: 'no-reset',
      severity: 'warning',
      nets: [this.#part.input(pin)],
      message: `${pin} was never low, so the chip starts in an unknown state.`,
      hint: `Pulse ${pin} low after power-up. If that was before the capture began, set the option "start" to reset.`,
      tick,
    });
  }

  #checkGlass(): void {
    const { ram, commons, segments, icons } = this.#setup;
    const view = this.#setup.view();
    const [hasCommon, hasSegment] = [commons, segments].map((pins) =>
      expandNames(pins).map((pin) => this.#part.connection(pin).isOnGlass),
    );
    if (!hasSegment.includes(true)) return;
    // A host that scrolls keeps its next picture out of sight. With no common on the glass, another chip scans it.
    const checksLines = this.#startLines.size <= 1 && hasCommon.includes(true);
    for (let line = 0; line < ram.lines; line++) {
      if (line === icons?.line) continue;
      const slot = slotOfLine(view, line);
      const isHidden = checksLines && !(slot < view.rows && hasCommon[commonOf(view, slot)]);
      const column = ram
        .line(line)
        .findIndex((dot, index) => dot === 1 && (isHidden || !hasSegment[segmentOf(view, ram.columns, index)]));
      if (column < 0) continue;
      return this.#part.report({
        rule: 'write-beyond-glass',
        severity: 'warning',
        message: `the memory has dots that the glass does not show, from line ${line}, column ${column}.`,
        hint: "Check the glass's size, and the size and offset that the library was given.",
        tick: this.#firstInk,
      });
    }
  }
}
