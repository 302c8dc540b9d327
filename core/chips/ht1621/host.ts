import { showFields } from '../../bench/glass.ts';
import {
  readExpectation,
  readNibbles,
  setAll,
  type Port,
  type Protocol,
  type Script,
  type Timing,
} from '../../bench/protocol.ts';
import { clamp, tabulate } from '../../numbers.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { QUIET_TICKS } from '../segment-drivers.ts';
import { ID, WORDS } from './commands.ts';

const highFirst = (value: number, count: number): number[] =>
  tabulate(count, (bit) => (value >> (count - 1 - bit)) & 1);
const wordBits = (word: number): number[] => highFirst(word, 4).toReversed();

/** Sends `bits`, then reads `reads` more. */
function* frame(ports: Port[], { half, select }: Timing, bits: readonly number[], reads = 0): Script<number[]> {
  const levels: number[] = [];
  yield select;
  setAll(ports, 'CS', LOW);
  yield select;
  for (const bit of bits) {
    setAll(ports, 'WR', LOW);
    setAll(ports, 'DATA', bit);
    yield half;
    setAll(ports, 'WR', HIGH);
    yield half;
  }
  for (const port of ports) port.release('DATA');
  while (levels.length < reads) {
    setAll(ports, 'RD', LOW);
    yield 2 * half;
    levels.push(...ports[0].levels('DATA'));
    setAll(ports, 'RD', HIGH);
    yield 2 * half;
  }
  setAll(ports, 'CS', HIGH);
  return levels;
}

function* commands(ports: Port[], timing: Timing, codes: readonly number[]): Script {
  yield* frame(ports, timing, [...highFirst(ID.command, 3), ...codes.flatMap((code) => highFirst(code << 1, 9))]);
}

function* write(ports: Port[], timing: Timing, address: number, words: readonly number[]): Script {
  yield* frame(ports, timing, [...highFirst(ID.write, 3), ...highFirst(address, 6), ...words.flatMap(wordBits)]);
}

export const ht1621Host: Protocol = {
  pins: 'CS WR RD DATA',
  timing: { half: 4000, select: 1000 },
  steps: {
    init: {
      help: "Wait for power-up, then send SYS EN, 1/3 bias with the glass's commons, and LCD ON.",
      read(node, { timing, glass }) {
        const bias = 0x21 | ((clamp(glass(node).com.length, 2, 4) - 2) << 2);
        return function* (ports) {
          yield Math.max(1, QUIET_TICKS - ports[0].now);
          yield* commands(ports, timing, [0x01, bias, 0x03]);
        };
      },
    },
    show: {
      help: 'Write all 32 words so that the glass shows a text, or { text | image | rows }.',
      read(node, { timing, glass }) {
        const wanted = glass(node).wanted(node, showFields(node));
        return function* (ports) {
          for (const port of ports) yield* write([port], timing, 0, port.words('COM0..3', 'SEG0..31', wanted));
        };
      },
    },
    command: {
      help: 'Send one command, or a list of them, each as its first eight bits: 0x29 for 1/3 bias and 4 commons.',
      read(node, { timing }) {
        const codes = node.items().map((item) => item.integer(0, 255));
        return (ports) => commands(ports, timing, codes);
      },
    },
    write: {
      help: 'Write { address, data }; a list of data goes to successive addresses.',
      read(node, { timing }) {
        const { address, words } = readNibbles(node, () => 2 * WORDS - 1);
        return (ports) => write(ports, timing, address, words);
      },
    },
    read: {
      help: 'Read back { address, expect, mask }.',
      read(node, { timing }) {
        const fields = node.fields(['address', 'expect', 'mask']);
        const address = node.need(fields.address, 'address').integer(0, WORDS - 1);
        const check = readExpectation(fields, 'DATA', 4);
        return function* (ports) {
          check(ports[0], yield* frame(ports, timing, [...highFirst(ID.read, 3), ...highFirst(address, 6)], 4));
        };
      },
    },
  },
};
