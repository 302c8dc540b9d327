import type { Span } from '../capture/capture.ts';
import type { BusDecoder } from '../protocols/decoder.ts';

export interface LineSpec {
  name: string;
  /** What else a channel on this line is often called. */
  aliases?: readonly string[];
}

export interface SettingSpec {
  title: string;
  /** The values that it takes: one of these words, or a number in a range. */
  choices?: readonly string[];
  range?: { min: number; max: number; unit?: string; isWhole?: boolean };
  /** Left out, the value is guessed from the traffic. */
  default?: string;
  /** Other tools' names for it, and their words for its values. */
  aliases?: readonly string[];
  synonyms?: Readonly<Record<string, string>>;
}

export type Settings = Readonly<Record<string, string>>;

/** What a row holds: each bit, each word, what frames the words, faults, or what a chip understood. */
export const ROW_KINDS = ['bits', 'words', 'control', 'warnings', 'commands'] as const;

export interface RowSpec {
  name: string;
  title: string;
  kind: (typeof ROW_KINDS)[number];
  /** It exists only if this line is connected. */
  line?: string;
}

/** A byte, or a word of another length, in ticks. */
export interface Word extends Span {
  row: string;
  value: number;
  bits: number;
  /** What the bus itself says that it is, such as `Address write` or `Command`. */
  role?: string;
}

/** Takes what a bus's decoder finds. */
export interface Annotator {
  word(word: Word): void;
  bit(row: string, start: number, end: number, bit: number): void;
  note(row: string, start: number, end: number, text: string): void;
  /** The next word is the first of a transfer. */
  beginFrame(): void;
}

/** The lines that a decoder was given. */
export interface Wiring {
  tickSeconds: number;
  /** The channel on each line that is connected. */
  map: Readonly<Record<string, string>>;
}

export interface Traffic extends Wiring {
  /** Steps a decoder through the first of the traffic, whatever the capture's length. */
  sample(decoder: BusDecoder): void;
}

export interface Guess {
  settings: Settings;
  /** A sentence that says what was taken, and why. It is empty where that is what anyone would expect. */
  reason: string;
}

/** It is asked unless all of its settings are known, from the user or from the guessers before it. */
export interface Guesser {
  settings: readonly string[];
  guess: (traffic: Traffic, known: Settings) => Guess | undefined;
}

export interface Bus {
  title: string;
  /** In the order of the bits that its decoder is given. */
  lines: readonly LineSpec[];
  /** The one of them that is a clock, if any is. */
  clock?: string;
  /** It needs one line of each of these groups. */
  needs: readonly (readonly string[])[];
  /** Lines that are found by name only if the user has mapped none of them. */
  together?: readonly string[];
  settings: Readonly<Record<string, SettingSpec>>;
  /** Settings that stand for several, such as an SPI mode. */
  shorthands?: Readonly<Record<string, (text: string) => Settings>>;
  rows: readonly RowSpec[];
  guessers?: readonly Guesser[];
  decoder(wiring: Wiring, settings: Settings, out: Annotator): BusDecoder;
}

export const CONTROL_ROW: RowSpec = { name: 'control', title: 'Control', kind: 'control' };
export const WARNINGS_ROW: RowSpec = { name: 'warnings', title: 'Warnings', kind: 'warnings' };
