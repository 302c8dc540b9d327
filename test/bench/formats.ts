import { rmSync, statSync } from 'node:fs';
import { scratchFolder } from '../support/files.ts';
import { writeBigVcd } from './big-captures.ts';
import { isInstalled, nematicCommand, sideBySide, timed } from './processes.ts';

const CHANGES = 20e6;

/** Records our run, and a peer's beside it where the peer is installed. */
function race(record, key, ours, peer) {
  if (!isInstalled(peer[0])) console.error(`${peer[0]} is not installed, so ${key} has no peer.`);
  const [own, other] = sideBySide(isInstalled(peer[0]) ? [ours, peer] : [ours]);
  record(`${key}.s`, own.seconds);
  record(`${key}.cpu.s`, own.cpu);
  record(`${key}.peak.MB`, own.peakMb, { under: 500 });
  if (!other) return own;
  record(`${key}.${peer[0]}.s`, other.seconds);
  record(`${key}.${peer[0]}.cpu.s`, other.cpu);
  record(`${key}.ratio`, own.seconds / other.seconds, { under: 1 });
  return own;
}

export default async function formats(record) {
  const { at, remove } = scratchFolder();
  const toProject = (input, output = 'out.nematic') => nematicCommand('convert', at(input), at(output));
  try {
    writeBigVcd(at('in.vcd'), CHANGES);
    record('vcd.MB', statSync(at('in.vcd')).size / 1e6);
    const once = race(record, 'vcd', toProject('in.vcd'), ['vcd2fst', at('in.vcd'), at('out.fst')]);
    record('vcd.project.MB', statSync(at('out.nematic')).size / 1e6);

    writeBigVcd(at('in.vcd'), CHANGES / 4);
    timed(nematicCommand('convert', at('in.vcd'), at('in.sr')));
    race(record, 'sr', toProject('in.sr'), ['sigrok-cli', '-i', at('in.sr'), '-O', 'vcd', '-o', at('out.vcd')]);

    writeBigVcd(at('in.vcd'), CHANGES * 10);
    const tenfold = timed(toProject('in.vcd'));
    rmSync(at('in.vcd'));
    record('vcd.x10.s', tenfold.seconds);
    record('vcd.x10.growth', tenfold.seconds / once.seconds, { under: 12 });
    record('vcd.x10.peak.MB', tenfold.peakMb, { under: 500 });
  } finally {
    remove();
  }
}
