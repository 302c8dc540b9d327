import { tabulate } from '../../base/numbers.ts';
import { seededIntegers } from '../../base/random.ts';
import { plural } from '../../base/units.ts';
import { hex, X, Z } from '../../sim/logic.ts';
import type { Report } from '../../sim/part.ts';
import { NEVER, type Clock } from '../../sim/scanout.ts';
import {
  BLANK,
  CODE,
  FLAG_TITLES,
  FLAGS,
  instructionTitle,
  LONG_BUSY,
  POSITIONS,
  REARRANGEMENTS,
  type Flag,
} from './instructions.ts';

interface Task {
  title: string;
  isLoad: boolean;
  /** Is given the tick of its instruction. */
  complete: (tick: number) => void;
}

const DISPLAY_FLAGS = FLAGS.slice(0, 7);

/** The H0550's registers and instruction decoder. It knows oscillator periods, and nothing of pins. */
export class Controller {
  memory: number[];
  /** The tick of the instruction that wrote each position. */
  written = tabulate(POSITIONS, () => NEVER);
  /** Hears that the instruction given at a tick has been carried out. */
  onComplete: (tick: number) => void = () => {};
  cursor: number;
  readonly flags: Record<Flag, boolean>;
  readonly #report: Report;
  readonly #clock: Clock;
  #task: (Task & { tick: number }) | undefined;
  #busyPeriods = LONG_BUSY;
  #cursorSettling = 0;
  #selectedGet: number | undefined;
  #rapidLoads = 0;
  #isRapidLoadAborted = false;
  readonly #unsetFlags = new Set<Flag>(FLAGS);
  #knowsCursor = false;
  #usedUnknownCursor = false;
  readonly #unwritten = new Set(tabulate(POSITIONS, (position) => position));

  /** It wakes busy and in an arbitrary state, but with its oscillator running. */
  constructor(seed: number, report: Report, clock: Clock) {
    const random = seededIntegers(seed);
    this.#report = report;
    this.#clock = clock;
    this.memory = tabulate(POSITIONS, () => BLANK + random(64));
    this.cursor = random(POSITIONS);
    const flags = FLAGS.map((flag) => [flag, DISPLAY_FLAGS.includes(flag) && random(2) === 1]);
    this.flags = Object.fromEntries(flags) as Record<Flag, boolean>;
  }

  get isBusy(): boolean {
    return this.#busyPeriods > 0 || this.flags.rapidLoad;
  }

  get isRunning(): boolean {
    return !this.flags.rapidLoad && !this.flags.powerDown;
  }

