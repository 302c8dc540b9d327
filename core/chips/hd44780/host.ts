import { tabulate } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import type { BenchNode } from '../../base/yaml-node.ts';
import { characterCells } from '../../panel/character-cells.ts';
import { GLYPH_WIDTH } from '../../panel/font.ts';
import { bytesStep, pollReady, readExpectation, setAll } from '../../protocols/host-steps.ts';
import type { Port, Protocol, Script, Timing } from '../../protocols/host.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import type { PartDesign } from '../../sim/netlist.ts';
import { SPACE } from '../text-ram.ts';
import { executionTicks, OSCILLATOR, powerUpTicks } from './busy-timing.ts';
import { CODE, SECOND_LINE } from './controller.ts';
import { ROMS, type RomName } from './rom.ts';

const WAKE_WAITS = [4_200_000, 110_000, 60_000];
const HIGH_LINES = 'D4..7';

const isNarrow = ({ options }: PartDesign): boolean => options.bus === '4';

/** One pulse of E; without `bits` it is a read. Returns the levels on the lines at the end of it. */
function* strobe(ports: Port[], { setup, pulse, hold }: Timing, isData: boolean, bits?: number): Script<number[]> {
  const lines = isNarrow(ports[0].part) ? HIGH_LINES : 'D0..7';
  setAll(ports, 'RS', Number(isData));
  setAll(ports, 'RW', Number(bits === undefined));
  if (bits === undefined) for (const port of ports) port.release('D0..7');
  else setAll(ports, lines, bits);
  yield setup;
  setAll(ports, 'E', HIGH);
  yield pulse;
  const levels = ports[0].levels(lines);
  setAll(ports, 'E', LOW);
  yield hold;
  return levels;
}

function* readByte(port: Port, timing: Timing, isData: boolean): Script<number[]> {
  const first = yield* strobe([port], timing, isData);
  return isNarrow(port.part) ? [...(yield* strobe([port], timing, isData)), ...first] : first;
}

/** Writes each byte, and waits as long as the slowest chip needs, scaled by the host's `wait`. */
function* send(ports: Port[], timing: Timing, isData: boolean, bytes: readonly number[]): Script {
  for (const byte of bytes) {
    for (const bits of isNarrow(ports[0].part) ? [byte >> 4, byte & 15] : [byte])
      yield* strobe(ports, timing, isData, bits);
    yield executionTicks(byte, isData, OSCILLATOR.slowest) > 1e6 ? timing.longWait : timing.wait;
  }
}

function codesOf(node: BenchNode, { options }: PartDesign, text: string = node.text()): number[] {
  const rom = ROMS[options.rom as RomName];
  return Array.from(text, (character) => {
    const own = character.codePointAt(0) ?? 0;
    const code = own < 8 ? own : rom.indexOf(character, SPACE);
    return code >= 0 ? code : node.reject(`"${character}" is not in the ${String(options.rom)} font.`);
  });
}

