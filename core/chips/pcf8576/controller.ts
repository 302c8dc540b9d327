import { hex } from '../../sim/logic.ts';
import type { Report } from '../../sim/part.ts';
import { NO_CLOCK, WriteTimes } from '../../sim/scanout.ts';

export const WORDS = 40;
export const ADDRESS = 0x38;
/** Set in a command that another command follows. */
export const CONTINUES = 0x80;
export const CODE = { modeSet: 0x40, deviceSelect: 0x60, blink: 0x70, bankSelect: 0x78 } as const;

const DUTIES = [4, 1, 2, 3];
const BLINK_NAMES = ['off', '2 Hz', '1 Hz', '0.5 Hz'];

export const isModeSet = (command: number): boolean => (command & 0x60) === CODE.modeSet;

/** The PCF8576's memory and commands, as power-on leaves them. */
export class Controller {
  readonly memory = new Uint8Array(WORDS);
  /** For bit 0 of every word, then for bit 1, and so on. */
  readonly written: WriteTimes;
  duty = 4;
  bias = 3;
  isOn = false;
  savesPower = false;
  shownBank = 0;
  /** 0 for none; each step halves the rate. */
  blink = 0;
  swapsBanks = false;
  #writtenBank = 0;
  #pointer = 0;
  #subaddress = 0;
  readonly #ownSubaddress: () => number;
  readonly #report: Report;

  constructor(ownSubaddress: () => number, report: Report, clock = NO_CLOCK) {
    this.written = new WriteTimes(4 * WORDS, clock);
    this.#ownSubaddress = ownSubaddress;
    this.#report = report;
  }

  get isSelected(): boolean {
    return this.#subaddress === this.#ownSubaddress();
  }

  /** The first bit of a bank in each word. Only static and 1:2 drive have a second bank. */
  bankBit(bank: number): number {
    return this.duty <= 2 ? 2 * bank : 0;
  }

  execute(byte: number): string {
    return `${this.#perform(byte & ~CONTINUES)} (${hex(byte)})`;
  }

  /** Every chip on the bus moves its pointer; the selected one stores. */
  write(byte: number): string {
    const text = `${this.isSelected ? 'Write' : `Data for device ${this.#subaddress}`} [${this.#pointer}] = ${hex(byte)}`;
    for (let bit = 0; bit < 8; bit++) {
      const place = this.bankBit(this.#writtenBank) + (bit % this.duty);
      if (this.isSelected) {
        this.memory[this.#pointer] =
          (this.memory[this.#pointer] & ~(1 << place)) | (((byte >> (7 - bit)) & 1) << place);
        this.written.note(place * WORDS + this.#pointer);
      }
      if (bit % this.duty !== this.duty - 1 && bit !== 7) continue;
      this.#pointer = (this.#pointer + 1) % WORDS;
      if (this.#pointer === 0) this.#subaddress = (this.#subaddress + 1) % 8;
    }
    return text;
  }

  #perform(command: number): string {
    const has = (bit: number): boolean => (command & bit) !== 0;
    if (command < CODE.modeSet) {
      if (command >= WORDS)
        this.#report({
          rule: 'address-range',
          severity: 'warning',
          message: `data pointer ${command} is past the last address, ${WORDS - 1}.`,
          hint: `Keep to 0 to ${WORDS - 1}.`,
        });
      this.#pointer = command % WORDS;
      return `Load pointer ${command}`;
    }
    if (isModeSet(command)) {
      [this.duty, this.bias, this.isOn, this.savesPower] = [DUTIES[command & 3], has(4) ? 2 : 3, has(8), has(0x10)];
      const drive = this.duty === 1 ? 'static' : `1:${this.duty}, 1/${this.bias} bias`;
      return `Mode set: ${drive}, ${this.isOn ? 'on' : 'off'}${this.savesPower ? ', power saving' : ''}`;
    }
    if ((command & 0x78) === CODE.deviceSelect) {
      this.#subaddress = command & 7;
      return `Device select ${this.#subaddress}`;
    }
    if ((command & 0x78) === CODE.blink) {
      [this.blink, this.swapsBanks] = [command & 3, has(4)];
      return `Blink ${BLINK_NAMES[this.blink]}${this.swapsBanks ? ', swapping banks' : ''}`;
    }
    if ((command & 0x7c) === CODE.bankSelect) {
      [this.#writtenBank, this.shownBank] = [Number(has(2)), Number(has(1))];
      return `Bank select: write ${this.#writtenBank}, show ${this.shownBank}`;
    }
    this.#report({
      rule: 'bad-command',
      severity: 'warning',
      message: `${hex(command)} is not a command.`,
      hint: 'Clear bit 7 of the last command before the data.',
    });
    return 'No command';
  }
}