  /** One oscillator period. */
  tick(): void {
    if (this.#cursorSettling > 0) this.#cursorSettling--;
    if (this.#busyPeriods === 0 || --this.#busyPeriods > 0) return;
    const task = this.#task;
    this.#task = undefined;
    if (!task) return;
    task.complete(task.tick);
    this.onComplete(task.tick);
  }

  /** A captured flag outranks the model, whose times are only the data sheet's longest. */
  noteBusyFlag(isBusy: boolean): void {
    if (isBusy) this.#busyPeriods = Math.max(this.#busyPeriods, 2);
    else if (this.#busyPeriods > 0) {
      this.#busyPeriods = 1;
      this.tick();
    }
  }

  /** For a capture that begins after the set-up. */
  assumeRunning(): void {
    for (const flag of FLAGS) this.flags[flag] = flag === 'autoStep' || flag === 'stepUp';
    this.memory.fill(BLANK);
    [this.cursor, this.#knowsCursor, this.#selectedGet] = [0, true, CODE.getFlags];
    this.#unsetFlags.clear();
    this.#unwritten.clear();
    this.#report({
      rule: 'started-mid-traffic',
      severity: 'info',
      message:
        'the capture has no set-up, so the chip is taken to be blank, and loading left to right from position 0.',
      hint: 'Capture from power-up to be sure.',
    });
  }

  /** Returns what to list as the transfer. */
  execute(code: number): string {
    const title = instructionTitle(code);
    if (!title) {
      this.#report({
        rule: 'unknown-instruction',
        severity: 'error',
        message: `${hex(code)} is not an instruction, and was ignored.`,
        hint: 'Characters must be 0x20 to 0x5F, in capitals.',
      });
      return `Unknown ${hex(code)}`;
    }
    return this.#perform(code, title) ? title : `${title} (ignored)`;
  }

  #perform(code: number, title: string): boolean {
    const isCharacter = code >= BLANK && code < 0x60;
    if (this.flags.rapidLoad && isCharacter) {
      this.#store(POSITIONS - 1 - (this.#rapidLoads++ % POSITIONS), code, this.#clock.now);
      return true;
    }
    if (this.flags.rapidLoad && !this.#isTakenInRapidLoad(code)) {
      this.#report({
        rule: 'during-rapid-load',
        severity: 'error',
        message: `"${title}" was ignored, because a rapid load takes only characters.`,
        hint: 'End the rapid load first.',
      });
      return false;
    }
    const rearrangement = REARRANGEMENTS[code];
    if (isCharacter)
      return this.#begin(LONG_BUSY, { title, isLoad: true, complete: (tick) => this.#loadCharacter(code, tick) });
    if (rearrangement) {
      const complete = (tick: number): void => {
        this.memory = rearrangement.apply(this.memory, BLANK);
        this.written = rearrangement.apply(this.written, tick);
        if (code === CODE.clear) this.#unwritten.clear();
      };
      return this.#begin(rearrangement.busy, { title, isLoad: false, complete });
    }
    if (code < BLANK) {
      const isTaken = this.#moveCursor(title, code, LONG_BUSY);
      this.#knowsCursor ||= isTaken;
      return isTaken;
    }
    if (code === CODE.increment || code === CODE.decrement)
      return this.#moveCursor(title, this.cursor + (code === CODE.increment ? 1 : -1), 0);
    if (code === CODE.abort) this.#abort();
    else if (code < 0x80) this.#setFlag(FLAGS[(code - 0x60) >> 1], (code & 1) === 1);
    else if (code !== CODE.getCharacter || this.#isFree(title)) this.#selectedGet = code;
    else return false;
    return true;
  }

  /** The sheet's start-up, Reset busy and then every flag, must work on a chip that wakes in a rapid load. */
  #isTakenInRapidLoad(code: number): boolean {
    const flag = FLAGS[(code - 0x60) >> 1];
    return code === CODE.abort || flag === 'rapidLoad' || (this.#isRapidLoadAborted && FLAGS.includes(flag));
  }

  #isFree(title: string): boolean {
    if (this.flags.powerDown)
      this.#report({
        rule: 'during-power-down',
        severity: 'error',
        message: `"${title}" was ignored, because the chip is powered down.`,
        hint: 'Clear the power-down flag first.',
      });
    else if (this.isBusy) this.#refuseAsBusy(title);
    return !this.flags.powerDown && !this.isBusy;
  }

  #refuseAsBusy(title: string): void {
    const cause = this.#task ? `with "${this.#task.title}"` : 'after power-up';
    this.#report({
      rule: 'write-while-busy',
      severity: 'error',
      message: `"${title}" was ignored, because the chip was still busy ${cause}.`,
      hint: 'Wait for Bus 7 to read low, or for 160 oscillator periods.',
    });
  }

  #begin(periods: number, task: Task): boolean {
    if (!this.#isFree(task.title)) return false;
    this.#task = { ...task, tick: this.#clock.now };
    this.#busyPeriods = periods;
    return true;
  }

  #store(position: number, code: number, tick: number): void {
    this.written[position] = tick;
    this.memory[position] = code;
    this.#unwritten.delete(position);
  }

  #loadCharacter(code: number, tick: number): void {
    this.#usedUnknownCursor ||= !this.#knowsCursor;
    this.#store(this.cursor, code, tick);
    this.#autoStep();
  }

  #autoStep(): void {
    if (this.flags.autoStep) this.cursor = (this.cursor + (this.flags.stepUp ? 1 : POSITIONS - 1)) % POSITIONS;
  }

  #moveCursor(title: string, position: number, settling: number): boolean {
    if (this.#task?.isLoad) {
      this.#refuseAsBusy(title);
      return false;
    }
    this.cursor = (position + POSITIONS) % POSITIONS;
    this.#cursorSettling = Math.max(this.#cursorSettling, settling);
    return true;
  }

  #abort(): void {
    if (this.#task)
      this.#report({
        rule: 'aborted',
        severity: 'info',
        message: `"${this.#task.title}" was aborted, and a real chip may or may not have finished it.`,
        hint: 'Send it again if it matters.',
      });
    this.#task = undefined;
    this.#busyPeriods = 0;
    this.#isRapidLoadAborted = this.flags.rapidLoad;
  }

  #checkRapidLoad(): void {
    // None at all is how two chips are synchronised.
    if (!this.flags.rapidLoad || this.#rapidLoads === 0 || this.#rapidLoads === POSITIONS) return;
    this.#report({
      rule: 'rapid-load-count',
      severity: 'error',
      message: `a rapid load has ${plural(this.#rapidLoads, 'character')}; it takes exactly ${POSITIONS}.`,
      hint: 'Send one for every position, the last first.',
      measured: this.#rapidLoads,
      limit: POSITIONS,
    });
  }

  #setFlag(flag: Flag, isOn: boolean): void {
    if (flag === 'rapidLoad') this.#checkRapidLoad();
    if (flag === 'rapidLoad' && isOn) {
      this.#abort();
      this.#rapidLoads = 0;
      this.#isRapidLoadAborted = false;
    }
    this.flags[flag] = isOn;
    this.#unsetFlags.delete(flag);
  }

  get #hasCharacter(): boolean {
    return !this.isBusy && !this.flags.powerDown && this.#cursorSettling === 0;
  }

  /** The levels of Bus 0 to Bus 7 for a read. */
  output(): number[] {
    const bits = (value: number, count: number): number[] => tabulate(count, (bit) => (value >> bit) & 1);
    const busy = Number(this.isBusy);
    if (this.#selectedGet === CODE.getFlags) return [...DISPLAY_FLAGS.map((flag) => Number(this.flags[flag])), busy];
    if (this.#selectedGet === CODE.getCursor) return [...bits(this.cursor, 5), Z, Z, busy];
    if (this.#selectedGet === undefined) return tabulate(8, () => X);
    return [...(this.#hasCharacter ? bits(this.memory[this.cursor], 7) : tabulate(7, () => X)), busy];
  }

  /** The end of a read, which delivered `levels`. Polling Bus 7 while busy is fair, and moves nothing. */
  endRead(levels: readonly number[]): void {
    if (this.#selectedGet === undefined)
      this.#report({
        rule: 'read-without-get',
        severity: 'error',
        message: 'the bus was read before any Get instruction, so the data is not valid.',
        hint: 'Write 0x81, 0x82 or 0x84 first.',
      });
    if (this.#selectedGet !== CODE.getCharacter || levels[7] === 1) return;
    if (!levels.includes(X)) this.#autoStep();
    else if (this.flags.powerDown) this.#isFree('Get character');
    else
      this.#report({
        rule: 'early-get-character',
        severity: 'error',
        message: 'a character was read too soon after a cursor load, so it is not valid.',
        hint: 'Allow 160 oscillator periods.',
      });
  }

  /** Reports a rapid load that was left unfinished, and what the host has left as it was at power-up. */
  finish(): void {
    this.#checkRapidLoad();
    const needsCursor = this.#usedUnknownCursor || (this.flags.cursorVisible && !this.#knowsCursor);
    const left = [
      ...[...this.#unsetFlags].map((flag) => `"${FLAG_TITLES[flag]}"`),
      ...(needsCursor ? ['the cursor location'] : []),
      ...(this.#unwritten.size > 0 ? ['the memory'] : []),
    ];
    if (left.length === 0) return;
    this.#report({
      rule: 'not-initialised',
      severity: 'warning',
      message: `the chip powers up in no particular state, and the host did not set ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(left)}.`,
      hint: 'Reset busy, set every flag and the cursor, then clear.',
    });
  }
}
