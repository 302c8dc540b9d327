import { followNets } from '../../protocols/decoder.ts';
import { UartDecoder, type UartFormat } from '../../protocols/uart/decoder.ts';
import { sendUart } from '../../protocols/uart/host.ts';
import { UART_OPTIONS, uartFormatOf } from '../../protocols/uart/options.ts';
import { uartTiming } from '../../protocols/uart/timing.ts';
import { GENERIC_CMOS } from '../../sim/electrical/limits.ts';
import { hex } from '../../sim/logic.ts';
import { pulledUp, type Options } from '../../sim/part-type.ts';
import { TICK_SECONDS } from '../../sim/time.ts';
import type { Chip } from '../chip.ts';

const FAULTS = {
  framing: 'a character has no stop bit.',
  parity: 'a character has the wrong parity.',
  break: 'RX stayed active for a whole character, which is a break.',
};

const formatOf = (options: Options): UartFormat => uartFormatOf(options, TICK_SECONDS);

export const uartReceiver: Chip = {
  title: 'UART receiver',
  pins: { RX: pulledUp() },
  options: UART_OPTIONS,
  electrical: GENERIC_CMOS,
  timing: (_supply, options) => uartTiming('RX', formatOf(options)),
  protocol: {
    pins: 'RX',
    timing: {},
    steps: {
      write: {
        help: 'Send these characters, given as numbers.',
        read(node, { targets }) {
          const format = formatOf(targets[0].options);
          const values = node.integers(0, 2 ** format.dataBits - 1);
          return ([port]) => sendUart(port, 'RX', format, values);
        },
      },
      text: {
        help: 'Send a text, as UTF-8.',
        read(node, { targets }) {
          const bytes = [...new TextEncoder().encode(node.text())];
          return ([port]) => sendUart(port, 'RX', formatOf(targets[0].options), bytes);
        },
      },
    },
  },
  create(part) {
    const { kernel } = part;
    const line = part.input('RX');
    const decoder = new UartDecoder(formatOf(part.options), {
      onFrame({ start, value, fault }) {
        part.transfer(start, `Receive ${hex(value)}`);
        if (!fault) return;
        const hint = 'Check the baud rate, the data bits and the parity.';
        part.report({ rule: `uart-${fault}`, severity: 'error', nets: [line], message: FAULTS[fault], hint });
      },
    });
    const follow = followNets([line], decoder);
    const update = (): void => {
      follow(kernel.now);
      if (decoder.nextReading < Infinity) kernel.after(Math.floor(decoder.nextReading) + 1 - kernel.now, reading);
    };
    const reading = part.timer(update);
    return { update };
  },
};
