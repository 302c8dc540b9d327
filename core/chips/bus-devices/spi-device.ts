import type { HostStep } from '../../protocols/host.ts';
import { SPI_HOST_TIMING, SpiHost } from '../../protocols/spi/host.ts';
import { SPI_OPTIONS, spiFormatOf } from '../../protocols/spi/options.ts';
import { SpiTarget } from '../../protocols/spi/target.ts';
import { spiTiming } from '../../protocols/spi/timing.ts';
import { GENERIC_CMOS } from '../../sim/electrical/limits.ts';
import { hex, LOW } from '../../sim/logic.ts';
import { BIDIRECTIONAL, input } from '../../sim/part-type.ts';
import type { Chip } from '../chip.ts';

const PINS = { clock: 'CLK', data: 'MOSI', output: 'MISO', select: 'CS', dc: 'DC' };
/** No chip's: they allow 10 MHz. */
const LIMITS = { period: 100, high: 40, low: 40, dataSetup: 10, dataHold: 10, selectSetup: 20, selectHold: 20 };

function sendStep(dc: number, help: string): HostStep {
  return {
    help,
    read(node, { targets, timing }) {
      const format = spiFormatOf(targets[0].options);
      const words = node.integers(0, 2 ** format.wordBits - 1);
      return function* (ports) {
        yield* new SpiHost(ports, PINS, format, timing).send(words, dc);
      };
    },
  };
}

/** A shift register: while a word comes in, the one before it goes out. */
export const spiDevice: Chip = {
  title: 'SPI device that echoes each word',
  shortName: 'SPI device',
  pins: { 'CLK MOSI CS DC': input(LOW), MISO: BIDIRECTIONAL },
  options: SPI_OPTIONS,
  electrical: GENERIC_CMOS,
  timing: (_supply, options) => spiTiming(PINS, spiFormatOf(options), LIMITS),
  protocol: {
    pins: 'CLK MOSI CS DC',
    timing: SPI_HOST_TIMING,
    steps: {
      command: sendStep(0, 'Send these words in one frame, with DC low.'),
      data: sendStep(1, 'Send these words in one frame, with DC high.'),
    },
  },
  create(part) {
    let last = 0;
    const bus: SpiTarget = new SpiTarget(part, PINS, spiFormatOf(part.options), {
      onFrameStart: () => bus.answer(last),
      onWord({ start, mosi, dc }) {
        part.transfer(start, `${dc ? 'Data' : 'Command'} ${hex(mosi)}`);
        last = mosi;
        bus.answer(last);
      },
    });
    return { update: () => bus.update() };
  },
};
