// Random scope captures of each kind that users bring, with what the probe should make of them.
import { randomStream, truncatedNormal } from '../../core/base/random.ts';
import { acCoupled, captureOf, scope } from './scope.ts';

const SCHEMES = [
  [2, 2],
  [2, 3],
  [3, 2],
  [3, 3],
  [4, 2],
  [4, 3],
  [4, 3],
  [6, 3],
  [8, 3],
  [8, 4],
  [16, 5],
];

/** A healthy drive on a four-channel, 8-bit scope: one common and three segment lines, before the scope's own errors. */
function randomDrive(seed) {
  const random = randomStream(seed, 3);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const between = (low, high) => low + (high - low) * random();
  const [duty, bias] = pick(...SCHEMES);
  const supply = pick(3, 3.3, 5);
  // The first line has some segments lit and some unlit.
  const lit = Array.from({ length: duty }, (_, row) => [
    row < 2 ? row === 0 : random() < 0.5,
    random() < 0.5,
    random() < 0.5,
  ]);
  const setup = {
    seed,
    duty,
    bias,
    supply,
    lit,
    waveform: pick('A', 'B'),
    cycleHz: between(32, 128),
    cycles: between(2.6, 5),
    start: random(),
    perStep: between(10, duty > 6 ? 24 : 60),
    tau: pick(0, 0.02, 0.04),
  };
  const [noise, lsb] = [pick(0, 0.01, 0.03, 0.05), pick(0, 0.02, 0.04)];
  const digitise = (samples) =>
    samples.map((volts) => {
      const read = volts + noise * truncatedNormal(random, 5);
      return lsb ? Math.round(read / lsb) * lsb : read;
    });
  return { setup, random, pick, between, digitise };
}

const mix = (a, b, part = 0.5) => a.map((volts, index) => volts + (b[index] - volts) * part);
const minus = (a, b) => a.map((volts, index) => volts - b[index]);
const usual = ({ com, seg }) => ({ com: [com[0]], seg });

/**
 * Each kind may change the drive (`setup`) and chooses the channels (`wire`). `fault` is the rule of the first finding,
 * and `note` that of one among the notes.
 */
export const KINDS = {
  'a common and segment lines': { wire: usual },
  'one common': { wire: ({ com }) => ({ com: [com[0]] }), note: 'no-segment-line' },
  'commons only': { wire: ({ com }) => ({ com: com.slice(0, 4) }), note: 'no-segment-line' },
  'channel offsets': {
    wire: ({ com, seg }, { between }) => ({
      com: [com[0].map((volts) => volts * 1.02 + 0.07)],
      seg: seg.map((line) => ((offset) => line.map((volts) => volts + offset))(between(-0.1, -0.01))),
    }),
    note: 'dc-offset',
  },
  'an AC-coupled common': {
    wire: ({ com, seg }, { setup, pick }) => ({
      com: [acCoupled(com[0], setup.supply / 2, 2 * setup.duty * setup.perStep, pick(0, 1, 5, 10) / setup.cycleHz)],
      seg,
    }),
    note: 'ac-coupled',
  },
  'a lit COM − SEG': { wire: ({ com, seg }) => ({ other: { MATH: minus(com[0], seg[0]) } }), state: true },
  'an unlit COM − SEG': { wire: ({ com, seg }) => ({ other: { MATH: minus(com[1], seg[0]) } }), state: false },
  'COM − SEG on a plain channel': {
    // With every other segment of its line alike, it would be the very waveform of an AC-coupled common.
    setup: ({ setup }) => ({ lit: setup.lit.map(([isLit], row) => [row < 3 ? row < 2 : isLit]) }),
    suits: ({ duty }) => duty > 2,
    wire: ({ com, seg }) => ({ other: { CH1: minus(com[0], seg[0]) } }),
    state: true,
  },
  'an off-centre divider': {
    setup: ({ pick, between, setup }) => ({ skew: pick(-1, 1) * between(0.045, setup.bias === 2 ? 0.15 : 0.06) }),
    wire: usual,
    fault: 'bias-level-off',
  },
  'slow edges': { setup: ({ between }) => ({ tau: between(0.17, 0.45) }), wire: usual, fault: 'slow-edges' },
  'a weak divider': {
    setup: ({ between }) => ({ innerTau: between(0.3, 0.5) }),
    wire: usual,
    fault: 'slow-edges',
  },
  'a bridge to a line that was not probed': {
    wire: ({ com, seg }, { setup }) => {
      const opposite = scope({ ...setup, lit: setup.lit.map(([isLit], row) => [row === 1 ? !isLit : isLit]) }).seg[0];
      return { com: [com[0]], seg: [mix(seg[0], opposite), seg[1], seg[2]] };
    },
    // At 1/2 duty, two segment lines with one segment lit each are as good a pair of commons as the real ones.
    suits: ({ duty }) => duty > 2,
    fault: 'off-theory',
    hasDoubtfulStates: true,
  },
  'dead commons': {
    wire: ({ com }, { setup, between, pick }) => {
      const [level, pickup] = [between(0.2, 0.4), pick(0, 0.15)];
      const floating = acCoupled(com[0], setup.supply / 2, setup.perStep, 0.5).map((volts) => level + pickup * volts);
      return {
        com: [com[0]],
        other: Object.fromEntries(com.slice(1, 4).map((_, index) => [`CH${index + 5}`, floating])),
      };
    },
    fault: 'line-stuck',
  },
  'a slow frame': { setup: ({ between }) => ({ cycleHz: between(5, 14) }), wire: usual, fault: 'flicker' },
  'segment lines only': {
    // With two segments lit side by side and one unlit, the first line cannot be a common of any duty.
    setup: ({ setup }) => ({ lit: setup.lit.map(([, ...others], row) => [row < 2, ...others]) }),
    suits: ({ duty }) => duty > 3,
    wire: ({ seg }) => ({ seg }),
    refusal: 'no-common',
  },
};

/** A file's tick is often finer than its sample period. */
function withFinerTicks({ tickSeconds, end, channels, ...capture }, factor) {
  const finer = channels.map((channel) => ({ ...channel, times: channel.times.map((time) => time * factor) }));
  return { ...capture, tickSeconds: tickSeconds / factor, end: end * factor, channels: finer };
}

/** The channels are CH1, CH2… in a random order. `com` and `seg` give their names. */
export function randomCapture(kind, seed) {
  const drive = randomDrive(seed);
  if (kind.suits && !kind.suits(drive.setup)) return randomCapture(kind, seed + 7919);
  const setup = Object.assign(drive.setup, kind.setup?.(drive));
  const pins = scope(setup);
  const { com = [], seg = [], other = {} } = kind.wire(pins, drive);
  const lines = [...com, ...seg]
    .map((samples) => ({ samples, place: drive.random() }))
    .toSorted((a, b) => a.place - b.place);
  const nameOf = (samples) => `CH${lines.findIndex((line) => line.samples === samples) + 1}`;
  const columns = [...lines.map(({ samples }) => [nameOf(samples), samples]), ...Object.entries(other)];
  const capture = captureOf(
    Object.fromEntries(columns.map(([name, samples]) => [name, drive.digitise(samples)])),
    pins.period,
  );
  return { setup, capture: withFinerTicks(capture, drive.pick(1, 50)), com: com.map(nameOf), seg: seg.map(nameOf) };
}
