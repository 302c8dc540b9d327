import { describe, expect, test } from 'vitest';
import { replay } from '../../support/benches.ts';
import { LIBRARIES } from '../../support/graphic-libraries.ts';
import { faults, rowsOf } from '../../support/graphic.ts';
import { captureOf, pictureOf } from '../../support/library-traffic.ts';
import { inputs } from '../../support/rounds.ts';

/** Each of these needs something of the model that no other test does. */
const ALWAYS = ['U8g2, DOGS102', 'U8g2, DOGS102 turned over', 'Marlin, MKS Mini'];
const lengthOf = (steps) => steps.flat(Infinity).reduce((sum, step) => sum + (typeof step === 'number' ? step : 0), 0);

describe.for(inputs(Object.keys(LIBRARIES), (name) => ALWAYS.includes(name)))(
  '%s gives its picture, with no warning',
  (name) => {
    const { chip, size, bus, init, draw } = LIBRARIES[name];
    const picture = pictureOf(...size);
    const setUp = () => [bus.rest, init.map(bus.send)];
    const screen = (rows) => [draw(rows).map(bus.send), 5e7];

    function check(steps, cut) {
      const shown = replay(captureOf(steps, cut), { chip });
      expect(faults(shown)).toEqual([]);
      // A capture with no set-up cannot tell a PCF8814 from its look-alike, which has three more rows.
      const rows = rowsOf(shown);
      expect(cut && chip === 'pcf8814' ? rows.slice(0, size[1]) : rows).toEqual(picture);
    }

    test('from power-up', () => check([setUp(), screen(picture)]));

    test('between two screens', () => check([setUp(), 3e7, screen(picture)], { from: lengthOf(setUp()) }));

    test('from within a screen, on the fewest lines', () => {
      const earlier = screen(picture.toReversed());
      const from = lengthOf(setUp()) + 0.61803 * (lengthOf(earlier) - 5e7);
      check([setUp(), earlier, screen(picture)], { from, without: bus.optional });
    });
  },
);
