import { showFields } from '../bench/glass.ts';
import {
  readExpectation,
  readNibbles,
  setAll,
  type Port,
  type Protocol,
  type Script,
  type Timing,
} from '../bench/protocol.ts';
import { HIGH, LOW } from '../sim/logic.ts';

/** One bus cycle; without `data` it is a read. Returns the levels on the bus at the end of the strobe. */
function* cycle(ports: Port[], { setup, pulse, hold }: Timing, address: number, data?: number): Script<number[]> {
  const strobe = data === undefined ? 'RD' : 'WR';
  yield hold;
  setAll(ports, 'AD0..3', address);
  if (data !== undefined) setAll(ports, 'D0..3', data);
  setAll(ports, 'CS', LOW);
  yield setup;
  setAll(ports, strobe, LOW);
  yield pulse;
  const levels = ports[0].levels('D0..3');
  setAll(ports, strobe, HIGH);
  yield hold;
  setAll(ports, 'CS', HIGH);
  for (const port of ports) port.release('D0..3');
  return levels;
}

export const sa8806aHost: Protocol = {
  pins: 'D0..3 AD0..3 WR RD CS RES',
  timing: { setup: 500, pulse: 1000, hold: 500 },
  steps: {
    show: {
      help: 'Write all sixteen words so that the glass shows a text, or { text | image | rows }.',
      read(node, { timing, glass }) {
        const wanted = glass(node).wanted(node, showFields(node));
        return function* (ports) {
          for (const port of ports) {
            for (const [address, word] of port.words('VR0..3', 'VS0..15', wanted).entries())
              yield* cycle([port], timing, address, word);
          }
        };
      },
    },
    write: {
      help: 'Write { address, data }; a list of data goes to successive addresses.',
      read(node, { timing }) {
        const { address, words } = readNibbles(node, (count) => Math.max(0, 16 - count));
        return function* (ports) {
          for (const [offset, word] of words.entries()) yield* cycle(ports, timing, address + offset, word);
        };
      },
    },
    read: {
      help: 'Read back { address, expect, mask }.',
      read(node, { timing }) {
        const fields = node.fields(['address', 'expect', 'mask']);
        const address = node.need(fields.address, 'address').integer(0, 15);
        const check = readExpectation(fields, 'D0..3');
        return function* (ports) {
          check(ports[0], yield* cycle(ports, timing, address));
        };
      },
    },
    reset: {
      help: 'Pulse RES low.',
      read: (_, { timing }) =>
        function* (ports) {
          yield timing.hold;
          setAll(ports, 'RES', LOW);
          yield timing.pulse;
          setAll(ports, 'RES', HIGH);
        },
    },
  },
};
