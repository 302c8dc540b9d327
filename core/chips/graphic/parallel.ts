import { tabulate } from '../../base/numbers.ts';
import { selectingLevel } from '../../protocols/decoder.ts';
import { ParallelDecoder, parallelLines } from '../../protocols/parallel/decoder.ts';
import type { ParallelAccess, ParallelFormat } from '../../protocols/parallel/decoder.ts';
import { PARALLEL_HOST_TIMING, ParallelHost } from '../../protocols/parallel/host.ts';
import type { ParallelPins } from '../../protocols/parallel/pins.ts';
import { parallelTarget } from '../../protocols/parallel/target.ts';
import { parallelStrobes, parallelTiming, type ParallelLimits } from '../../protocols/parallel/timing.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { input, type Pins, type PinSpec } from '../../sim/part-type.ts';
import { followPins, type PinTraces } from '../initial-state.ts';
import { nanosecondsAt, limitsAt, type Access, type ByteBus, type Nanoseconds, type BySupply } from './bus.ts';
import { CLOCKED_PIN, clockPin, USUAL_NAMES } from './pinout.ts';
import { SELECT_PINS, selectsInUse } from './selects.ts';

/** Its data lines are D0 to D7. */
export interface ParallelPort {
  pins: ParallelPins & { read: string; dc: string };
  format: ParallelFormat;
  /** It serves a module whose chips each have a select, which the module decodes. They are timed as D/C is. */
  hasChipSelects?: boolean;
  /** The chip takes D/C as the strobe begins, and not as it ends. */
  takesDcAtStart?: boolean;
  limits: BySupply<ParallelLimits>;
  /** From the start of a read until its data is valid. */
  accessTime: Nanoseconds;
}

/** One pulse of the strobe, which ends at `tick`. */
export type Pulse = Access & { tick: number };

function pulseOf(
  { takesDcAtStart }: ParallelPort,
  { start, end, value, dc, dcAtStart, isRead }: ParallelAccess,
): Pulse {
  return { isRead, isData: (takesDcAtStart ? dcAtStart : dc) === HIGH, byte: value, start, tick: end };
}

export function dataPins(specOf: (bit: number) => Partial<PinSpec> = () => ({})): Pins {
  const pin = (bit: number): PinSpec => ({ direction: 'shared', isEssential: true, aliases: [`DB${bit}`] });
  return Object.fromEntries(tabulate(8, (bit) => [`D${bit}`, { ...pin(bit), ...specOf(bit) }]));
}

/** In the order in which the port names them. */
function parallelPins({ pins, format }: ParallelPort): Pins {
  const specs: Pins =
    format.bus === '6800'
      ? { strobe: { ...clockPin(LOW), aliases: USUAL_NAMES.enable }, read: { ...input(LOW), mayFloat: true } }
      : { strobe: clockPin(HIGH), read: input(HIGH) };
  specs.select = { ...input(selectingLevel(format.select)), aliases: USUAL_NAMES.select };
  specs.dc = { ...CLOCKED_PIN, aliases: USUAL_NAMES.parallelDc };
  return Object.fromEntries(
    Object.entries(pins).flatMap(([role, pin]) =>
      role === 'data' ? Object.entries(dataPins()) : [[pin, specs[role]]],
    ),
  );
}

/** A strobe floats until its host wakes, so a pulse that is under way from the first is none. */
export function readPulses(port: ParallelPort, traces: PinTraces): Pulse[] {
  const { strobe, read, select = '', dc } = port.pins;
  const pulses: Pulse[] = [];
  const decoder = new ParallelDecoder(port.format, {
    onAccess: (access) => access.start > traces[strobe].times[0] && pulses.push(pulseOf(port, access)),
  });
  const lines = parallelLines(
    tabulate(8, (bit) => traces[`D${bit}`] ?? HIGH),
    {
      strobe: traces[strobe],
      [port.format.bus === '8080' ? 'rd' : 'rw']: traces[read],
      select: traces[select],
      dc: traces[dc],
    },
  );
  followPins(lines, decoder);
  return pulses;
}

/** A 6800 or 8080 bus. `lines` has a bit for each data line that is wired. */
export function parallelBus(port: ParallelPort, lines = 0xff): ByteBus {
  const { pins, format, limits, accessTime, hasChipSelects } = port;
  return {
    pins: { ...parallelPins(port), ...(hasChipSelects && SELECT_PINS) },
    timing: (supply, options) =>
      parallelTiming(pins, format, limitsAt(limits, supply), hasChipSelects ? selectsInUse(options) : undefined),
    strobes: parallelStrobes(pins, format),
    attach(part, device) {
      const began = part.kernel.now;
      const update = parallelTarget(part, pins, format, {
        accessTime: nanosecondsAt(accessTime, part.supply),
        usedLines: () => (device.isSelected === false ? 0 : lines),
        read: (dc) => device.answer(dc === HIGH),
        onAccess: (access) => access.start > began && device.take(pulseOf(port, access)),
      });
      return { update };
    },
    readTraffic: (traces) => ({ bytes: readPulses(port, traces).filter(({ isRead }) => !isRead), options: {} }),
    hostTiming: PARALLEL_HOST_TIMING,
    send: (chip, timing, isData, bytes) => new ParallelHost([chip], pins, format, timing).write(bytes, Number(isData)),
    receive: (chip, timing, isData) => new ParallelHost([chip], pins, format, timing).read(Number(isData)),
  };
}
