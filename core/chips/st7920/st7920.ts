import { assumedLevels, ofSupply } from '../../sim/electrical/limits.ts';
import type { Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { runController } from '../graphic/device.ts';
import { moduleSupply, moduleSupplyOptions } from '../graphic/module-supply.ts';
import { FIRST_NIBBLE_OPTION } from '../graphic/nibbles.ts';
import { pinsAndTiming } from '../graphic/pinout.ts';
import { choiceOption, START_OPTION } from '../options.ts';
import { CLEAR } from '../text-instructions.ts';
import { CLEAR_TICKS, USUAL_TICKS } from './commands.ts';
import { Controller, ROWS, type Mode } from './controller.ts';
import { st7920Host } from './host.ts';
import { detectStart, GLASS } from './initial-state.ts';
import { PINOUT } from './pinout.ts';
import { recognise } from './recognise.ts';

/** A slot for each row, and one for the icons. */
const DUTY = ROWS + 1;
const FRAME_HZ = 60;

function create(part: Part): Behaviour {
  const mode = part.option('mode') as Mode;
  const controller = new Controller(part.option('start') === 'running' ? mode : undefined, part.kernel);
  const { registers } = controller;
  const supply = moduleSupply(part, { usualVolts: part.supply, duty: DUTY, range: [3, 7] });
  return runController(part, PINOUT, controller, {
    drive: () => ({ supply, frameHz: FRAME_HZ }),
    readLine: (line, dots) => controller.showLine(line, dots),
    readWrites: (line, ticks, ofRam) => controller.showWrites(line, ticks, ofRam(line)),
    remedies: { displayOn: 'Send 0x0C.', running: `the instruction set for ${mode}` },
    // Common libraries write several times faster than the data sheet allows, but none hurries a clear.
    busy: ({ isData, byte }) =>
      !isData && byte === CLEAR && !registers.isExtended
        ? { ticks: CLEAR_TICKS }
        : { ticks: USUAL_TICKS, isForgiving: true },
  });
}

/** Sitronix's controller for text and graphics, with the ST7921 column drivers that its module needs. */
export const st7920: Chip = {
  title: 'ST7920 graphic and text module',
  ...pinsAndTiming(PINOUT),
  options: {
    bus: choiceOption(['serial', '8', '4'], 'Serial, or the data lines that are wired.'),
    ...moduleSupplyOptions('The LCD voltage that the contrast pin sets. Left out, it is the supply.', 6),
    start: START_OPTION,
    mode: choiceOption(['text', 'graphics'], 'The instruction set that a running chip begins in.'),
    firstNibble: FIRST_NIBBLE_OPTION,
  },
  supply: [2.7, 5.5],
  electrical: assumedLevels({ vil: 0.6, vih: ofSupply(0.7) }, 0.3, [-0.3, 6]),
  protocol: st7920Host,
  replay: { glass: GLASS, detectStart, recognise },
  create,
};
