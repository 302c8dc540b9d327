import { hex } from '../../sim/logic.ts';
import { findCommand } from '../graphic/commands.ts';
import { ControlBytes } from '../graphic/i2c.ts';
import { judgeParallel, parallelReadings, type ParallelReading } from '../graphic/recognise-parallel.ts';
import { serialReadings } from '../graphic/recognise-serial.ts';
import { burstsOf, judgeReadings, PAGE_AND_COLUMN, type PagedChip, type SerialReading } from '../graphic/recognise.ts';
import type { BusByte } from '../graphic/traffic.ts';
import { byteOdds } from '../recognition/data-order.ts';
import { i2cDevices } from '../recognition/i2c.ts';
import {
  onlyIfNamed,
  shared,
  wiringOf,
  withReset,
  type Prior,
  type Recogniser,
  type TrafficSample,
} from '../recognition/recogniser.ts';
import { enableBuses, selectAndRead, writeBuses } from '../recognition/strobes.ts';
import { ST7565_COMMANDS } from './commands.ts';
import { Controller } from './controller.ts';
import { mayBeOled, OLED_DOUBT, setsUpOled } from './oled.ts';
import { I2C_ADDRESSES, SERIAL_PORT } from './pinout.ts';
import { COLUMNS, ST7565, type Variant } from './variants.ts';

const USUAL_COMMANDS = new Set([
  0x00, 0x10, 0x2f, 0x40, 0x81, 0xa0, 0xa1, 0xa2, 0xa3, 0xa4, 0xa6, 0xae, 0xaf, 0xc0, 0xc8, 0xe2,
]);
const ODDS = byteOdds((byte) =>
  USUAL_COMMANDS.has(byte) || byte >> 3 === 0xb0 >> 3 ? 3 : findCommand(ST7565_COMMANDS, byte) ? -1 : -4,
);

function onI2c(traffic: TrafficSample): (SerialReading & { address: number })[] {
  const devices = i2cDevices(traffic, (address) => address >= I2C_ADDRESSES.min && address <= I2C_ADDRESSES.max);
  return devices.map(({ wiring, address, transfers }) => {
    const bytes: BusByte[] = [];
    const sorter = new ControlBytes((isData, byte, start) => bytes.push({ isData, byte, start }));
    for (const transfer of transfers.filter(({ isRead }) => !isRead)) {
      sorter.begin();
      for (const { value, start } of transfer.bytes) sorter.take(value, start);
    }
    return { wiring: withReset(traffic, wiring, 'RES', bytes.at(0)?.start), bursts: burstsOf(bytes), fit: 0, address };
  });
}

function onParallel(traffic: TrafficSample, prior: Prior): ParallelReading[] {
  return [enableBuses, writeBuses].flatMap((buses) =>
    parallelReadings(buses(traffic), ODDS, prior).map((reading) => {
      const { bus, roles } = reading;
      const { select, read } = selectAndRead(bus);
      const rw = roles.rw === undefined ? undefined : bus.lines[roles.rw];
      const strobes = buses === enableBuses ? { E: bus.strobe, RW: rw } : { WR: bus.strobe, RD: read };
      const wiring = wiringOf({ ...reading.wiring, ...strobes, CS: select, A0: bus.lines[roles.dc] });
      return { ...reading, wiring: withReset(traffic, wiring, 'RES', bus.samples[0].start) };
    }),
  );
}

/** The three chips have the same pins, so the first one's prior serves for all. */
const readingsOf = shared((traffic: TrafficSample, prior: Prior) => ({
  serial: serialReadings(traffic, SERIAL_PORT, chipOf(ST7565), prior),
  parallel: onParallel(traffic, prior),
}));

function chipOf(variant: Variant): PagedChip {
  return {
    reader: () => new Controller(variant, { isRunning: true }),
    ...PAGE_AND_COLUMN,
    widths: [128, COLUMNS],
  };
}

function takesAll(variant: Variant, { bursts }: SerialReading): boolean {
  const reader = chipOf(variant).reader();
  return bursts.every(({ commands }) => commands.every((byte) => !reader.command(byte)?.fault));
}

export function recogniser(variant: Variant): Recogniser {
  // Among bytes that are no commands at all, one that a variant knows is more likely damaged too.
  const chipFor = (reading: SerialReading): PagedChip =>
    chipOf(variant !== ST7565 && takesAll(variant, reading) ? variant : ST7565);
  return (traffic, prior) => {
    const readings = readingsOf(traffic, prior);
    const onTwoWires = judgeReadings(chipOf(variant), variant.buses.includes('i2c') ? onI2c(traffic) : []).map(
      (found) => ({
        ...found,
        evidence: [`The I²C device at ${hex(found.address)} is sent control bytes.`, ...found.evidence],
      }),
    );
    const serial = [...readings.serial.flatMap((reading) => judgeReadings(chipFor(reading), [reading])), ...onTwoWires];
    return [
      ...serial.map((found) =>
        mayBeOled(found.bursts) ? { ...found, doubts: [...(found.doubts ?? []), OLED_DOUBT] } : found,
      ),
      ...readings.parallel.flatMap((reading) => judgeParallel(chipFor(reading), [reading])),
    ].map((found) => (setsUpOled(found.bursts) ? onlyIfNamed(found) : found));
  };
}
