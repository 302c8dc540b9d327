import { assumedLevels, TTL_THRESHOLDS } from '../../sim/electrical/limits.ts';
import type { Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { findSelects } from '../graphic/find-selects.ts';
import { graphicHost, pageBytes } from '../graphic/host.ts';
import { moduleSupply, moduleSupplyOptions } from '../graphic/module-supply.ts';
import { runModule } from '../graphic/module.ts';
import { pinsAndTiming } from '../graphic/pinout.ts';
import { eachChip, SELECT_STEP, selectOptions } from '../graphic/selects.ts';
import { startDetector } from '../graphic/start.ts';
import { START_OPTION } from '../options.ts';
import type { UsualGlass } from '../usual-glass.ts';
import { COLUMNS, Controller, LINES } from './controller.ts';
import { PINOUT, PORT } from './pinout.ts';
import { recognise } from './recognise.ts';
import { UnseenReads } from './unseen-reads.ts';

const FRAME_HZ = 70;
/** A chip is busy for one to three periods of its clock. This is one period of the fastest legal clock, 400 kHz. */
const BUSY_TICKS = 2500;

const GLASS: UsualGlass = {
  size: '128x64',
  sizes: 'columns x rows, up to 192x64',
  wire(across, down) {
    if (across > 3 * COLUMNS || down > LINES) return undefined;
    const glass = { com: `lcd.COM0..${down - 1}`, seg: `lcd.SEG0..${across - 1}` };
    return { glass, options: { chips: Math.max(2, Math.ceil(across / COLUMNS)) } };
  },
};

const host = graphicHost(PINOUT, {
  pace: { timing: { wait: 10_000, poll: 1000, timeout: 1_000_000 }, waitAfter: ({ wait }) => wait },
  initHelp: 'Pulse RST, and switch each chip on.',
  *init({ port, command }) {
    for (const _ of eachChip(port)) yield* command([0x3f, 0xc0]);
  },
  *draw({ port, command, data }, wanted) {
    for (const chip of eachChip(port))
      for (let page = 0; 8 * page < LINES; page++) {
        yield* command([0xb8 | page, 0x40]);
        yield* data(pageBytes((row, column) => wanted(row, chip * COLUMNS + column), page, COLUMNS));
      }
  },
  steps: { select: SELECT_STEP },
  reads: { status: "the selected chip's status", busyHint: 'Check that a chip is selected.', waitsAfter: true },
});

const detectStart = startDetector(PINOUT, {
  running: () => new Controller(true),
  findModule: (excerpt) => findSelects(PORT, excerpt, COLUMNS, LINES),
});

function create(part: Part): Behaviour {
  const isRunning = part.option('start') === 'running';
  const supply = moduleSupply(part, { usualVolts: 9, duty: LINES, range: [8, 17] });
  return runModule(part, PINOUT, {
    chipAt: (ram, left) => new Controller(isRunning, ram, left),
    inFront: (device, chip) => (part.isWired('RW') ? device : new UnseenReads(device, chip, !isRunning)),
    drive: () => ({ supply, frameHz: FRAME_HZ, top: part.supply }),
    remedies: { displayOn: 'Send 0x3F to each chip.', running: 'a start line of 0' },
    busy: () => ({ ticks: BUSY_TICKS }),
  });
}

/** A module of Samsung KS0108 column drivers, or Hitachi HD61202, with their common driver. */
export const ks0108: Chip = {
  title: 'KS0108 graphic module',
  ...pinsAndTiming(PINOUT),
  options: {
    ...selectOptions(COLUMNS),
    ...moduleSupplyOptions('The LCD voltage, from the supply down to the contrast pin. Left out, it is 9 V.', 9),
    start: START_OPTION,
  },
  supply: [4.5, 5.5],
  electrical: assumedLevels(TTL_THRESHOLDS, 0.3, [-0.3, 7]),
  protocol: host,
  replay: { glass: GLASS, detectStart, recognise },
  create,
};
