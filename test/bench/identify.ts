import { seededIntegers } from '../../core/base/random.ts';
import { identify } from '../../core/replay/identify/identify.ts';
import { withReader, writeCapture } from '../../electron/engine/store/captures.ts';
import { writeStore } from '../../electron/engine/store/database.ts';
import { scratchFolder } from '../support/files.ts';
import { firmwareTrials } from '../support/firmware/trials.ts';
import { range } from '../support/library-traffic.ts';
import { loadCapture } from '../support/load-capture.ts';
import { LONG_BUSES, writeLongBus } from '../support/long-buses.ts';
import { identificationTrials, tally } from '../support/unnamed-captures.ts';
import { medianMs } from './harness.ts';

const MAX_MS = 2000;
const NOISE_CHANGES = 500_000;

function recordShares(record, name, trials) {
  const { right, unsure, wrong, unsureButRight } = tally(trials);
  const percent = (count) => (100 * count) / trials.length;
  record(`${name}.trials`, trials.length);
  record(`${name}.right.percent`, percent(right));
  record(`${name}.unsure.percent`, percent(unsure));
  record(`${name}.unsure.but-right.percent`, percent(unsureButRight));
  record(`${name}.wrong.percent`, percent(wrong), { under: 1 });
}

/** Every chip on each of its buses: 400 recordings, shuffled, renamed, resampled and some cut. */
function accuracy(record) {
  recordShares(record, 'identify', identificationTrials({ seed: 2026, benches: 4, takes: 5 }));
}

/** Other people's libraries, and devices that are no display of ours, some beside unrelated signals. */
function firmware(record) {
  const { true: displays, false: others } = Object.groupBy(firmwareTrials({ seed: 2026, takes: 6 }), ({ chip }) =>
    String(chip !== undefined),
  );
  recordShares(record, 'identify.libraries', displays);
  recordShares(record, 'identify.other-devices', others);
}

/** Each channel changes every few samples, at random. */
function noise(count) {
  const draw = seededIntegers(count);
  const channels = range(count).map((index) => {
    let time = 0;
    const times = new Float64Array(NOISE_CHANGES).map((_, change) => change && (time += 1 + draw(3)));
    return { name: `D${index}`, kind: 'logic', times, values: times.map((_, change) => change & 1) };
  });
  return { tickSeconds: 1e-7, sampled: true, start: 0, end: 3 * NOISE_CHANGES, glass: null, channels };
}

/** From a stored capture, as the window reads it. Only the beginning is looked at, so length should not matter. */
async function speed(record) {
  const scratch = scratchFolder();
  const measure = async (name, capture) => {
    const stored = { file: scratch.at(`${name}.nematic`), id: name };
    writeStore(stored.file, (store) => writeCapture(store, name, capture, {}));
    record(`identify.${name}.ms`, await medianMs(() => withReader(stored, identify), 3), { under: MAX_MS });
  };
  try {
    for (const [name, lengths] of Object.entries({ backpack: [6, 60], hd44780: [6], stn: [1, 10] }))
      for (const seconds of lengths) {
        const file = writeLongBus(scratch.at(`${name}-${seconds}.sr`), LONG_BUSES[name], seconds);
        await measure(`${name}.${seconds}s`, (await loadCapture(file)).capture);
      }
    for (const count of [8, 16, 32]) await measure(`noise.${count}-channels`, noise(count));
  } finally {
    scratch.remove();
  }
}

export default { 'identify.accuracy': accuracy, 'identify.firmware': firmware, 'identify.speed': speed };
