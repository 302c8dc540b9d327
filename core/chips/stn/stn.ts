import { plural } from '../../base/units.ts';
import { Driver } from '../../sim/driver.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { Net } from '../../sim/net.ts';
import { ANALOG_OUTPUT, FALLING_CLOCK, input, sampled, type Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { Chip } from '../chip.ts';
import type { UsualGlass } from '../usual-glass.ts';
import { CLOCKS_PER_CHIP, LOWEST_BIAS, placeDrivers } from './drivers.ts';
import { FRAMES_KEPT, lastFrames, type Frame } from './frames.ts';
import { stnHost } from './host.ts';
import { detectStart } from './initial-state.ts';
import { recognise } from './recognise.ts';
import { recordDrivers } from './recorded-drivers.ts';

const MAX_LINES = 2048;

const ANY_GLASS: UsualGlass = {
  size: 'as captured',
  sizes: `columns x rows, up to ${MAX_LINES} each`,
  wire: (cols, rows) =>
    rows > 1 && Math.max(cols, rows) <= MAX_LINES
      ? { options: { cols, rows }, glass: { com: `lcd.COM0..${rows - 1}`, seg: `lcd.SEG0..${cols - 1}` } }
      : undefined,
};

const mix = (hash: number, value: number): number => Math.imul(hash ^ value, 0x0100_0193) + 1;

/** The module's own logic: it hands the clock from one SED1180 to the next, and keeps count of lines and frames. */
function create(part: Part): Behaviour {
  const { kernel } = part;
  const [clock, linePulse, rowStart, frameIn] = part.inputs('XSCL LP DI FR');
  const data = part.inputs('D0..3');
  const [rows, clocksPerLine] = [part.number('rows'), Math.ceil(part.number('cols') / 4)];
  const ownPolarity = part.isWired('FR') ? undefined : new Driver(new Net(kernel, 'FR', false));
  const polarity = ownPolarity?.net ?? frameIn;
  const record = part.recordDrive(`COM0..${rows - 1}`, `SEG0..${part.number('cols') - 1}`);
  const drivers = record ? recordDrivers(part, record, ownPolarity ?? frameIn) : placeDrivers(part, polarity);
  const { enable } = drivers;
  const frames: Frame[] = [];
  let frameCount = 0;
  let frame: Frame | undefined;
  let [clocks, lines, lineHash] = [0, 0, 0];

  enable(0);
  ownPolarity?.set(LOW);
  part.assumesPolarity = ownPolarity !== undefined;
  if (ownPolarity)
    part.report({
      rule: 'polarity-generated',
      severity: 'info',
      message:
        'FR is not connected, so the polarity is reversed every frame, as a module does by itself. DC cannot be judged.',
    });

  const endFrame = (ended: Frame): void => {
    if (frames.push({ ...ended, end: kernel.now }) > FRAMES_KEPT) frames.shift();
    part.transfer(ended.start, `Frame ${++frameCount}: ${plural(lines, 'line')}`);
    part.onRowsWritten?.(ended.start, `COM0..${Math.min(lines, rows) - 1}`);
    if (lines < rows)
      part.report({
        rule: 'frame-length',
        severity: 'error',
        nets: [rowStart],
        message: `a frame has ${plural(lines, 'line')}; the glass has ${rows}, so two rows are selected at once.`,
        hint: 'Send DI once a frame.',
        measured: lines,
        limit: rows,
      });
  };
  const endLine = (): void => {
    if (frame && clocks > 0 && clocks < clocksPerLine)
      part.report({
        rule: 'line-length',
        severity: 'error',
        nets: [clock],
        message: `a line has ${plural(clocks, 'clock')}; the glass needs ${clocksPerLine}.`,
        hint: 'Check the width that the host is set for.',
        measured: clocks,
        limit: clocksPerLine,
      });
    if (frame) frame.polarity = mix(frame.polarity, polarity.before);
    if (rowStart.before === HIGH) {
      if (frame) endFrame(frame);
      frame = { start: kernel.now, end: kernel.now, picture: 0, polarity: 0 };
      lines = 0;
      ownPolarity?.set(ownPolarity.level === HIGH ? LOW : HIGH);
    }
    if (frame) frame.picture = mix(frame.picture, lineHash);
    lines++;
    [clocks, lineHash] = [0, 0];
    enable(0);
  };

  return {
    update() {
      if (linePulse.fell) drivers.latch?.();
      if (clock.fell) {
        const nibble = part.sample(data);
        drivers.shift?.(nibble);
        lineHash = mix(lineHash, nibble);
        if (++clocks === clocksPerLine) enable(-1);
        else if (clocks < clocksPerLine && clocks % CLOCKS_PER_CHIP === 0) enable(clocks / CLOCKS_PER_CHIP);
      }
      if (linePulse.fell) endLine();
      drivers.followPolarity?.();
    },
    finish() {
      const shown = lastFrames(frames);
      if (shown.length > 0) part.cycles = [shown[0].start, shown[shown.length - 1].end];
    },
  };
}

/** A graphic module with no controller: the host sends every line of every frame. Its supply is that of the glass. */
export const stn: Chip = {
  title: 'Graphic module with no controller',
  shortName: 'STN module',
  pins: ({ rows, cols }) => ({
    'D0..3': sampled(LOW),
    XSCL: { ...FALLING_CLOCK, isEssential: true, aliases: ['CP', 'CP2', 'CL2', 'XCK', 'SCP', 'SHCLK', 'CLK'] },
    LP: { ...FALLING_CLOCK, isEssential: true, aliases: ['CP1', 'CL1', 'LOAD', 'YSCL', 'HSYNC'] },
    DI: { ...sampled(LOW), isEssential: true, aliases: ['FLM', 'FRAME', 'FP', 'YD', 'VSYNC'] },
    FR: { ...input(LOW), aliases: ['M', 'AC', 'DF'] },
    [`COM0..${Number(rows) - 1} SEG0..${Number(cols) - 1}`]: ANALOG_OUTPUT,
  }),
  options: {
    cols: { kind: 'integer', min: 1, max: MAX_LINES, default: 320, help: 'Pixels across.' },
    rows: { kind: 'integer', min: 2, max: MAX_LINES, default: 240, help: 'Pixels down.' },
    bias: {
      kind: 'quantity',
      unit: '',
      min: LOWEST_BIAS,
      max: 100,
      help: 'The b of its 1/b bias. Left out, it is the best for its rows.',
    },
  },
  // Its supply is that of the glass; these are its drivers' limits on 5 V of logic.
  electrical: { vil: 1, vih: 4, inputRating: [-0.3, 5.3] },
  timing: [
    { rule: 'clock-rate', kind: 'period', edge: ['XSCL', 'fall'], min: 1e9 / 6e6 },
    { rule: 'line-rate', kind: 'period', edge: ['LP', 'fall'], min: 1e9 / 2.5e6 },
  ],
  dcRemedy: 'Reverse FR every frame, or every few lines with a count that does not divide the frame evenly.',
  protocol: stnHost,
  replay: {
    recognise,
    glass: ANY_GLASS,
    supply: 20,
    detectStart,
    clocking: { edge: ['XSCL', 'fall'], data: 'D0..3', selects: [{}] },
  },
  create,
};
