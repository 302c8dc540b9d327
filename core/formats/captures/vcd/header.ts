import { InputError } from '../../../base/errors.ts';
import { parseQuantity, scaleDecimal } from '../../../base/units.ts';
import type { BitRange, ChannelInfo } from '../../../capture/capture.ts';
import { checkChannelCount, LIMITS, quoted } from '../reading.ts';

export interface Variable {
  code: string;
  channel: ChannelInfo;
  /** It has no level, only moments at which it fires. */
  isEvent: boolean;
}

export const TIME_UNITS: Readonly<Record<string, number>> = { s: 0, ms: -3, us: -6, ns: -9, ps: -12, fs: -15 };
const READ_UNITS = new Map(Object.entries({ ...TIME_UNITS, sec: 0, µs: -6, μs: -6, as: -18, zs: -21 }));
const REAL_TYPES = new Set(['real', 'realtime', 'shortreal', 'real_parameter']);
const READ_SECTIONS = new Set(['$timescale', '$timezero', '$scope', '$var']);
/** As sigrok and Nematic write it in a comment. */
const SAMPLE_RATE = /^(?:Acquisition with \S+ channels|Sampled) at ([\d.]+ [kMG]?Hz)/;
/** As each names itself under $version. */
const SIMULATORS =
  /icarus|verilat|ghdl|\bnvc\b|modelsim|questa|vivado|\bisim\b|\bvcs\b|xcelium|xmsim|ncsim|aldec|systemc|myhdl/i;
/** An analyzer has only wires, reals and strings to declare. */
const HDL_TYPES = new Set(['reg', 'logic', 'bit', 'integer', 'int', 'parameter', 'time']);
const REMARKS = new Set(['$comment', '$version']);
const MAX_SECTION_WORDS = 64;
const MAX_PATH_LENGTH = 4096;

/** Reads the declarations, a word at a time. */
export class VcdHeader {
  readonly variables: Variable[] = [];
  tickSeconds: number | undefined;
  /** In seconds, if a comment gives the rate. */
  samplePeriod: number | undefined;
  isFromSimulator = false;
  /** Added to every time. It is how a file holds negative ones. */
  timeZero = 0;
  isComplete = false;
  readonly #file: string;
  readonly #scopes: string[] = [];
  #keyword: string | undefined;
  #words: string[] = [];
  #line = 1;

  constructor(file: string) {
    this.#file = file;
  }

  add(word: string, line: number): void {
    if (this.#keyword === undefined) return this.#open(word, line);
    // "$end" is also a legal identifier code, which a file with millions of them reaches.
    const isCode = this.#keyword === '$var' && this.#words.length === 2;
    if (word === '$end' && !isCode) return this.#close();
    if (REMARKS.has(this.#keyword) && this.#words.length < MAX_SECTION_WORDS) this.#words.push(word);
    if (READ_SECTIONS.has(this.#keyword) && this.#words.push(word) > MAX_SECTION_WORDS)
      throw this.#error(`this ${this.#keyword} has no $end.`);
  }

  #open(word: string, line: number): void {
    // sigrok-cli prints lines such as "META samplerate: 1000" ahead of the file.
    if (word === 'META' || (line === this.#line && this.#words[0] === 'META')) {
      [this.#words, this.#line] = [['META'], line];
      return;
    }
    this.#line = line;
    if (!word.startsWith('$')) throw this.#error(`a VCD declaration such as $var belongs here, not ${quoted(word)}.`);
    if (word !== '$end') this.#keyword = word;
    this.#words = [];
  }

  #close(): void {
    const words = this.#words;
    if (this.#keyword === '$var') this.#declare(words);
    else if (this.#keyword === '$scope') this.#scopes.push(this.#pathOf(words.slice(1).join(' ')));
    else if (this.#keyword === '$upscope') this.#scopes.pop();
    else if (this.#keyword === '$timescale') this.#setTimescale(words.join(''));
    else if (this.#keyword === '$comment') this.#noteRate(words.join(' '));
    else if (this.#keyword === '$version') this.isFromSimulator ||= SIMULATORS.test(words.join(' '));
    else if (this.#keyword === '$enddefinitions') this.isComplete = true;
    else if (this.#keyword === '$timezero') {
      this.timeZero = Number(words[0]);
      if (!Number.isSafeInteger(this.timeZero)) throw this.#error('$timezero needs a whole number.');
    }
    this.#keyword = undefined;
    this.#words = [];
  }

  #pathOf(name: string): string {
    const path = [this.#scopes.at(-1), name].filter(Boolean).join('.');
    if (path.length > MAX_PATH_LENGTH) throw this.#error(`a name is longer than ${MAX_PATH_LENGTH} characters.`);
    return path;
  }

  #noteRate(comment: string): void {
    const hertz = parseQuantity(SAMPLE_RATE.exec(comment)?.[1] ?? '', 'Hz');
    if (hertz) this.samplePeriod = 1 / hertz;
  }

  #setTimescale(text: string): void {
    const [, count = '', unit = ''] = /^(\d*(?:\.\d+)?)(\D+)$/.exec(text.toLowerCase()) ?? [];
    this.tickSeconds = scaleDecimal(count || '1', READ_UNITS.get(unit) ?? Number.NaN);
    if (!(this.tickSeconds > 1e-30 && this.tickSeconds < 1e30))
      throw this.#error(`the timescale ${quoted(text)} is not a time such as 10 ns.`);
  }

  #declare(words: string[]): void {
    const [type, size, code, ...reference] = words;
    if (type === 'port') throw this.#error('this is an extended VCD. Dump with $dumpvars, not $dumpports.');
    if (reference.length === 0 || !/^\d+$/.test(size) || reference.includes('$var'))
      throw this.#error('a $var needs a type, a width, an identifier code, a name and $end.');
    const name = this.#pathOf(
      reference
        .join(' ')
        .replaceAll(/ (?=[[\]:])|(?<=[[:]) /g, '')
        .replace(/^\\/, ''),
    );
    this.isFromSimulator ||= HDL_TYPES.has(type);
    const channel = this.#channelOf(type, Number(size), name);
    this.variables.push({ code, channel, isEvent: type === 'event' && channel.kind === 'logic' });
    checkChannelCount(this.variables.length, { file: this.#file, line: this.#line });
  }

  #channelOf(type: string, width: number, name: string): ChannelInfo {
    if (type === 'string') return { name, kind: 'text' };
    // Simulators declare a real parameter with no width.
    if (REAL_TYPES.has(type) || (type === 'parameter' && width === 0)) return { name, kind: 'analog' };
    if (width <= 1) return { name, kind: 'logic' };
    if (width > LIMITS.busBits) throw this.#error(`${name} is wider than the ${LIMITS.busBits} bits allowed.`);
    const range = /\[(-?\d{1,9}):(-?\d{1,9})\]$/.exec(name);
    const declared: BitRange | null = range && { msb: Number(range[1]), lsb: Number(range[2]) };
    const bits =
      declared && Math.abs(declared.msb - declared.lsb) + 1 === width ? declared : { msb: width - 1, lsb: 0 };
    return { name: name.slice(0, range?.index), kind: 'bus', bits };
  }

  #error(cause: string): InputError {
    return new InputError(cause, { file: this.#file, line: this.#line });
  }
}
