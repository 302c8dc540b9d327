import type { Observation } from '../base/findings.ts';
import { clamp } from '../base/numbers.ts';
import { formatSI, formatVolts } from '../base/units.ts';
import type { GlassRange } from '../panel/thresholds.ts';
import { contrastVolts, type ContrastRegister, type LcdSupply } from '../sim/lcd-supply.ts';
import { hex } from '../sim/logic.ts';

const volts = (value: number): string => formatSI(value, 'V', 3);

/** The setting nearest to a voltage. It keeps to the range in force if it can, and otherwise leaves room to adjust. */
function nearestSetting(register: ContrastRegister, wanted: number): ContrastRegister {
  const { ranges, max } = register;
  const exact = ranges.map(({ base, step }) => (wanted - base) / step);
  const offCentre = exact.map((value) => Math.abs(value - max / 2));
  const range = offCentre[register.range] <= (max + 1) / 2 ? register.range : offCentre.indexOf(Math.min(...offCentre));
  return { ...register, range, value: clamp(Math.round(exact[range]), 0, max) };
}

function contrastHint(register: ContrastRegister, wanted: number): string {
  const best = nearestSetting(register, wanted);
  const { name, step } = best.ranges[best.range];
  const range = best.range === register.range ? '' : `, with ${name}`;
  const setting = `the ${best.name} to ${best.value} (${hex(best.value)})${range}`;
  const gives = contrastVolts(best);
  return Math.abs(gives - wanted) <= Math.abs(step)
    ? `Set ${setting}, which gives ${volts(gives)}; it is ${register.value} now.`
    : `The glass needs ${volts(wanted)}, which the chip cannot make. The nearest is ${volts(gives)}, by setting ${setting}.`;
}

/**
 * Restates a finding of faintness or ghosting for a chip whose registers set the LCD voltage. `driven` is what that
 * voltage gives a pixel that is off and one that is on, and `glass` is where the glass begins and ends switching.
 */
export function explainContrast(
  observation: Observation,
  supply: LcdSupply,
  driven: GlassRange,
  glass: GlassRange,
): Observation {
  const wanted = supply.volts * Math.sqrt((glass.off * glass.on) / (driven.off * driven.on));
  const [off, on, begins, ends] = [driven.off, driven.on, glass.off, glass.on].map((rms) => formatVolts(rms, 3));
  const cause = `at an LCD voltage of ${volts(supply.volts)}, where the glass needs ${volts(wanted)}`;
  let { message } = observation;
  if (driven.on <= glass.off)
    message = `The display is blank ${cause}: pixels that are on get ${on}, and it begins to switch at ${begins}.`;
  else if (driven.off >= glass.on)
    message = `The display is black ${cause}: pixels that are off get ${off}, and it is fully on from ${ends}.`;
  return { ...observation, message, ...(supply.contrast && { hint: { text: contrastHint(supply.contrast, wanted) } }) };
}

/** Names the chip's command for the best bias that it has. */
export function explainBias(observation: Observation, { biases = [], bias }: LcdSupply): Observation {
  const miss = (choice: number): number => Math.abs(choice - (observation.limit ?? bias));
  const best = biases.toSorted((a, b) => miss(a.bias) - miss(b.bias)).at(0);
  if (observation.rule !== 'wrong-bias' || !best || best.bias === bias) return observation;
  return {
    ...observation,
    hint: { text: `Send ${best.command}, for 1/${best.bias} bias, and set the contrast again.` },
  };
}

/** With no register for it, the voltage is set by a potentiometer, which no capture of the bus can show. */
export function contrastUnknown({ contrast }: LcdSupply): Observation {
  const [cause, text] = contrast
    ? [
        'The capture does not show the contrast setting',
        "Capture from power-up. If the host never sets it, the factory's setting holds.",
      ]
    : ['The contrast is set by a pin of the module', 'Measure the voltage, and give it as the option "vlcd".'];
  const message = `${cause}, so the LCD voltage is not judged against the glass.`;
  return { rule: 'contrast-unknown', severity: 'info', message, hint: { text } };
}
