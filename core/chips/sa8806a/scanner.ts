import { typeAScan, type DriveScan } from '../../capture/drive/scan.ts';
import type { DriveWriter } from '../../capture/drive/writer.ts';
import { Oscillator } from '../../sim/oscillator.ts';
import type { Behaviour } from '../../sim/part-type.ts';
import type { Part } from '../../sim/part.ts';
import type { WriteTimes } from '../../sim/scanout.ts';
import { readWordBits } from '../segment-drivers.ts';

const [BACKPLANE_PINS, SEGMENT_PINS] = ['VR0..3', 'VS0..15'];
const BACKPLANES = 4;
const CLOCKS_PER_FRAME = 64;
const CLOCKS_PER_STEP = CLOCKS_PER_FRAME / BACKPLANES / 2;

/** Shows the memory, a bit of each word on each backplane. `update` brings a change to the pins at once, even within a slot. */
export function scanGlass(
  part: Part,
  memory: Uint8Array,
  written: WriteTimes,
  levels: () => DriveScan['levels'],
  hertz: number,
): Behaviour {
  const backplanes = part.outputs(BACKPLANE_PINS);
  const segments = part.outputs(SEGMENT_PINS);
  const record = part.isWired('CLK') ? undefined : part.recordDrive(BACKPLANE_PINS, SEGMENT_PINS);
  const lines = new Uint8Array(BACKPLANES + segments.length);
  let clocks = 0;
  part.cycles = [];
  part.scanouts.push({
    commons: BACKPLANE_PINS,
    segments: SEGMENT_PINS,
    scan: () => ({ duty: BACKPLANES, slots: [0, 1, 2, 3] }),
    row: (slot, dots) => readWordBits(memory, slot, dots),
    writes: (_, ticks) => ticks.set(written.ticks),
  });

  const setPins = (): void => {
    const step = Math.floor(clocks / CLOCKS_PER_STEP);
    const { selected, idle, on, off } = levels()[step % 2];
    backplanes.forEach((pin, index) => pin.setVolts(index === step >> 1 ? selected : idle));
    segments.forEach((pin, index) => pin.setVolts((memory[index] >> (step >> 1)) & 1 ? on : off));
  };
  const oscillator = new Oscillator(part, 'CLK', hertz, (rose) => {
    if (!rose) return;
    clocks = (clocks + 1) % CLOCKS_PER_FRAME;
    if (clocks === 0) part.beginCycle(part.kernel.now);
    if (!record && clocks % CLOCKS_PER_STEP === 0) setPins();
  });
  oscillator.run(true);
  const [origin, period] = [oscillator.lastRise, 2 * oscillator.halfPeriod];
  const write = (writer: DriveWriter): void => {
    writer.setScan(typeAScan(BACKPLANES, levels(), origin, CLOCKS_PER_STEP * period));
    for (let slot = 0; slot < BACKPLANES; slot++) {
      lines.fill(0)[slot] = 1;
      readWordBits(memory, slot, lines.subarray(BACKPLANES));
      writer.setRow(slot, lines);
    }
  };
  if (record) oscillator.sleep();

  return {
    update() {
      part.onRefresh?.();
      oscillator.follow();
      if (record) write(record);
      else setPins();
    },
    runOn() {
      if (!record) return;
      clocks = oscillator.wake() % CLOCKS_PER_FRAME;
      part.catchUpCycles(origin + CLOCKS_PER_FRAME * period, CLOCKS_PER_FRAME * period);
    },
  };
}
