import { isAscii } from '../../panel/tall-font.ts';
import type { Port } from '../../protocols/host.ts';
import { graphicHost, lineBytes } from '../graphic/host.ts';
import { CLEAR } from '../text-instructions.ts';
import { CLEAR_TICKS, USUAL_TICKS } from './commands.ts';
import { PINOUT } from './pinout.ts';

const functionSet = ({ part }: Port, bits: number): number => (part.options.bus === '4' ? 0x20 : 0x30) | bits;

export const st7920Host = graphicHost(PINOUT, {
  resetTicks: 20_000,
  pace: {
    timing: { wait: USUAL_TICKS, longWait: CLEAR_TICKS, poll: 10_000, timeout: 100_000_000 },
    waitAfter: ({ wait, longWait }, isData, byte) => (!isData && byte === CLEAR ? longWait : wait),
  },
  initHelp: 'Pulse RST, choose the width of the bus, clear the text and switch the display on.',
  init: ({ port, command }) => command([functionSet(port, 0), 0x0c, CLEAR, 0x06]),
  *draw({ port, command, data, rows, columns }, wanted) {
    yield* command([functionSet(port, 4), functionSet(port, 6)]);
    for (let line = 0; line < rows; line++) {
      yield* command([0x80 | line, 0x80]);
      yield* data(lineBytes(wanted, line, columns));
    }
    yield* command([functionSet(port, 0)]);
  },
  codesOf(node) {
    const codes = Array.from(node.text(), (character) => character.codePointAt(0) ?? 0);
    if (!codes.every(isAscii)) node.reject(`"${node.text()}" is not plain ASCII. Send other codes with "data".`);
    return codes;
  },
  reads: { status: 'the busy flag and the address', busyHint: 'Check that RW is wired.' },
});
