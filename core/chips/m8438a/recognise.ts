import { median, shareOf } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { countClocks } from '../../protocols/clocking.ts';
import { bitBefore, edgesOf } from '../initial-state.ts';
import { countsBetween, pulseWidths } from '../recognition/pulses.ts';
import { changesOf, type Line, type Recogniser } from '../recognition/recogniser.ts';
import { serialPairs } from '../recognition/serial.ts';

const STAGES = 32;
const [MAX_CHIPS, MAX_LOAD_LINES] = [8, 4];
const BITS = { first: 12, each: 4, most: 24 };

/** Most shift registers take data as the clock rises, so their hosts change it while the clock is low. */
function changesWhileHigh(clock: Line, data: Line): boolean {
  const span = { start: clock.times[0], end: Infinity };
  const {
    changesAtLevel: [low, high],
  } = countClocks({ clock, data }, span, { edge: ['clock', 'fall'], data: 'data', selects: [{}] }, 1);
  const withFall = edgesOf(clock, 'fall').filter((tick) => bitBefore(data, tick) !== bitBefore(data, tick + 1)).length;
  return low + withFall <= (data.times.length + high) / 8;
}

export const recognise: Recogniser = (traffic, prior) =>
  serialPairs(traffic).flatMap(({ clock, data, others }) => {
    const loads = others.filter((load) => changesOf(load) <= changesOf(clock) / 16).slice(0, MAX_LOAD_LINES);
    const falls = loads.length > 0 ? edgesOf(clock, 'fall') : [];
    return loads.flatMap((load) => {
      const counts = countsBetween(falls, [-Infinity, ...edgesOf(load, 'fall')]).filter(Boolean);
      const whole = counts.filter((count) => count % STAGES === 0 && count <= MAX_CHIPS * STAGES);
      if (whole.length === 0 || whole.length < 0.9 * (counts.length - 1)) return [];
      const enabled = shareOf(falls, (tick) => bitBefore(load, tick));
      const isLatched = enabled === 0 && median(pulseWidths(load, 1)) < 8 * median(pulseWidths(clock, 1));
      if (enabled < 0.98 && !isLatched) return [];
      const wiring = { CLK: clock, DI: data, EL: load };
      const isNamed = Object.entries(wiring).every(([pin, line]) => prior(pin, line) > 0);
      const isOwnEdge = changesWhileHigh(clock, data);
      if (!isOwnEdge && !isNamed) return [];
      return {
        wiring,
        bits: Math.min(BITS.most, BITS.first + BITS.each * (whole.length - 1)),
        evidence: [`${plural(whole.length, 'load')} of ${whole[0]} bits are clocked in on the falling edge.`],
        doubts: isLatched || !isOwnEdge ? ['Any shift register of that length could be driven like this.'] : [],
      };
    });
  });
