import { generate } from '../../core/addressing/generate.ts';
import { randomStream } from '../../core/base/random.ts';
import { readerOf } from '../../core/capture/memory-run.ts';
import { drawImage } from '../../core/image/shade-image.ts';
import { solveRc } from '../../core/physics/rc-panel.ts';
import { spiceNetlist } from '../../core/physics/spice.ts';
import { excitationOf } from '../../core/physics/steps.ts';
import { nematicProcessJson } from '../support/cli.ts';
import { runNgspice, worstShare } from '../support/ngspice.ts';
import { REFERENCE } from '../support/rc-reference.ts';
import { medianMs } from './harness.ts';
import { isInstalled } from './processes.ts';

const { drive, image, network, vrms } = REFERENCE;
const NGSPICE_ACCURACY = 0.0006;

function excite(...recipe) {
  const capture = generate(...recipe);
  return excitationOf(readerOf(capture), capture);
}

/** ngspice at the coarsest time step that reaches the accuracy, so that it is given every chance. */
function ngspiceAtEqualAccuracy() {
  for (const points of [1, 2, 3, 5, 10, 15, 20, 30, 40, 60, 100, 200]) {
    const run = runNgspice(spiceNetlist('Reference', excite(drive, image), network, points));
    const error = worstShare(run.vrms, vrms);
    if (error <= NGSPICE_ACCURACY) return { ...run, points, error };
  }
  throw new Error('ngspice never reached the accuracy.');
}

export default async function physics(record) {
  const solve = (...recipe) => solveRc(excite(...recipe), network);
  record('rc.16x16.error.percent', 100 * worstShare(solve(drive, image).vrms, vrms), { under: 0.05 });
  const ms = await medianMs(() => solve(drive, image), 31);
  record('rc.16x16.ms', ms);
  if (isInstalled('ngspice')) {
    const { seconds, points, error } = ngspiceAtEqualAccuracy();
    record('rc.16x16.ngspice.points-a-step', points);
    record('rc.16x16.ngspice.error.percent', 100 * error);
    record('rc.16x16.ngspice.ms', 1000 * seconds);
    record('rc.16x16.times-faster', (1000 * seconds) / ms, { atLeast: 100 });
  } else console.warn('SKIPPED: ngspice is not installed.');

  const large = { ...drive, rows: 64, cols: 64 };
  const random = randomStream(8, 0);
  const noise = drawImage(large, () => 1 + Math.floor(8 * random()));
  record('rc.64x64.ms', await medianMs(() => solve(large, noise), 5), { under: 2000 });
  const command =
    'drive --scheme am --rows 64 --cols 64 --supply 12 --driver-ohms 5k --line-ohms 200 --pixel-farads 200p'.split(' ');
  record('rc.64x64.command.ms', await medianMs(() => nematicProcessJson(...command), 3), { under: 2000 });
}
