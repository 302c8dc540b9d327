import { assumedLevels, ofSupply } from '../../sim/electrical/limits.ts';
import type { Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { runController } from '../graphic/device.ts';
import { graphicGlass } from '../graphic/glass.ts';
import { graphicHost, pageBytes } from '../graphic/host.ts';
import { pinsAndTiming } from '../graphic/pinout.ts';
import { SKIP_OPTION } from '../graphic/serial.ts';
import { choiceOption, START_OPTION, vlcdOption } from '../options.ts';
import { Controller } from './controller.ts';
import { startDetectorOf } from './initial-state.ts';
import { I2C_ADDRESSES, PINOUT } from './pinout.ts';
import { recogniser } from './recognise.ts';
import { COLUMNS, LINES, MAX_COLUMNS, ST7565, ST7567, UC1701, type Variant } from './variants.ts';

const host = graphicHost(PINOUT, {
  initHelp: 'Pulse RES, start the LCD supply with { ratio, volume }, and switch the display on.',
  settings: { ratio: { max: 7, default: 5 }, volume: { max: 63, default: 32 } },
  init: ({ command }, { ratio, volume }) => command([0xa2, 0x20 | ratio, 0x81, volume, 0x2f, 0xaf]),
  *draw({ port, command, data, columns }, wanted) {
    for (let page = 0; 8 * page < Number(port.part.options.duty) - 1; page++) {
      yield* command([0xb0 | page, 0x10, 0x00]);
      yield* data(pageBytes(wanted, page, columns));
    }
  },
  reads: { status: 'the status' },
});

function create(variant: Variant, part: Part): Behaviour {
  const controller = new Controller(variant, {
    columns: part.number('columns'),
    duty: part.number('duty'),
    isRunning: part.option('start') === 'running',
    vlcd: part.option('vlcd') === undefined ? undefined : part.number('vlcd'),
  });
  return runController(part, PINOUT, controller, {
    drive: () => ({ supply: controller.supply, frameHz: part.number('frame') }),
    supplyRange: [3, 12],
    remedies: {
      displayOn: 'Send 0xAF.',
      booster:
        'Send 0x2F, which starts the booster, the regulator and the followers. If the board supplies the voltage, give it as the option "vlcd".',
      running: 'normal directions, bias 0xA2, regulator ratio 4 and electronic volume 32',
    },
  });
}

function chipOf(variant: Variant): Chip {
  const { title, buses, duties } = variant;
  return {
    title,
    ...pinsAndTiming(PINOUT),
    options: {
      bus: choiceOption(buses, 'The interface that its pins select.'),
      ...(buses.includes('i2c') && {
        address: { kind: 'integer', ...I2C_ADDRESSES, default: I2C_ADDRESSES.max, help: 'Its 7-bit address on I²C.' },
      }),
      duty: {
        kind: 'choice',
        choices: duties,
        default: '65',
        help: 'The duty that its pins select: the rows, and one for icons.',
      },
      columns: {
        kind: 'integer',
        min: 8,
        max: MAX_COLUMNS,
        default: COLUMNS,
        help: 'The columns of its memory. Some look-alikes have more.',
      },
      vlcd: vlcdOption('The LCD voltage, where the board supplies it or sets it with its own resistors.'),
      frame: { kind: 'quantity', unit: 'Hz', min: 10, max: 500, default: 77, help: 'The frame rate.' },
      start: START_OPTION,
      skip: SKIP_OPTION,
    },
    supply: [1.8, 3.3],
    electrical: assumedLevels({ vil: ofSupply(0.2), vih: ofSupply(0.8) }, 0.3, [-0.3, 3.6]),
    protocol: host,
    replay: {
      glass: graphicGlass('128x64', COLUMNS, LINES),
      supply: 3.3,
      detectStart: startDetectorOf(variant),
      recognise: recogniser(variant),
      family: 'ST7565',
    },
    create: (part) => create(variant, part),
  };
}

export const [st7565, st7567, uc1701] = [ST7565, ST7567, UC1701].map(chipOf);
