import { formatSI } from '../../base/units.ts';
import type { Driver } from '../driver.ts';
import { HIGH, levelName, LOW } from '../logic.ts';
import { Reader, type Net } from '../net.ts';
import type { Part, PartObservation } from '../part.ts';
import { assumptionNote, type Voltage } from './limits.ts';
import type { Rails } from './rails.ts';
import { pastInputRating } from './ratings.ts';
import { levelAt } from './thresholds.ts';

/** The voltages behind a logic output's two levels. */
export interface OutputLevels {
  /** Such as "the host". */
  name: string;
  /** Undefined for a host that is taken to run on the supply of each chip that it drives. */
  rails: Rails | undefined;
  vol: Voltage;
  voh: Voltage;
}

function mismatch(part: Part, pin: string, output: OutputLevels, level: number): PartObservation | undefined {
  const { net, limits } = part.connection(pin);
  // Such a host suits any chip, unless the chip's thresholds lie below ground.
  if (!output.rails && level === HIGH) return undefined;
  const volts = (output.rails ?? part.rails).volts(level === HIGH ? output.voh : output.vol);
  const subject = `${output.name} drives ${pin} to`;
  const overload = pastInputRating(part, pin, subject, volts);
  if (overload || levelAt(volts, limits, part.rails) === level) return overload;
  const limit = part.rails.volts(level === HIGH ? limits.vih : limits.vil);
  const demand = `the ${level === HIGH ? 'minimum' : 'maximum'} for a ${levelName(level)} level is ${formatSI(limit, 'V')}`;
  return {
    rule: 'input-level',
    severity: 'warning',
    nets: [net],
    message: `${subject} ${formatSI(volts, 'V')}; ${demand}.${assumptionNote(limits, 'thresholds')} The model takes it as ${levelName(level)}, but a real chip may not.`,
    hint: 'Add a level shifter, or run both from one supply.',
    measured: volts,
    limit,
    unit: 'V',
  };
}

function setsLevel(driver: Driver, net: Net): boolean {
  const isOverruled = driver.isWeak && net.drivers.some((other) => !other.isWeak && other.level === net.level);
  return driver.level === net.level && !isOverruled;
}

/**
 * Holds the logic outputs on an input's net to its thresholds and its rating. The net's edges are watched only once
 * an output is known not to suit, so a healthy circuit pays nothing for each edge.
 */
export function watchDrivenLevels(part: Part, pin: string): void {
  const { net } = part.connection(pin);
  const reported = new Set<string>();
  const reader = new Reader(() => review());
  const review = part.whenSettled(() => {
    for (const driver of net.drivers) {
      const output = driver.levels;
      if (!output || output.rails === part.rails) continue;
      for (const rail of [...part.rails.nets, ...(output.rails?.nets ?? [])]) rail.watch(reader);
      for (const level of [LOW, HIGH]) {
        const key = `${output.name} ${level}`;
        const fault = reported.has(key) ? undefined : mismatch(part, pin, output, level);
        if (!fault) continue;
        net.watch(reader);
        if (net.level !== level || !setsLevel(driver, net)) continue;
        reported.add(key);
        part.report(fault);
      }
    }
  });
}
