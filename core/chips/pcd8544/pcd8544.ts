import { assumedLevels, CMOS_THRESHOLDS } from '../../sim/electrical/limits.ts';
import type { Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { runController } from '../graphic/device.ts';
import { graphicGlass } from '../graphic/glass.ts';
import { graphicHost, pageBytes } from '../graphic/host.ts';
import { pinsAndTiming } from '../graphic/pinout.ts';
import { SKIP_OPTION } from '../graphic/serial.ts';
import { choiceOption, START_OPTION } from '../options.ts';
import { Controller, USUAL_VOP, VARIANTS } from './controller.ts';
import { detectStart } from './initial-state.ts';
import { PINOUT } from './pinout.ts';
import { recognise } from './recognise.ts';

const FRAME_HZ = 67;

const host = graphicHost(PINOUT, {
  initHelp: 'Pulse RES, set the LCD voltage with { vop, bias }, and switch the display on.',
  settings: { vop: { max: 127, default: USUAL_VOP }, bias: { max: 7, default: 3 } },
  init: ({ command }, { vop, bias }) => command([0x21, 0x10 | bias, 0x80 | vop, 0x20, 0x0c]),
  *draw({ command, data, rows, columns }, wanted) {
    yield* command([0x40, 0x80]);
    for (let page = 0; 8 * page < rows; page++) yield* data(pageBytes(wanted, page, columns));
  },
});

function create(part: Part): Behaviour {
  const variant = VARIANTS[String(part.option('variant'))];
  const controller = new Controller(variant, part.option('start') === 'running');
  return runController(part, PINOUT, controller, {
    drive: () => ({ supply: controller.supply, frameHz: FRAME_HZ }),
    supplyRange: [0, variant.maxVolts],
    remedies: {
      displayOn: 'Send 0x20 and then 0x0C.',
      booster: 'Send 0x21, then a Vop above 0 such as 0xC0, and then 0x20.',
      running: `horizontal addressing, 1/8 bias and a Vop of ${USUAL_VOP}`,
    },
  });
}

/** Philips's controller of the Nokia 5110 and 3310 displays. */
export const pcd8544: Chip = {
  title: 'PCD8544 graphic controller (Nokia 5110)',
  ...pinsAndTiming(PINOUT),
  options: {
    variant: choiceOption(Object.keys(VARIANTS), 'The PCF8812 has the same commands for 102×65 dots.'),
    start: START_OPTION,
    skip: SKIP_OPTION,
  },
  supply: [2.7, 3.3],
  electrical: assumedLevels(CMOS_THRESHOLDS, 0.5, [-0.5, 7]),
  protocol: host,
  replay: { glass: graphicGlass('84x48', 84, 48), supply: 3.3, detectStart, recognise },
  create,
};
