import { seededIntegers } from '../../core/base/random.ts';
import { readerOf } from '../../core/capture/memory-run.ts';
import { PART_TYPES } from '../../core/chips/registry.ts';
import { identify } from '../../core/replay/identify/identify.ts';
import { example, run, sampled } from './benches.ts';

const WORDS =
  'Pump Tank level Menu Ready Speed Heater Flow Alarm Battery Volume Setup Track Door open Wind Timer'.split(' ');
const eight = (prefix) => Array.from({ length: 8 }, (_, bit) => prefix + bit).join(' ');
const FOUR = 'D0 D1 D2 D3';
const PARALLEL = `${eight('D')} E`;

const matrix = (com, seg) => ({ com: `lcd.COM0..${com - 1}`, seg: `lcd.SEG0..${seg - 1}` });
const graphic = (lcd, glass) => (text) => ({
  params: { supply: lcd.type.startsWith('ks') || lcd.type === 'st7920' ? '5 V' : '3.3 V' },
  parts: { lcd },
  glass,
  stimulus: ['init', ...[2, 1].map((scale) => ({ show: { text: text(scale === 1 ? 40 : 14), scale } }))],
});
/** An example's parts and glass, with other steps. */
const like = (name, stimulus, lcd?) => (text, number) => {
  const { params, parts, wires, glass } = example(name);
  return { params, parts: { ...parts, ...(lcd && { lcd }) }, wires, glass, stimulus: stimulus(text, number) };
};
const screens = (text) => ['init', ...[0, 1, 2].map(() => ({ show: `${text(16)}|${text(16)}` }))];
const readings =
  (digits, ...first) =>
  (_, number) => [...first, ...[0, 1, 2, 3].flatMap(() => [{ show: number(digits) }, { wait: '2 ms' }])];
const lcd1602 = (bus) => ({ type: 'hd44780', characters: 16, lines: 2, bus });
const FOLDED = { ...matrix(32, 256), folds: 2 };

/** Each chip on each of its buses: the pins that are recorded, the sample period in nanoseconds, and a bench. */
export const SETUPS = {
  'hd44780 4-bit': ['RS RW E D4 D5 D6 D7', 100, like('hd44780-hello', screens, lcd1602(4))],
  'hd44780 8-bit': [`RS RW ${PARALLEL}`, 100, like('hd44780-hello', screens, lcd1602(8))],
  'hd44780 backpack': ['SCL SDA', 1000, like('hd44780-backpack', screens)],
  'st7565 serial': ['SCK SI CS A0 RES', 50, graphic({ type: 'st7565' }, matrix(64, 128))],
  'st7565 6800': [`${PARALLEL} RW CS A0 RES`, 50, graphic({ type: 'st7565', bus: '6800' }, matrix(64, 128))],
  'uc1701 8080': [`${eight('D')} WR RD CS A0 RES`, 50, graphic({ type: 'uc1701', bus: '8080' }, matrix(64, 128))],
  'st7567 i2c': ['SCL SDA', 200, graphic({ type: 'st7567', bus: 'i2c' }, matrix(64, 128))],
  pcd8544: ['SCLK SDIN DC SCE RES', 50, graphic({ type: 'pcd8544' }, matrix(48, 84))],
  pcf8814: ['SCLK SDA CS RES', 50, graphic({ type: 'pcf8814' }, matrix(65, 96))],
  ks0108: [`${PARALLEL} RW DI CS1 CS2 RST`, 100, graphic({ type: 'ks0108' }, matrix(64, 128))],
  'st7920 serial': ['SCLK SID CS', 100, graphic({ type: 'st7920', bus: 'serial' }, FOLDED)],
  'st7920 8-bit': [`RS RW ${PARALLEL}`, 100, graphic({ type: 'st7920', bus: '8' }, FOLDED)],
  'st7920 4-bit': ['RS RW E D4 D5 D6 D7', 100, graphic({ type: 'st7920', bus: '4' }, FOLDED)],
  ht1621: ['CS WR DATA', 400, like('ht1621-digits', readings(6, 'init'))],
  pcf8576: ['SCL SDA', 1000, like('pcf8576-digits', readings(8, 'init'))],
  m8438a: ['CLK DI EL', 200, like('m8438a-digits', readings(4, { ramp: { wire: 'POWER', to: '5 V', time: '1 ms' } }))],
  sa8806a: [`${FOUR} AD0 AD1 AD2 AD3 WR RD CS RES`, 100, like('sa8806a-digits', readings(8, 'reset'))],
  h0488: [`${FOUR} CLK LP`, 200, like('h0488-matrix', (_, number) => [{ show: number(2) }])],
  h0550: [
    `${eight('BUS')} MWR MRD CS`,
    50,
    like('h0550-sum', (text) => ['init', { show: text(16) }, { show: text(16) }]),
  ],
  stn: [`${FOUR} XSCL LP DI FR`, 30, like('stn-graphic', (text) => [{ show: { text: text(40), scale: 2 } }])],
};

