import { InputError } from '../base/errors.ts';
import { extent, tabulate } from '../base/numbers.ts';
import type { Network } from './network.ts';
import type { Excitation, Step } from './steps.ts';

/** Time constants before the measured cycle, to let the panel forget its start. */
const LEAD_IN = 10;
const MAX_STEPS = 100_000;
const POINTS_A_STEP = 200;

const number = (value: number): string => String(Number(value.toPrecision(13)));

/** The end of the cycle, as often over as it takes to fill `leadSeconds`, and then the cycle. */
function withLeadIn(steps: Step[], leadSeconds: number): { played: Step[]; from: number } {
  const lead: Step[] = [];
  let from = 0;
  while (lead.length === 0 || from < leadSeconds) {
    if (lead.length > MAX_STEPS)
      throw new InputError('This panel takes too many cycles to settle for a netlist. Lower its resistance.');
    lead.push(steps[steps.length - 1 - (lead.length % steps.length)]);
    from += lead[lead.length - 1].seconds;
  }
  return { played: [...lead.toReversed(), ...steps], from };
}

function sourceLines(name: string, played: Step[], levelOf: (step: Step) => number, edge: number): string[] {
  const lines = [`V${name} ${name} 0 PWL(0 ${number(levelOf(played[0]))}`];
  let time = 0;
  for (let index = 1; index < played.length; index++) {
    time += played[index - 1].seconds;
    const [before, after] = [played[index - 1], played[index]].map(levelOf);
    if (before !== after) lines.push(`+ ${[time, before, time + edge, after].map(number).join(' ')}`);
  }
  return [...lines, '+ )'];
}

/** One electrode's resistors, and the node at each of its pixels. SPICE has no 0 Ω, so such nodes are one. */
function electrode(
  name: string,
  pixels: number,
  driverOhms: number,
  lineOhms: number,
): { nodes: string[]; resistors: string[] } {
  const resistors: string[] = [];
  let node = name;
  const nodes = tabulate(pixels, (pixel) => {
    const ohms = pixel === 0 ? driverOhms : lineOhms;
    if (ohms === 0) return node;
    resistors.push(`R${name}_${pixel} ${node} ${name}_${pixel} ${number(ohms)}`);
    return (node = `${name}_${pixel}`);
  });
  return { nodes, resistors };
}

/**
 * The panel and its drive as a netlist. `ngspice -b` prints each pixel's RMS voltage over one settled cycle as
 * `vrms_ROW_COL`. `points` is the least number of time points in a step of average length.
 */
export function spiceNetlist(
  title: string,
  excitation: Excitation,
  network: Network,
  points: number = POINTS_A_STEP,
): string {
  const { rows, cols, steps, seconds } = excitation;
  if (!Array.isArray(steps))
    throw new InputError('The drive changes too often for a netlist. Use fewer rows or shades, or a shorter window.');
  const { rowDriverOhms, columnDriverOhms, rowLineOhms, columnLineOhms, pixelFarads } = network;
  // The trace of a line's resistance matrix bounds its slowest mode.
  const maxOhms = (pixels: number, driver: number, line: number): number => pixels * (driver + (line * pixels) / 2);
  const slowest =
    pixelFarads * (maxOhms(cols, rowDriverOhms, rowLineOhms) + maxOhms(rows, columnDriverOhms, columnLineOhms));
  const { played, from } = withLeadIn(steps, LEAD_IN * slowest);
  const timeStep = seconds / steps.length / points;
  const edge = Math.min(timeStep / 50, extent(steps.map((step) => step.seconds)).min / 4);
  const coms = tabulate(rows, (row) => electrode(`com${row}`, cols, rowDriverOhms, rowLineOhms));
  const segs = tabulate(cols, (col) => electrode(`seg${col}`, rows, columnDriverOhms, columnLineOhms));
  const pixels = coms.flatMap((com, row) =>
    segs.map((seg, col) => ({ name: `${row}_${col}`, top: com.nodes[col], bottom: seg.nodes[row] })),
  );
  const [start, end] = [from, from + seconds].map(number);
  return [
    // The title is the user's text, and a line break in it would begin a line that SPICE acts on.
    `* ${title.replaceAll(/\s+/g, ' ')}: ${rows} rows, ${cols} columns`,
    '* Drivers',
    ...coms.flatMap((_, row) => sourceLines(`com${row}`, played, ({ rowVolts }) => rowVolts[row], edge)),
    ...segs.flatMap((_, col) => sourceLines(`seg${col}`, played, ({ columnVolts }) => columnVolts[col], edge)),
    '* Driver resistance and ITO',
    ...[...coms, ...segs].flatMap(({ resistors }) => resistors),
    '* Pixels',
    ...pixels.map(({ name, top, bottom }) => `C${name} ${top} ${bottom} ${number(pixelFarads)}`),
    `.tran ${number(timeStep)} ${end} 0 ${number(timeStep)}`,
    '.control',
    'run',
    ...pixels.flatMap(({ name, top, bottom }) => [
      `let pixel = v(${top}) - v(${bottom})`,
      `meas tran vrms_${name} rms pixel from=${start} to=${end}`,
    ]),
    'quit',
    '.endc',
    '.end',
    '',
  ].join('\n');
}
