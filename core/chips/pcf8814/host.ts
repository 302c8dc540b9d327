import { readExpectation } from '../../protocols/host-steps.ts';
import type { HostStep } from '../../protocols/host.ts';
import { SpiHost } from '../../protocols/spi/host.ts';
import { graphicHost, pageBytes } from '../graphic/host.ts';
import { PINOUT, PORT } from './pinout.ts';

const read: HostStep = {
  help: 'Send a read command and compare its answer: { command, expect, mask }.',
  read(node, { timing }) {
    const fields = node.fields(['command', 'expect', 'mask']);
    const code = node.need(fields.command, 'command').integer(0xda, 0xdf);
    const check = readExpectation(fields, 'SDA', 8);
    return function* ([port]) {
      const host = new SpiHost([port], PORT.pins, PORT.format, timing);
      yield* host.select();
      yield* host.shift(code);
      check(port, yield* host.shift(undefined, 8));
      yield* host.deselect();
    };
  },
};

export const pcf8814Host = graphicHost(PINOUT, {
  initHelp: 'Pulse RES, set the LCD voltage with { vop }, start the charge pump and switch the display on.',
  settings: { vop: { max: 255, default: 0x90 } },
  init: ({ command }, { vop }) => command([0x20 | (vop >> 5), 0x80 | (vop & 31), 0x2f, 0xa4, 0xaf]),
  *draw({ command, data, rows, columns }, wanted) {
    yield* command([0xb0, 0x10, 0x00]);
    for (let page = 0; 8 * page < rows; page++) yield* data(pageBytes(wanted, page, columns));
  },
  steps: { read },
});