function simulate(setup, draw) {
  const number = (digits) => Array.from({ length: digits }, () => draw(10)).join('');
  const word = () => (draw(3) ? WORDS[draw(WORDS.length)] : number(1 + draw(3)));
  const text = (length) => Array.from({ length: 12 }, word).join(' ').slice(0, length);
  return run(SETUPS[setup][2](text, number));
}

/** Gives the channels an analyzer's names in a random order, with idle ones among them. `truth` has each pin's new name. */
export function disguised(capture, draw) {
  const idle = Array.from({ length: draw(4) }, () => ({
    name: 'idle',
    kind: 'logic',
    times: Float64Array.of(capture.start),
    values: Float64Array.of(draw(2)),
  }));
  const prefix = ['D', 'Channel '][draw(2)];
  const shuffled = [...capture.channels, ...idle]
    .map((channel) => ({ channel, key: draw(2 ** 30) }))
    .toSorted((a, b) => a.key - b.key)
    .map(({ channel }) => channel);
  return {
    capture: { ...capture, channels: shuffled.map((channel, index) => ({ ...channel, name: prefix + index })) },
    truth: Object.fromEntries(shuffled.map(({ name }, index) => [name, prefix + index])),
  };
}

/** One in three begins somewhere in the first half of the traffic. */
function recorded(result, setup, draw) {
  const [pins, period] = SETUPS[setup];
  const edges = pins
    .split(' ')
    .map(result.changes)
    .reduce((a, b) => (b.length > a.length ? b : a));
  const from = draw(3) === 0 ? edges[draw(edges.length >> 1)] : 0;
  // An analyzer's input sees a line that nothing drives as high.
  const edit = (channel) => {
    const levels = channel.values.map((level) => Number(level !== 0));
    const isChange = (_, index) => levels[index] !== levels[index - 1];
    return { ...channel, times: channel.times.filter(isChange), values: levels.filter(isChange) };
  };
  return disguised(sampled(result, pins.split(' '), { period: (period * (40 + draw(61))) / 100, from, edit }), draw);
}

const familyOf = (chip) => chip && (PART_TYPES[chip].replay.family ?? chip);
/** Without these, the picture is the same. */
const SPARE_PINS = new Set(['RES', 'RST']);

/** The pins that are on a wrong signal, or that move and were not found. */
function wrongPins({ map }, { capture, truth }, pins) {
  const timesOf = (name) => capture.channels.find((channel) => channel.name === name)?.times ?? [];
  const moves = (pin) => timesOf(truth[pin]).length > 3;
  return [...new Set([...Object.keys(map), ...pins])].filter((pin) => {
    if (map[pin] === 'low') return moves(pin);
    if (!(pin in map)) return moves(pin) && !SPARE_PINS.has(pin);
    return map[pin] !== truth[pin] && timesOf(map[pin]).join() !== timesOf(truth[pin]).join();
  });
}

/** A result is right or wrong if it was sure. Saying that there is no display is wrong unless `chip` is undefined. */
export function judged(recording, chip, pins) {
  const found = identify(readerOf(recording.capture));
  const isChip = familyOf(found.chip) === familyOf(chip);
  const faults = isChip ? (chip ? wrongPins(found, recording, pins) : []) : [found.chip ?? 'no display'];
  const outcome = found.outcome === 'unsure' ? 'unsure' : faults.length === 0 ? 'right' : 'wrong';
  return { outcome, faults, found, recording };
}

/** Identifies `takes` disguised recordings of each of `benches` simulations of every setup. */
export function identificationTrials({ seed, benches, takes, setups = Object.keys(SETUPS) }) {
  const draw = seededIntegers(seed);
  return setups.flatMap((setup) =>
    Array.from({ length: benches }, () => simulate(setup, draw)).flatMap((result) =>
      Array.from({ length: takes }, () => ({
        setup,
        ...judged(recorded(result, setup, draw), setup.split(' ')[0], SETUPS[setup][0].split(' ')),
      })),
    ),
  );
}

export function tally(trials) {
  const count = (test) => trials.filter(test).length;
  const [right, unsure, wrong] = ['right', 'unsure', 'wrong'].map((name) => count(({ outcome }) => outcome === name));
  return {
    right,
    unsure,
    wrong,
    unsureButRight: count(({ outcome, faults }) => outcome === 'unsure' && faults.length === 0),
  };
}
