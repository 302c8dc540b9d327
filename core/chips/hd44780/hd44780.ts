import { tabulate } from '../../base/numbers.ts';
import { GLYPH_WIDTH } from '../../panel/font.ts';
import { beyondRails, ofSupply, vddPlus, type Electrical } from '../../sim/electrical/limits.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { IDLE_OPTION, Multiplexer, type Scan } from '../../sim/multiplexer.ts';
import { ANALOG_OUTPUT, pulledUp, ratedInput, type Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { TimingRule } from '../../sim/timing/rules.ts';
import type { Chip } from '../chip.ts';
import { oscillatorOption, START_OPTION } from '../options.ts';
import { fixedOhms } from '../output-resistance.ts';
import { BACKPACK } from '../pcf8574/backpack.ts';
import { SPACE } from '../text-ram.ts';
import { Bus } from './bus.ts';
import { OSCILLATOR } from './busy-timing.ts';
import { CELLS, Controller, SECOND_LINE } from './controller.ts';
import { composeRow, composeWrites, dutyOf, visibleCells } from './dots.ts';
import { MODULE_GLASS } from './glass.ts';
import { hd44780Host } from './host.ts';
import { detectStart, evidence } from './initial-state.ts';
import { recognise } from './recognise.ts';
import { ROM_NAMES, ROMS, type RomName } from './rom.ts';

const COMMONS = 16;
const SLOTS = tabulate(COMMONS, (common) => common);
const BLINK_CLOCKS = 102_400;
const FONT_TITLES = { japanese: 'the A00 (Japanese) one, which most modules have', latin: 'the Latin one' };
const LCD_SUPPLY = [3, 11] as const;

function electrical(supply: number): Electrical {
  const thresholds = supply >= 4.5 ? { vil: 0.6, vih: 2.2 } : { vil: 0.55, vih: ofSupply(0.7) };
  return { ...thresholds, inputRating: beyondRails(0.3), supplyRating: [-0.3, 7] };
}

function timing(supply: number): TimingRule[] {
  const pick = (fast: number, slow: number): number => (supply >= 4.5 ? fast : slow);
  const writing = { RW: LOW };
  const address = { pins: 'RS RW', sparesExpander: true };
  return [
    { rule: 'enable-cycle', kind: 'period', edge: ['E', 'rise'], min: pick(500, 1000) },
    { rule: 'enable-width', kind: 'width', pin: 'E', level: HIGH, min: pick(230, 450) },
    { rule: 'enable-edge', kind: 'transition', pin: 'E', max: pick(20, 25) },
    { rule: 'address-setup', kind: 'setup', ...address, edge: ['E', 'rise'], min: pick(40, 60) },
    { rule: 'address-hold', kind: 'hold', ...address, edge: ['E', 'fall'], min: pick(10, 20) },
    // E floats until the host wakes, and often makes one long pulse then.
    { rule: 'address-during-enable', kind: 'stable', pins: 'RS RW', pin: 'E', level: HIGH, sparesFirstPulse: true },
    { rule: 'data-setup', kind: 'setup', pins: 'D0..7', edge: ['E', 'fall'], min: pick(80, 195), when: writing },
    { rule: 'data-hold', kind: 'hold', pins: 'D0..7', edge: ['E', 'fall'], min: 10, when: writing },
  ];
}

function assumeRunning(part: Part, controller: Controller): void {
  controller.assumeRunning(part.option('bus') === '8', part.number('lines') === 2);
  const mode = `${String(part.option('bus'))}-bit, ${controller.hasTwoLines ? 'two lines' : 'one line'}, display on`;
  part.report({
    rule: 'started-mid-traffic',
    severity: 'info',
    message: `the capture begins with the chip already running, so it is taken to be ${mode}, and blank.`,
    hint: 'Capture from power-up to see all that it holds.',
  });
}

function checkWhatShows(part: Part, controller: Controller, characters: number): void {
  const { hasTwoLines, isOn } = controller;
  const ddram = controller.ddram.bytes;
  const visible = visibleCells(controller, characters).flat();
  if (!isOn && visible.some((cell) => ddram[cell] !== SPACE))
    part.report({
      rule: 'display-off',
      severity: 'warning',
      message: 'the memory holds text, but the display is off.',
      hint: 'Send 0x0C.',
    });
  if (!hasTwoLines && part.number('lines') === 2 && ddram.some((code, cell) => cell >= SECOND_LINE && code !== SPACE)) {
    part.report({
      rule: 'data-on-unused-common',
      severity: 'warning',
      message: 'there is text for a second line, but the chip is set for one, so COM9 to COM16 are never selected.',
      hint: 'Set N in the function set.',
    });
  }
  const isHidden = (code: number, cell: number): boolean => code !== SPACE && !visible.includes(cell);
  if (part.isReplayed('E') && hasTwoLines && controller.shift === 0 && ddram.some(isHidden))
    part.report({
      rule: 'text-beyond-glass',
      severity: 'info',
      message: 'the memory holds text beyond the edge of this glass.',
      hint: 'If the real glass is larger, give its size.',
    });
  if (isOn && part.isReplayed('E') && visible.some((cell) => ROMS.latin[ddram[cell]] !== ROMS.japanese[ddram[cell]])) {
    part.report({
      rule: 'font-dependent',
      severity: 'info',
      message: `some of the characters depend on the font, and are drawn here in ${FONT_TITLES[part.option('rom') as RomName]}.`,
      hint: 'If the real ones differ, change the option "rom".',
    });
  }
}

function create(part: Part): Behaviour {
  const controller = new Controller(part.report, part.kernel);
  const characters = part.number('characters');
  const rom = ROMS[part.option('rom') as RomName];
  const lowRail = part.input('V5');
  const scan = (): Scan => {
    const duty = dutyOf(controller);
    const clocksPerFrame = duty * (controller.hasTwoLines ? 200 : 400);
    const blinks = controller.isOn && controller.blinks;
    return {
      duty,
      bias: part.number('bias') || (controller.hasTwoLines ? 5 : 4),
      low: lowRail.volts || 0,
      high: part.supply,
      clocksPerFrame,
      hertz: part.number('oscillator'),
      slots: SLOTS,
      blinkFrames: blinks ? Math.round(BLINK_CLOCKS / clocksPerFrame) : undefined,
    };
  };
  const multiplexer = new Multiplexer(part, {
    commons: `COM1..${COMMONS}`,
    segments: `SEG1..${characters * GLYPH_WIDTH}`,
    scan,
    row: (slot, dots, isBlinked) => composeRow(controller, rom, slot, dots, isBlinked),
    writes: (slot, ticks) => composeWrites(controller, slot, ticks),
  });
  const bus = new Bus(part, controller, () => multiplexer.refresh());
  if (part.option('start') === 'running') assumeRunning(part, controller);
  part.checkRange(
    'oscillator-range',
    'the oscillator frequency',
    part.number('oscillator'),
    [OSCILLATOR.slowest, OSCILLATOR.fastest],
    'Hz',
    'warning',
  );
  const checkLcdSupply = part.whenSettled(() =>
    part.checkRange('lcd-supply-range', 'the LCD supply', part.supply - (lowRail.volts || 0), LCD_SUPPLY, 'V'),
  );
  return {
    update() {
      if (lowRail.changed) checkLcdSupply();
      bus.update();
      if (lowRail.changed || !part.kernel.hasStarted) multiplexer.refresh();
    },
    runOn: () => multiplexer.stayAwake(),
    isWorking: () => multiplexer.isWorking,
    finish() {
      checkWhatShows(part, controller, characters);
    },
  };
}

const dataPin = (bit: number): [string, ReturnType<typeof pulledUp>] => [
  `D${bit}`,
  pulledUp({ direction: 'shared', aliases: [`DB${bit}`, `DATA${bit}`] }),
];

/** Hitachi HD44780U, with as many extension drivers as its module needs. */
export const hd44780: Chip = {
  title: 'HD44780 character module',
  pins: ({ characters }) => ({
    RS: pulledUp({ isSampled: true, aliases: ['A0', 'DC'] }),
    // Modules that are never read have RW tied low.
    RW: { direction: 'in', rest: LOW, isSampled: true, aliases: ['RNW'] },
    E: { direction: 'in', rest: LOW, isEssential: true, aliases: ['EN', 'ENA', 'ENABLE'] },
    ...Object.fromEntries(tabulate(8, dataPin)),
    V5: ratedInput([vddPlus(-13), vddPlus(0.3)]),
    [`COM1..${COMMONS} SEG1..${Number(characters) * GLYPH_WIDTH}`]: ANALOG_OUTPUT,
  }),
  options: {
    characters: {
      kind: 'integer',
      min: 1,
      max: CELLS,
      default: 16,
      help: 'Characters along the segment lines: 16 for 16×2, 40 for 20×4.',
    },
    lines: { kind: 'integer', min: 1, max: 2, default: 2, help: 'Whether the glass uses 8 commons or 16.' },
    bias: {
      kind: 'quantity',
      unit: '',
      min: 4,
      max: 20,
      help: 'The b of the 1/b bias that its resistors set. Left out, it is 5 for two lines and 4 for one.',
    },
    oscillator: oscillatorOption(
      OSCILLATOR.typical,
      'Its clock, which sets the frame rate, the blink and the busy times.',
    ),
    rom: {
      kind: 'choice',
      choices: ROM_NAMES,
      default: 'latin',
      help: 'The font above 0x7F: ISO 8859-1, or katakana and symbols.',
    },
    bus: { kind: 'choice', choices: ['4', '8'], default: '4', help: 'The data lines that the host uses.' },
    start: START_OPTION,
    firstNibble: {
      kind: 'choice',
      choices: ['high', 'low'],
      default: 'high',
      help: 'The half of a byte that comes first. It is low in a capture that begins within a byte.',
    },
    idle: IDLE_OPTION,
  },
  supply: [2.7, 5.5],
  electrical,
  timing,
  protocol: hd44780Host,
  outputResistance: fixedOhms(2e3, 2e3, 'typical'),
  replay: { glass: MODULE_GLASS, detectStart, evidence, adapters: [BACKPACK], recognise },
  create,
};
