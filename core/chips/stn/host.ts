import { showFields } from '../../bench/glass.ts';
import type { Protocol } from '../../bench/protocol.ts';
import { tabulate } from '../../numbers.ts';
import { HIGH, LOW } from '../../sim/logic.ts';

export const stnHost: Protocol = {
  pins: 'D0..3 XSCL LP DI FR',
  timing: { half: 125, frame: 14_285_714 },
  steps: {
    show: {
      help: 'Scan a text, or { text | image | rows, frames }, reversing FR every frame.',
      read(node, { timing: { half, frame }, targets: [{ options }], glass }) {
        const fields = showFields(node, ['frames']);
        const wanted = glass(node).wanted(node, fields);
        const frames = fields.frames?.integer(1, 100_000) ?? 4;
        const [rows, cols] = [Number(options.rows), Number(options.cols)];
        return function* ([port]) {
          const segments = port.wires(`SEG0..${cols - 1}`);
          const lines = port
            .wires(`COM0..${rows - 1}`)
            .map((com) =>
              tabulate(Math.ceil(cols / 4), (nibble) =>
                segments
                  .slice(4 * nibble, 4 * nibble + 4)
                  .reduce((bits, seg, place) => bits | (Number(wanted(com, seg)) << (3 - place)), 0),
              ),
            );
          let due = -Infinity;
          // The last line pulse closes the last frame.
          for (let line = 0; line <= frames * rows; line++) {
            for (const nibble of lines[line % rows]) {
              port.set('D0..3', nibble);
              port.set('XSCL', HIGH);
              yield half;
              port.set('XSCL', LOW);
              yield half;
            }
            yield Math.max(half, due - port.now);
            due = port.now + Math.round(frame / rows);
            port.set('DI', Number(line % rows === 0));
            port.set('LP', HIGH);
            yield half;
            port.set('LP', LOW);
            port.set('FR', Math.floor(line / rows) % 2);
            yield half;
          }
        };
      },
    },
  },
};
