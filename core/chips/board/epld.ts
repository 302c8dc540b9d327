import { driveBus } from '../../sim/driver.ts';
import { assumedLevels, TTL_THRESHOLDS } from '../../sim/electrical/limits.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { busValue } from '../../sim/net.ts';
import { input, OUTPUT, type PartType } from '../../sim/part-type.ts';

const FIXED_SIDE = 16;
const IMAGES = 16;

/**
 * The report's controller. The address moves as CLKA rises and the column driver shifts as it falls. A line is shown
 * while the next is fetched, so SLOT and ROWINV follow the address by one line, changing as STR falls.
 */
export const epld: PartType = {
  title: 'Amplitude-modulation controller',
  shortName: 'EPLD',
  pins: {
    'CLKA RESET OPT MODE MROW0..7 MCOL0..7 IMAGE0..3': input(LOW),
    'A0..15 STR RINZ EXR ROWINV SLOT FRAME': OUTPUT,
  },
  options: {
    cycles: {
      kind: 'integer',
      min: 1,
      max: 65_536,
      default: 1,
      help: 'AC cycles for which each image of a sequence is shown.',
    },
  },
  supply: [4.5, 5.5],
  electrical: assumedLevels(TTL_THRESHOLDS, 0.5, [-0.5, 7]),
  create(part) {
    const [clock, reset, option, mode] = part.inputs('CLKA RESET OPT MODE');
    const [rowCount, columnCount, preset] = ['MROW0..7', 'MCOL0..7', 'IMAGE0..3'].map((pins) => part.inputs(pins));
    const address = part.outputs('A0..15');
    const [strobe, rowStart, complement, rowPolarity, slot, frameEnd] = part.outputs('STR RINZ EXR ROWINV SLOT FRAME');
    const fieldsPerImage = 4 * part.number('cycles');
    const hasPreset = preset.some((net) => part.isWired(part.pinName(net)));
    let [rows, cols, presetImage] = [1, 1, 0];
    // A field is one pass over the rows. Two make a frame, and two frames an AC cycle.
    let [row, col, field, image] = [0, 0, 0, 0];
    let fetched = -1;

    const readSettings = (): void => {
      const isFixed = option.level === HIGH;
      // Eight bits count to 255, so 0 stands for 256.
      [rows, cols] = [rowCount, columnCount].map((pins) => (isFixed ? FIXED_SIDE : Math.max(0, busValue(pins)) || 256));
      presetImage = Math.max(0, busValue(preset));
    };
    const fetch = (): void => {
      const base = option.level === HIGH ? (mode.level === HIGH ? image : presetImage) * FIXED_SIDE * FIXED_SIDE : 0;
      const next = base + row * cols + col;
      driveBus(address, next, fetched);
      fetched = next;
    };
    const beginLine = (): void => {
      rowStart.set(Number(row === 0));
      complement.set((field >> 1) & 1);
    };
    const show = (shownField: number): void => {
      slot.set(shownField & 1);
      rowPolarity.set(1 ^ (shownField & 1) ^ ((shownField >> 1) & 1));
    };
    const endLine = (): void => {
      show(field);
      col = 0;
      if (++row >= rows) {
        row = 0;
        field = (field + 1) % fieldsPerImage;
        if (field === 0) image = image < (hasPreset ? presetImage : IMAGES - 1) ? image + 1 : 0;
        readSettings();
      }
      beginLine();
    };
    const restart = (): void => {
      [row, col, field, image] = [0, 0, 0, 0];
      strobe.set(LOW);
      frameEnd.set(LOW);
      show(0);
      beginLine();
    };
    restart();
    // The first pixel is only done with once it has been shifted in, which takes a falling edge.
    let isShifted = false;

    return {
      update() {
        if (!clock.changed || reset.changed) readSettings();
        if (reset.level === HIGH) {
          restart();
          isShifted = false;
        } else if (clock.fell) {
          isShifted = true;
          if (col < cols - 1) return;
          strobe.set(HIGH);
          frameEnd.set(Number(row >= rows - 1 && (field & 1) === 1));
          return;
        } else if (clock.rose && isShifted) {
          strobe.set(LOW);
          frameEnd.set(LOW);
          if (++col >= cols) endLine();
        }
        fetch();
      },
    };
  },
};
