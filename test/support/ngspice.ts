import { spawnSync } from 'node:child_process';
import { scratchFolder } from './files.ts';

/** Runs an exported netlist, and returns its pixels' Vrms row by row with the time that ngspice took. */
export function runNgspice(netlist) {
  const scratch = scratchFolder();
  const file = scratch.write('panel.cir', netlist);
  const start = performance.now();
  const { stdout, stderr } = spawnSync('ngspice', ['-b', file], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  const seconds = (performance.now() - start) / 1000;
  scratch.remove();
  const vrms = [...stdout.matchAll(/^vrms_\d+_\d+\s*=\s*(\S+)/gm)].map(([, volts]) => Number(volts));
  if (vrms.length === 0) throw new Error(`ngspice measured nothing: ${stderr}`);
  return { vrms, seconds };
}

export function worstShare(values, expected) {
  if (values.length !== expected.length) throw new Error(`${values.length} values, not ${expected.length}.`);
  return Math.max(...Array.from(values, (value, index) => Math.abs(value / expected[index] - 1)));
}
