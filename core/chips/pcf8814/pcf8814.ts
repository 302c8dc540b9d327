import { assumedLevels, CMOS_THRESHOLDS } from '../../sim/electrical/limits.ts';
import type { Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { runController } from '../graphic/device.ts';
import { graphicGlass } from '../graphic/glass.ts';
import { pinsAndTiming } from '../graphic/pinout.ts';
import { SKIP_OPTION } from '../graphic/serial.ts';
import { choiceOption, START_OPTION } from '../options.ts';
import { VARIANTS } from './commands.ts';
import { COLUMNS, Controller } from './controller.ts';
import { pcf8814Host } from './host.ts';
import { detectStart } from './initial-state.ts';
import { PINOUT } from './pinout.ts';
import { recognise } from './recognise.ts';

function create(part: Part): Behaviour {
  const controller = new Controller(VARIANTS[String(part.option('variant'))], part.option('start') === 'running');
  return runController(part, PINOUT, controller, {
    drive: () => controller.drive,
    remedies: {
      displayOn: 'Send 0xAF.',
      booster: 'Send 0x2F, which starts the charge pump.',
      running: "horizontal addressing, no mirroring and the factory's voltage",
    },
  });
}

/** Philips's controller of the Nokia 1100 display, and the STE2007 and HX1230 that followed it. */
export const pcf8814: Chip = {
  title: 'PCF8814, STE2007 or HX1230 graphic controller',
  ...pinsAndTiming(PINOUT),
  options: {
    variant: choiceOption(Object.keys(VARIANTS), 'The PCF8814 has 65 rows. The STE2007, like the HX1230, has 68.'),
    start: START_OPTION,
    skip: SKIP_OPTION,
  },
  supply: [1.7, 3.6],
  electrical: assumedLevels(CMOS_THRESHOLDS, 0.5, [-0.5, 5]),
  protocol: pcf8814Host,
  replay: { glass: graphicGlass('96x68', COLUMNS, 68), supply: 3.3, detectStart, recognise },
  create,
};
