import { hd44780Capture } from '../support/hd44780-capture.ts';
import { LONG_BUSES, writeLongBus } from '../support/long-buses.ts';
import { inScratch } from './harness.ts';
import { isInstalled, nematicCommand, sideBySide, timed } from './processes.ts';

const MAX_PEAK_MB = 400;

/** The whole command on a bus, and on ten times as much of it. On I²C, the peer decodes the same file. */
function longBus(name, chip, seconds) {
  return inScratch((record, scratch) => {
    const bus = LONG_BUSES[name];
    const [file, longer] = [seconds, 10 * seconds].map((length) =>
      writeLongBus(scratch.at(`${length}.sr`), bus, length),
    );
    const replay = (capture) => nematicCommand('replay', capture, '--chip', chip);
    const key = `replay.${name}.${seconds}s`;
    const wantsPeer = bus.channels.includes('SCL');
    if (wantsPeer && !isInstalled('sigrok-cli')) console.error(`sigrok-cli is not installed, so ${key} has no peer.`);
    const peers = wantsPeer && isInstalled('sigrok-cli') ? [['sigrok-cli', '-i', file, '-P', 'i2c']] : [];
    const [own, peer] = sideBySide([replay(file), ...peers], peers.length > 0 ? 3 : 1);
    record(`${key}.s`, own.seconds);
    record(`${key}.cpu.s`, own.cpu);
    if (peer) {
      record(`${key}.sigrok-cli.s`, peer.seconds);
      record(`${key}.sigrok-cli.cpu.s`, peer.cpu);
      record(`${key}.ratio`, own.seconds / peer.seconds, { under: 0.5 });
    }
    const tenfold = timed(replay(longer));
    record(`${key}.x10.s`, tenfold.seconds);
    record(`${key}.x10.growth`, tenfold.seconds / own.seconds, { under: 12 });
    record(`${key}.x10.peak.MB`, tenfold.peakMb, { under: MAX_PEAK_MB });
  });
}

/** A day with the same traffic as 20 s should take no longer. */
const idle = inScratch((record, scratch) => {
  const pages = Array.from({ length: 20 }, (_, index) => `Page ${index}`);
  const replay = (name, secondsApart) =>
    nematicCommand('replay', scratch.write(name, hd44780Capture(pages, secondsApart)), '--chip', 'hd44780');
  const [short, everyFrame, day, startUp] = sideBySide([
    replay('bus.vcd', 1),
    [...replay('bus.vcd', 1), '--set', 'idle=simulate'],
    replay('day.vcd', 4320),
    nematicCommand('--version'),
  ]);
  record('replay.20s.s', short.seconds, { under: 1 });
  record('replay.20s.everyFrame.s', everyFrame.seconds);
  record('replay.day.s', day.seconds, { under: 1 });
  record('replay.startUp.s', startUp.seconds);
});

export default {
  'chips.replay': idle,
  'replay.backpack': longBus('backpack', 'hd44780', 150),
  'replay.pcf8576': longBus('pcf8576', 'pcf8576', 150),
  'replay.hd44780': longBus('hd44780', 'hd44780', 10),
  'replay.stn': longBus('stn', 'stn', 6),
};
