import { tabulate } from '../../base/numbers.ts';
import { isAscii } from '../../panel/tall-font.ts';
import { beyondRails, ofSupply } from '../../sim/electrical/limits.ts';
import { hex, HIGH, LOW } from '../../sim/logic.ts';
import { ANALOG_OUTPUT, input, pulledUp, type Behaviour, type OptionValue, type Pins } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import { BusyFlag } from '../graphic/busy-flag.ts';
import { GraphicDisplay } from '../graphic/display.ts';
import { moduleSupply, moduleSupplyOptions } from '../graphic/module-supply.ts';
import { clockedPin, clockPin, resetPin, resetWidth } from '../graphic/pins.ts';
import { START_OPTION } from '../options.ts';
import { busInterface, busTiming, type Access } from './bus.ts';
import { CLEAR_TICKS, describeHaste, USUAL_TICKS } from './busy.ts';
import { CLEAR, SPACE } from './commands.ts';
import { COLUMNS, Controller, LINES, ROWS, type Mode } from './controller.ts';
import { MODULE_GLASS } from './glass.ts';
import { st7920Host } from './host.ts';
import { detectStart } from './initial-state.ts';
import { recognise } from './recognise.ts';

const [COMMONS, SEGMENTS] = [`COM0..${ROWS - 1}`, `SEG0..${COLUMNS - 1}`];
/** A slot for each row, and one for the icons. */
const DUTY = ROWS + 1;
const FRAME_HZ = 60;
const LCD_SUPPLY_RANGE = [3, 7] as const;
const BUSY_FLAG = 0x80;

function displayOf(part: Part, controller: Controller): GraphicDisplay {
  const supply = moduleSupply(part, { usualVolts: part.supply, duty: DUTY, range: LCD_SUPPLY_RANGE });
  const { state } = controller;
  return new GraphicDisplay(part, {
    ram: controller.ram,
    commons: COMMONS,
    segments: SEGMENTS,
    view: () => ({
      isOn: !state.isStandingBy,
      rows: ROWS,
      startLine: state.scroll,
      scrolledLines: LINES,
      fill: state.isOn ? undefined : 0,
    }),
    drive: () => ({ supply, frameHz: FRAME_HZ }),
    readLine: (line, dots) => controller.showLine(line, dots),
    readWrites: (line, ticks, ofRam) => controller.showWrites(line, ticks, ofRam(line)),
    remedies: { displayOn: 'Send 0x0C.', running: `the instruction set for ${String(part.option('mode'))}` },
  });
}

function reportUndrawn(part: Part, code: number): void {
  const message = `the text has codes that are not ASCII, such as ${hex(code)}. They are drawn as boxes.`;
  part.report({ rule: 'character-not-drawn', severity: 'info', message, hint: 'The transfers list each code.' });
}

function create(part: Part): Behaviour {
  const running = part.option('start') === 'running' ? (part.option('mode') as Mode) : undefined;
  const controller = new Controller(running, part.kernel);
  const { state } = controller;
  const display = displayOf(part, controller);
  const busy = new BusyFlag(part, describeHaste);
  const reset = part.input('RST');
  let showedGraphics = state.showsGraphics;

  const writeText = (byte: number): void => {
    const isCustom = state.address !== undefined && (state.isLowByte ? state.ddram[2 * state.address] : byte) === 0;
    if (!isAscii(byte) && !isCustom) reportUndrawn(part, byte);
    display.checks.onWrite({ line: 0, column: 0, lines: 0, columns: 0, hasInk: byte !== SPACE });
  };
  const take = ({ isRead, isData, byte, start }: Access): void => {
    if (isRead) {
      part.transfer(start, `Read ${isData ? 'data' : 'status'} ${hex(byte)}`);
      if (isData) controller.fetch();
      else if (byte < BUSY_FLAG) busy.noteReady();
      return;
    }
    // The chip resets itself at power-up, so only a reset that is still held is a fault.
    if (reset.level === LOW && !display.checks.acceptsByte('RST')) return;
    busy.onWrite(!isData && byte === CLEAR && !state.isExtended ? CLEAR_TICKS : USUAL_TICKS);
    if (!isData) display.onCommand(controller.command(byte, start));
    else {
      if (state.memory === 'DDRAM' && state.address !== undefined) writeText(byte);
      part.transfer(start, controller.write(byte));
      if (state.memory !== 'GDRAM') display.refresh();
    }
    showedGraphics ||= state.showsGraphics;
  };
  const bus = busInterface(part, {
    isEightBit: () => state.isEightBit,
    answer: (isData) => (isData ? controller.output : (busy.isBusy ? BUSY_FLAG : 0) | ((state.address ?? 0) & 0x7f)),
    take,
  });
  return {
    ...display.behaviour,
    update() {
      if (reset.fell || reset.rose) {
        controller.reset();
        bus.reset();
        display.refresh();
      }
      bus.update();
    },
    finish() {
      display.checks.finish();
      if (showedGraphics || controller.ram.isBlank) return;
      const message = 'a picture was written, but the graphics were never switched on.';
      part.report({ rule: 'graphics-off', severity: 'warning', message, hint: 'Send 0x34 and then 0x36.' });
    },
  };
}

function busPins(bus: OptionValue): Pins {
  if (bus === 'serial')
    return {
      SCLK: clockPin(LOW, 'SCK', 'CLK'),
      SID: clockedPin('MOSI', 'SDA', 'DIN'),
      CS: { ...input(HIGH), aliases: ['SS'] },
    };
  return {
    RS: clockedPin('DI', 'DC', 'A0'),
    RW: { ...input(LOW), mayFloat: true },
    E: clockPin(LOW, 'EN', 'ENABLE'),
    ...Object.fromEntries(
      tabulate(8, (bit) => [
        `D${bit}`,
        pulledUp({ direction: 'shared', isEssential: bit >= 4, aliases: [`DB${bit}`] }),
      ]),
    ),
  };
}

/** Sitronix's controller for text and graphics, with the ST7921 column drivers that its module needs. */
export const st7920: Chip = {
  title: 'ST7920 graphic and text module',
  pins: ({ bus }) => ({
    ...busPins(bus),
    RST: resetPin('RES', 'RESET', 'XRESET'),
    [`${COMMONS} ${SEGMENTS}`]: ANALOG_OUTPUT,
  }),
  options: {
    bus: {
      kind: 'choice',
      choices: ['serial', '8', '4'],
      default: 'serial',
      help: 'Serial, or the data lines that are wired.',
    },
    ...moduleSupplyOptions('The LCD voltage that the contrast pin sets. Left out, it is the supply.', 6),
    start: START_OPTION,
    mode: {
      kind: 'choice',
      choices: ['text', 'graphics'],
      default: 'text',
      help: 'The instruction set that a running chip begins in.',
    },
    firstNibble: {
      kind: 'choice',
      choices: ['alone', 'high', 'low'],
      default: 'alone',
      help: 'On four lines, the first pulse is alone until a function set pairs them, or else this half of a byte.',
    },
  },
  supply: [2.7, 5.5],
  electrical: {
    vil: 0.6,
    vih: ofSupply(0.7),
    inputRating: beyondRails(0.3),
    supplyRating: [-0.3, 6],
    assumed: ['thresholds', 'inputRating'],
  },
  timing: (supply, { bus }) => [...busTiming(bus, supply), resetWidth('RST', 10_000)],
  protocol: st7920Host,
  replay: { glass: MODULE_GLASS, detectStart, recognise },
  create,
};
