import { hex } from '../../sim/logic.ts';

export const ID = { command: 0b100, write: 0b101, read: 0b110 } as const;
export const WORDS = 32;
export const CLOCK_HERTZ = { rc: 256e3, crystal: 32_768, external: 256e3 } as const;

/** All that commands set. */
export interface Settings {
  isRunning: boolean;
  isOn: boolean;
  commons: number;
  bias: number;
  source: keyof typeof CLOCK_HERTZ;
  isTimerOn: boolean;
  isWatchdogOn: boolean;
  isIrqOn: boolean;
  isToneOn: boolean;
  toneHertz: number;
  timeBaseHertz: number;
}

/** The data sheet gives no bias or commons at power-on. */
export const POWER_ON: Readonly<Settings> = {
  isRunning: false,
  isOn: false,
  commons: 4,
  bias: 3,
  source: 'rc',
  isTimerOn: false,
  isWatchdogOn: false,
  isIrqOn: false,
  isToneOn: false,
  toneHertz: 4000,
  timeBaseHertz: 128,
};

export interface Command {
  name: string;
  sets?: Partial<Settings>;
  clears?: 'timer' | 'watchdog';
  /** Why it should not be sent. */
  fault?: string;
}

const SWITCHES: Command[] = [
  { name: 'SYS DIS', sets: { isRunning: false } },
  { name: 'SYS EN', sets: { isRunning: true } },
  { name: 'LCD OFF', sets: { isOn: false } },
  { name: 'LCD ON', sets: { isOn: true } },
  { name: 'TIMER DIS', sets: { isTimerOn: false } },
  { name: 'WDT DIS', sets: { isWatchdogOn: false } },
  { name: 'TIMER EN', sets: { isTimerOn: true } },
  { name: 'WDT EN', sets: { isWatchdogOn: true } },
  { name: 'TONE OFF', sets: { isToneOn: false } },
  { name: 'TONE ON', sets: { isToneOn: true } },
];

/** By the mask of the bits that matter, and their value. */
const PATTERNS: [number, number, Command][] = [
  [0xfe, 0x0c, { name: 'CLR TIMER', clears: 'timer' }],
  [0xfe, 0x0e, { name: 'CLR WDT', clears: 'watchdog' }],
  [0xfc, 0x14, { name: 'XTAL 32K', sets: { source: 'crystal' } }],
  [0xfc, 0x18, { name: 'RC 256K', sets: { source: 'rc' } }],
  [0xfc, 0x1c, { name: 'EXT 256K', sets: { source: 'external' } }],
  [0xe0, 0x40, { name: 'TONE 4K', sets: { toneHertz: 4000 } }],
  [0xe0, 0x60, { name: 'TONE 2K', sets: { toneHertz: 2000 } }],
  [0xe8, 0x80, { name: 'IRQ DIS', sets: { isIrqOn: false } }],
  [0xe8, 0x88, { name: 'IRQ EN', sets: { isIrqOn: true } }],
  [0xff, 0xe0, { name: 'TEST', fault: 'is for the factory' }],
  [0xff, 0xe3, { name: 'NORMAL' }],
];

/** `code` is the first eight of a command's nine bits. */
export function decodeCommand(code: number): Command {
  if (code < SWITCHES.length) return SWITCHES[code];
  if (code >> 4 === 2 && (code & 0x0c) !== 0x0c) {
    const [commons, bias] = [2 + ((code >> 2) & 3), 2 + (code & 1)];
    return { name: `BIAS 1/${bias}, ${commons} commons`, sets: { commons, bias } };
  }
  if (code >> 5 === 5) return { name: `F${2 ** (code & 7)}`, sets: { timeBaseHertz: 2 ** (code & 7) } };
  const known = PATTERNS.find(([mask, value]) => (code & mask) === value);
  return known?.[2] ?? { name: `Command ${hex(code)}`, fault: 'is not in the data sheet' };
}
