import { HIGH, X, Z } from '../../sim/logic.ts';
import type { Part } from '../../sim/part.ts';
import { followNets, selectingLevel } from '../decoder.ts';
import { ParallelDecoder, parallelLines, type ParallelAccess, type ParallelFormat } from './decoder.ts';
import type { ParallelPins } from './pins.ts';

export interface ParallelDevice {
  /** As a read begins: what to put on the bus. Undefined is a value that the data sheet leaves open. */
  read(dc: number): number | undefined;
  /** As a pulse ends. The value of a read is what the host got, which in a replay is the real chip's answer. */
  onAccess(access: ParallelAccess): void;
  /** The data lines in use, a bit for each, where that is not all of them. */
  usedLines?(): number;
  /** From the start of a read until its data is valid, in nanoseconds. */
  accessTime: number;
}

/** Gives a chip its parallel interface, and returns what it calls on each update. */
export function parallelTarget(
  part: Part,
  pins: ParallelPins,
  format: ParallelFormat,
  device: ParallelDevice,
): () => void {
  const data = part.inputs(pins.data);
  const dc = pins.dc ? part.input(pins.dc) : undefined;
  const outputs = part.isReplayed(pins.strobe) ? [] : part.outputs(pins.data);
  const isUsed = (bit: number): boolean => (((device.usedLines?.() ?? -1) >> bit) & 1) === 1;
  const present = (levelOf: (bit: number) => number): void =>
    outputs.forEach((pin, bit) => pin.set(isUsed(bit) ? levelOf(bit) : Z));
  let answer: number | undefined;
  const becomeValid = part.timer(() => present((bit) => (answer === undefined ? X : (answer >> bit) & 1)));

  const decoder = new ParallelDecoder(format, {
    onBegin({ isRead, dcAtStart }) {
      // Pins that are only pulled up at power-up are no read.
      if (!isRead || !part.kernel.hasStarted) return;
      answer = device.read(dcAtStart);
      present(() => X);
      part.kernel.after(device.accessTime, becomeValid);
    },
    onAccess(access) {
      if (access.isRead) {
        part.kernel.cancel(becomeValid);
        present(() => Z);
      } else if (data.some(({ before }) => before > HIGH)) part.sample(data.filter((_, bit) => isUsed(bit)));
      if (dc && dc.before > HIGH) part.sample([dc]);
      device.onAccess(access);
    },
  });
  const read = pins.read ? part.input(pins.read) : undefined;
  const selected = selectingLevel(format.select);
  const lines = parallelLines(data, {
    strobe: part.input(pins.strobe),
    ...(format.bus === '8080' ? { rd: read } : { rw: read }),
    select: pins.select ? part.input(pins.select) : selected,
    dc,
  });
  const follow = followNets(lines, decoder);
  return () => follow(part.kernel.now);
}
