import { rmSync, statSync } from 'node:fs';
import { readEnvelopes } from '../../electron/engine/capture-queries.ts';
import { Engine } from '../../electron/engine/engine.ts';
import { captureIds, readCaptureInfo } from '../../electron/engine/store/captures.ts';
import { readStore } from '../../electron/engine/store/database.ts';
import { scratchFolder } from '../support/files.ts';
import { WIRES, writeBigVcd } from './big-captures.ts';
import { medianMs } from './harness.ts';
import { isInstalled, nematicCommand, sideBySide, timed } from './processes.ts';

const CHANGES = 20e6;
const lanes = Array.from({ length: WIRES }, (_, channel) => ({ channel }));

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

function storedIn(file) {
  return readStore(file, (store) => {
    const [id] = captureIds(store);
    return { capture: { file, id }, info: readCaptureInfo(store, id) };
  });
}

/** The median window query at the slowest zoom, from the whole capture down to a tick a pixel in steps of two. */
async function slowestWindowMs(file) {
  const { capture, info } = storedIn(file);
  let slowest = 0;
  for (let width = info.end; width > 1920; width /= 2) {
    const start = (info.end - width) / 3;
    const query = { lanes, span: { start, end: start + width }, buckets: 1920 };
    slowest = Math.max(slowest, await medianMs(() => readEnvelopes(capture, query), 15));
  }
  return slowest;
}

async function reopenMs(file) {
  const engine = new Engine();
  const { capture, info } = storedIn(file);
  const reopen = async () => {
    await engine.openProjectFile(file);
    readEnvelopes(engine.capture(capture.id), { lanes, span: info, buckets: 1920 });
  };
  return medianMs(reopen, 3).finally(() => engine.close());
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

    writeBigVcd(at('in.vcd'), 1e6);
    timed(toProject('in.vcd', 'small.nematic'));
    writeBigVcd(at('in.vcd'), CHANGES * 10);
    const tenfold = timed(toProject('in.vcd'));
    rmSync(at('in.vcd'));
    record('vcd.x10.s', tenfold.seconds);
    record('vcd.x10.growth', tenfold.seconds / once.seconds, { under: 12 });
    record('vcd.x10.peak.MB', tenfold.peakMb, { under: 500 });

    const [small, large] = [await slowestWindowMs(at('small.nematic')), await slowestWindowMs(at('out.nematic'))];
    record('window.1M.ms', small);
    record('window.200M.ms', large, { under: 16 });
    record('window.growth', large / small, { under: 2 });
    record('reopen.200M.ms', await reopenMs(at('out.nematic')), { under: 1000 });
  } finally {
    remove();
  }
}
