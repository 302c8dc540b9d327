import { abbreviateNames } from '../../base/names.ts';
import { plural } from '../../base/units.ts';
import { biasLevels } from '../../sim/bias.ts';
import { vddPlus } from '../../sim/electrical/limits.ts';
import { hex, HIGH, LOW } from '../../sim/logic.ts';
import { busValue } from '../../sim/net.ts';
import { ANALOG_OUTPUT, input } from '../../sim/part-type.ts';
import type { Chip } from '../chip.ts';
import { fixedOhms } from '../output-resistance.ts';
import { matrixGlass } from '../usual-glass.ts';
import { h0488Host } from './host.ts';
import { recognise } from './recognise.ts';

const NIBBLES = 8;
const LINES = 16;

/** Hughes H0488: 16 rows and 16 columns at 1/3 bias. It only latches; the host does the scanning and the AC. */
export const h0488: Chip = {
  title: 'H0488 dot-matrix driver',
  pins: {
    'D0..3': { ...input(LOW), mayFloat: true },
    CLK: input(HIGH),
    LP: input(LOW),
    'R1..16': ANALOG_OUTPUT,
    'C1..16': ANALOG_OUTPUT,
  },
  options: {
    polarity: { kind: 'integer', min: 0, max: 1, default: 0, help: 'The state in which the polarity flip-flop wakes.' },
  },
  supply: [3, 8],
  electrical: {
    vil: vddPlus(-2),
    vih: vddPlus(-0.5),
    inputRating: [vddPlus(-17), vddPlus(0.3)],
    supplyRating: [-0.3, 17],
  },
  timing: [
    { rule: 'data-setup', kind: 'setup', pins: 'D0..3', edge: ['CLK', 'rise'], min: 500, when: { LP: LOW } },
    { rule: 'data-hold', kind: 'hold', pins: 'D0..3', edge: ['CLK', 'rise'], min: 250, when: { LP: LOW } },
    { rule: 'latch-pulse-width', kind: 'width', pin: 'LP', level: HIGH, min: 500 },
  ],
  dcRemedy: 'The host must flip the polarity, by lowering LP while CLK is low, at exactly even intervals.',
  protocol: h0488Host,
  outputResistance: fixedOhms(15e3, 15e3, 'maximum'),
  replay: { glass: matrixGlass('columns x rows', 'R1', 'C1', LINES, LINES), recognise },
  create(part) {
    const data = part.inputs('D0..3');
    const [clock, latchPulse] = part.inputs('CLK LP');
    const rows = part.outputs('R1..16');
    const columns = part.outputs('C1..16');
    const levels = biasLevels(3, 0, part.supply);
    // Rows are the low 16 bits, and columns the high.
    let addressed = 0;
    let holding = 0;
    let address = 0;
    let clocks = 0;
    let polarity = part.number('polarity');
    let loadStart = part.kernel.now;
    let shown = '';

    const load = (nibble: number): void => {
      addressed = (addressed & ~(0xf << (4 * address))) | (nibble << (4 * address));
    };
    const describeLatch = (): void => {
      const selected = abbreviateNames(rows.flatMap((_, row) => ((addressed >> row) & 1 ? `R${row + 1}` : [])));
      const start = clocks > 0 ? loadStart : part.kernel.now;
      part.transfer(start, `${selected.join(' ') || 'No row'}: columns ${hex(addressed >>> LINES, 4)}`);
      part.onRowsWritten?.(start, selected.join(' '));
    };
    const checkCount = (): void => {
      if (clocks % NIBBLES === 0) return;
      part.report({
        rule: 'clock-count',
        severity: 'warning',
        nets: [clock, latchPulse],
        message: `LP rose after ${plural(clocks, 'clock')}; a line takes ${NIBBLES}.`,
        hint: 'Send all eight nibbles before LP rises.',
        measured: clocks,
        limit: NIBBLES,
      });
    };
    const drive = (): void => {
      if (shown === `${holding} ${polarity}`) return;
      shown = `${holding} ${polarity}`;
      const { selected, idle, on, off } = levels[polarity];
      for (let line = 0; line < LINES; line++) {
        rows[line].setVolts((holding >> line) & 1 ? selected : idle);
        columns[line].setVolts((holding >> (LINES + line)) & 1 ? on : off);
      }
    };

    return {
      update() {
        if (clock.fell && clocks === 0) loadStart = part.kernel.now;
        if (clock.rose && latchPulse.before === LOW) {
          load(part.sample(data));
          address = (address + 1) % NIBBLES;
          clocks++;
        }
        if (latchPulse.fell && clock.changed) {
          const outcome = clock.before === LOW ? 'flipped' : 'did not flip';
          part.report({
            rule: 'simultaneous-edges',
            severity: 'warning',
            nets: [latchPulse, clock],
            message: `LP fell just as CLK changed. The model ${outcome} the polarity, but a real chip could do either.`,
            hint: 'Separate the two edges.',
          });
        }
        if (latchPulse.fell && clock.before === LOW) {
          polarity ^= 1;
          part.transfer(part.kernel.now, 'Flip polarity');
        }
        if (data[0].fell && latchPulse.before === HIGH && clock.before === LOW && latchPulse.level === HIGH) {
          polarity = 0;
          part.transfer(part.kernel.now, 'Synchronise polarity');
        }
        if (latchPulse.rose) checkCount();
        if (latchPulse.level === HIGH) address = 0;
        if (clock.level === LOW) load(Math.max(0, busValue(data)));
        if (latchPulse.level === HIGH && clock.level === HIGH) {
          if (latchPulse.changed || clock.changed) describeLatch();
          holding = addressed;
        }
        if (latchPulse.level === HIGH) clocks = 0;
        drive();
      },
    };
  },
};
