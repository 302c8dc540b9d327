import { rmSync } from 'node:fs';
import { runBench } from '../../core/bench/run.ts';
import { writeCapture } from '../../electron/engine/store/captures.ts';
import { writeStore } from '../../electron/engine/store/database.ts';
import { compareWithVerilog, compileVerilog, digitalBoard, hasIcarus } from '../support/digital-board.ts';
import { scratchFolder } from '../support/files.ts';
import { medianMs, mediansMs } from './harness.ts';

const SECONDS = 20;

export default async function board(record) {
  if (!hasIcarus) return console.error('board: skipped, because iverilog is not installed.');
  const scratch = scratchFolder();
  const bench = digitalBoard(SECONDS);
  // A run joins a channel's pieces only when it is first read, so the time includes reading every one.
  const simulate = () => {
    const run = runBench(bench).capture;
    return { ...run, channels: run.channels.map((channel) => ({ ...channel })) };
  };
  const [icarus, kernel] = await mediansMs([compileVerilog(scratch, SECONDS), simulate], 5);
  const capture = simulate();
  const store = await medianMs(() => {
    rmSync(scratch.at('board.sqlite'), { force: true });
    writeStore(scratch.at('board.sqlite'), (file) => writeCapture(file, 'board', capture, {}));
  }, 3);
  const { edges, differing } = await compareWithVerilog(capture, scratch);
  scratch.remove();
  if (differing.length > 0) throw new Error(`Icarus disagrees on ${differing.join(', ')}.`);
  record('board.edges', edges);
  record('board.icarusMs', icarus);
  record('board.kernelMs', kernel);
  record('board.storeMs', store);
  record('board.timesFaster', icarus / kernel, { atLeast: 5 });
  record('board.timesFasterWithStore', icarus / (kernel + store));
}
