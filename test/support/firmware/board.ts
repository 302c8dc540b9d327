// A microcontroller's pins as an analyzer records them. It is written from the buses' descriptions, with none of our hosts.
import { range } from '../library-traffic.ts';

const SAMPLE_NS = 125;
const WORDS = 'Oil Temp Fan Sensor Mode Auto Error Load Saved Start Stop Water Fuel Range Gain Signal Hello'.split(' ');
/** Digits and a few letters, each as five columns with the top dot in bit 0. */
const GLYPHS = (
  '3e5149453e 00427f4000 4261514946 2141454b31 1814127f10 2745454539 3c4a494930 0171090503 3649494936 064949291e ' +
  '7c1211127c 7f49494941 7f0808087f 7f09090906 2054545478 3854545418 7c08040478 3844444438 0000000000 0000000000'
).split(' ');

export const bitsOf = (word, count = 8) => range(count).map((place) => (word >>> (count - 1 - place)) & 1);
export const bytesOf = (hex) => [...Buffer.from(hex.replaceAll(' ', ''), 'hex')];

export class Board {
  now = 0;
  #pins = new Map();

  /** `draw` gives seeded whole numbers. Each board has its own speed. */
  constructor(draw) {
    this.draw = draw;
    this.step = 250 * (2 + draw(12));
  }

  /** Sets pins together, and then waits. A pin has had its first level from the start. */
  set(levels, nanoseconds = this.step) {
    const sample = Math.ceil(this.now / SAMPLE_NS);
    for (const [name, level] of Object.entries(levels)) {
      if (!this.#pins.has(name)) this.#pins.set(name, { times: [0], values: [level] });
      const { times, values } = this.#pins.get(name);
      if (values.at(-1) === level) continue;
      times.push(sample);
      values.push(level);
    }
    this.now += nanoseconds;
  }

  wait(microseconds) {
    this.now += 1000 * microseconds;
  }

  pulse(pin, level = 1) {
    for (const next of [level, 1 - level]) this.set({ [pin]: next });
  }

  /** Sets numbered pins at once, as a write to a port does. */
  port(prefix, value, count = 8, first = 0) {
    this.set(Object.fromEntries(range(count).map((bit) => [prefix + (first + bit), (value >> bit) & 1])));
  }

  /** The data is taken as the clock rises. `answers` go out on MISO. */
  shift(clock, data, words, { bits = 8, idle = 0, isLsbFirst = false, answers = [] } = {}) {
    words.forEach((word, index) => {
      const levels = isLsbFirst ? bitsOf(word, bits).toReversed() : bitsOf(word, bits);
      levels.forEach((level, place) => {
        const answer = answers.length > 0 && { MISO: bitsOf(answers[index] ?? 255, bits)[place] };
        this.set({ [clock]: 0, [data]: level, ...answer });
        this.set({ [clock]: 1 });
      });
      this.set({ [clock]: idle }, 2 * this.step);
    });
  }

  /** With the select low meanwhile. */
  spi(select, words, options = {}) {
    this.set({ [select]: 0 });
    this.shift('SCK', 'SI', words, options);
    this.set({ [select]: 1 }, 4 * this.step);
  }

  /** One transfer. With `answers`, it goes on to read them after a repeated START. */
  i2c(address, bytes, answers = []) {
    const clock = (bit) => [{ SCL: 0 }, { SDA: bit }, { SCL: 1 }, {}].forEach((levels) => this.set(levels));
    const send = (all, isRead) => {
      this.set({ SDA: 0 });
      all.forEach((byte, index) => [...bitsOf(byte), Number(isRead && index === all.length - 1)].forEach(clock));
      clock(Number(!isRead && answers.length > 0));
    };
    this.set({ SCL: 1, SDA: 1 });
    if (bytes.length > 0 || answers.length === 0) send([2 * address, ...bytes], false);
    if (answers.length > 0) send([2 * address + 1, ...answers], true);
    this.set({ SDA: 1 }, 10 * this.step);
  }

  uart(pin, bytes, bitNs = 8681) {
    this.set({ [pin]: 1 }, 20 * bitNs);
    for (const byte of bytes) for (const bit of [0, ...bitsOf(byte).toReversed(), 1]) this.set({ [pin]: bit }, bitNs);
  }

  noise(count) {
    return range(count).map(() => this.draw(256));
  }

  text(length) {
    const word = () => (this.draw(3) ? WORDS[this.draw(WORDS.length)] : this.draw(1000));
    return [...Buffer.from(range(length).map(word).join(' ').slice(0, length))];
  }

  /** A line of lettering, as a byte for each column. */
  page(columns) {
    const glyphs = range(4 + this.draw(columns >> 2)).flatMap(() => bytesOf(`${GLYPHS[this.draw(GLYPHS.length)]}00`));
    return range(columns).map((column) => glyphs[column] ?? 0);
  }

  /** Lines of lettering, as rows of bytes with the left dot in bit 7. */
  rows(columns, count) {
    const pages = range(count / 8).map(() => this.page(columns));
    const byteAt = (row, left) =>
      range(8).reduce((byte, dot) => 2 * byte + ((pages[row >> 3][left + dot] >> (row & 7)) & 1), 0);
    return range(count).map((row) => range(columns / 8).map((byte) => byteAt(row, 8 * byte)));
  }

  /** From this share of the busiest pin's changes on, until `end`. */
  capture(share = 0, end = this.now) {
    const busiest = [...this.#pins.values()].reduce((a, b) => (b.times.length > a.times.length ? b : a)).times;
    const start = busiest[Math.floor(share * busiest.length)];
    const channels = [...this.#pins].map(([name, { times, values }]) => {
      const first = times.findLastIndex((time) => time <= start);
      const kept = Float64Array.from(times.slice(first), (time) => Math.max(time, start));
      return { name, kind: 'logic', times: kept, values: Float64Array.from(values.slice(first)) };
    });
    const last = Math.ceil(end / SAMPLE_NS) + 1;
    return { tickSeconds: SAMPLE_NS * 1e-9, sampled: true, start, end: last, glass: null, channels };
  }
}