export const hd44780Host: Protocol = {
  pins: 'RS RW E D0..7',
  timing: { setup: 300, pulse: 500, hold: 300, wait: 55_000, longWait: 2_200_000, poll: 10_000, timeout: 100_000_000 },
  steps: {
    init: {
      help: 'Wait for power-up, reset by instruction, then clear and switch the display on.',
      read: (_, { timing, targets: [chip] }) =>
        function* (ports) {
          yield Math.max(1, powerUpTicks(chip.supply) - ports[0].now);
          for (const wait of WAKE_WAITS) {
            yield* strobe(ports, timing, false, isNarrow(chip) ? 3 : 0x30);
            yield wait;
          }
          if (isNarrow(chip)) {
            yield* strobe(ports, timing, false, 2);
            yield timing.wait;
          }
          const mode = CODE.functionSet | (isNarrow(chip) ? 0 : 0x10) | (chip.options.lines === 2 ? 8 : 0);
          yield* send(ports, timing, false, [mode, CODE.display, CODE.clear, CODE.entry | 2, CODE.display | 4]);
        },
    },
    show: {
      help: 'Fill the glass with a text; | or a line break begins the next line.',
      read(node, { timing, targets: [chip], glass }) {
        const { layout, size } = glass(node);
        if (layout.kind !== 'characters') return node.fail('to show a text, the glass must be of type characters.');
        const cells = characterCells(layout.lines, size);
        const lines = node
          .text()
          .split(/[|\n]/)
          .map((line) => codesOf(node, chip, line));
        const room = cells.length / layout.lines;
        if (lines.length > layout.lines || lines.some(({ length }) => length > room))
          node.reject(`"${node.text()}" does not fit ${plural(layout.lines, 'line')} of ${room} characters.`);
        return function* (ports) {
          let next = -1;
          for (const { row, col, line, place } of cells) {
            const address = (row > 0 ? SECOND_LINE : 0) + col / GLYPH_WIDTH;
            if (address !== next) yield* send(ports, timing, false, [CODE.ddramAddress | address]);
            yield* send(ports, timing, true, [lines.at(line)?.at(place) ?? SPACE]);
            next = address + 1;
          }
        };
      },
    },
    type: {
      help: 'Write a text at the cursor.',
      read(node, { timing, targets: [chip] }) {
        const codes = codesOf(node, chip);
        return (ports) => send(ports, timing, true, codes);
      },
    },
    command: bytesStep('Write one instruction byte, or a list of them.', (ports, timing, bytes) =>
      send(ports, timing, false, bytes),
    ),
    write: bytesStep('Write one data byte, or a list of them.', (ports, timing, bytes) =>
      send(ports, timing, true, bytes),
    ),
    define: {
      help: 'Draw a custom character: { code, rows }, with # for a dot. Set a DDRAM address afterwards.',
      read(node, { timing }) {
        const fields = node.fields(['code', 'rows']);
        const code = node.need(fields.code, 'code').integer(0, 7);
        const rows = node
          .need(fields.rows, 'rows')
          .items()
          .map((item) => item.text());
        if (rows.length > 8 || rows.some((row) => !/^[#.]{5}$/.test(row)))
          node.fail('a character has up to 8 rows, each five of # and . in quotes.');
        const bytes = tabulate(8, (row) =>
          Number.parseInt((rows.at(row) ?? '.').replaceAll('#', '1').replaceAll('.', '0'), 2),
        );
        return function* (ports) {
          yield* send(ports, timing, false, [CODE.cgramAddress | (8 * code)]);
          yield* send(ports, timing, true, bytes);
        };
      },
    },
    nibble: {
      help: 'Pulse E once, with RS low and this value on D4..7.',
      read(node, { timing, targets: [chip] }) {
        const bits = node.integer(0, 15) << (isNarrow(chip) ? 0 : 4);
        return function* (ports) {
          yield* strobe(ports, timing, false, bits);
          yield timing.wait;
        };
      },
    },
    waitReady: {
      help: 'Poll the busy flag until it is low.',
      read: (node, { timing }) =>
        function* (ports) {
          for (const port of ports) {
            const isReady = yield* pollReady(port, timing, () => readByte(port, timing, false));
            const message = `${port.part.name} stayed busy until the host gave up.`;
            if (!isReady) port.complain('busy-timeout', node, 'D7', message, 'Check that RW is wired.');
          }
        },
    },
    read: {
      help: 'Read { get: status | data, expect, mask }.',
      read(node, { timing }) {
        const fields = node.fields(['get', 'expect', 'mask']);
        const isData = fields.get?.choice(['status', 'data']) !== 'status';
        const check = readExpectation(fields, 'D0..7');
        return function* ([port]) {
          check(port, yield* readByte(port, timing, isData));
          if (isData) yield timing.wait;
        };
      },
    },
  },
};
