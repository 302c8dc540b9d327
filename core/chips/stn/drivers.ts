import { tabulate } from '../../base/numbers.ts';
import { Driver } from '../../sim/driver.ts';
import { Net } from '../../sim/net.ts';
import type { Part } from '../../sim/part.ts';
import { sed1180 } from '../sed/sed1180.ts';
import { sed1190 } from '../sed/sed1190.ts';

export const LINES_PER_CHIP = 64;
/** Six levels cannot be put in order at a lower bias. */
export const LOWEST_BIAS = 4;

export const CLOCKS_PER_CHIP = LINES_PER_CHIP / 4;

/** The module's row and column drivers. Real parts follow the bus by themselves, and need only their enables. */
export interface ModuleDrivers {
  /** Hands the clock to one SED1180, or with −1 to none. */
  enable: (chip: number) => void;
  latch?: () => void;
  shift?: (nibble: number) => void;
  followPolarity?: () => void;
}

type Tap = 'V0' | 'V1' | 'V2' | 'V3' | 'V4' | 'VSSH';

/** The six levels that the module makes from its supply. */
export function ladderOf(part: Part): Record<Tap, Driver> {
  const bias = part.number('bias') || Math.max(LOWEST_BIAS, Math.sqrt(part.number('rows')) + 1);
  const tap = (name: Tap, share: number): Driver => {
    const driver = new Driver(new Net(part.kernel, name, true));
    driver.setVolts(share * part.supply);
    return driver;
  };
  return {
    V0: tap('V0', 1),
    V1: tap('V1', 1 - 1 / bias),
    V2: tap('V2', 1 - 2 / bias),
    V3: tap('V3', 2 / bias),
    V4: tap('V4', 1 / bias),
    VSSH: tap('VSSH', 0),
  };
}

/** Lays out the module's SED1180s and SED1190s on the kernel. */
export function placeDrivers(part: Part, polarity: Net): ModuleDrivers {
  const [rows, cols] = [part.number('rows'), part.number('cols')];
  const shared = Object.entries(ladderOf(part)).map(([name, { net }]): [string, Net] => [name, net]);
  shared.push(['FR', polarity], ['YSCL', part.input('LP')]);
  for (const pin of ['D0', 'D1', 'D2', 'D3', 'XSCL', 'LP']) shared.push([pin, part.input(pin)]);
  const linesOf = (stem: string, chip: number, count: number, firstPin: number): [string, Net][] =>
    tabulate(count, (line) => [`${stem}${firstPin + line}`, part.input(`${stem}${chip * LINES_PER_CHIP + line}`)]);

  let rowStart = part.input('DI');
  for (let chip = 0; chip * LINES_PER_CHIP < rows; chip++) {
    const carry = new Net(part.kernel, 'DO', false);
    const commons = linesOf('COM', chip, Math.min(LINES_PER_CHIP, rows - chip * LINES_PER_CHIP), 0);
    part.embed(sed1190, new Map([...shared, ...commons, ['DI', rowStart], ['DO', carry]]));
    rowStart = carry;
  }
  const enables = tabulate(Math.ceil(cols / LINES_PER_CHIP), (chip) => {
    const enable = new Net(part.kernel, 'EI', false);
    const count = Math.min(LINES_PER_CHIP, cols - chip * LINES_PER_CHIP);
    // A chip that gets fewer than sixteen nibbles holds them at its last outputs.
    const segments = linesOf('SEG', chip, count, LINES_PER_CHIP - 4 * Math.ceil(count / 4));
    part.embed(sed1180, new Map([...shared, ...segments, ['EI', enable]]));
    return new Driver(enable);
  });
  return { enable: (chip) => enables.forEach((pin, index) => pin.set(Number(index === chip))) };
}
