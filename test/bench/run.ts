import { temporaryStateFolder } from '../support/state-folder.ts';
import board from './board.ts';
import chips from './chips.ts';
import formats from './formats.ts';
import { machine } from './harness.ts';
import panel from './panel.ts';
import physics from './physics.ts';
import studies from './studies.ts';
import traces from './traces.ts';

// npm run bench -- [GROUP...] [--json]
const GROUPS = { panel, chips, board, studies, physics, formats, traces };

const asJson = process.argv.includes('--json');
const wanted = process.argv.slice(2).filter((argument) => !argument.startsWith('--'));
const unknown = wanted.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) {
  console.error(`There is no group "${unknown}"; choose from ${Object.keys(GROUPS).join(', ')}.`);
  process.exit(2);
}

const state = temporaryStateFolder();
process.env.NEMATIC_STATE_DIR = state.folder;
process.on('exit', state.remove);

const results = {};
function record(key, value, { under, atLeast } = {}) {
  results[key] = Number(value.toPrecision(3));
  const verdict = value >= (under ?? Infinity) || value < (atLeast ?? -Infinity) ? 'MISSED' : 'met';
  const target = (under && `under ${under}`) || (atLeast && `at least ${atLeast}`);
  if (!asJson)
    console.log(`${key.padEnd(40)}${String(results[key]).padStart(10)}${target ? `   ${target}: ${verdict}` : ''}`);
}

if (!asJson) console.log(`${machine.cpu}, ${machine.cores} cores, Node ${machine.node}`);
for (const [name, group] of Object.entries(GROUPS)) {
  if (wanted.length === 0 || wanted.includes(name)) await group(record);
}
if (asJson) console.log(JSON.stringify({ machine, results }));
