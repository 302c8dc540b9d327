import { DEFAULT_DRIVE } from '../../core/addressing/drive.ts';
import { generate } from '../../core/addressing/generate.ts';
import { valueAt } from '../../core/capture/measure.ts';
import { drawImage } from '../../core/image/shade-image.ts';
import { integratePanel } from '../../core/panel/integrate.ts';
import { Engine } from '../../electron/engine/engine.ts';
import { medianMs } from './harness.ts';

/** No two neighbours in a column are alike, so every column changes in every slot: the most costly image. */
function busyRecipe(side, supply = 12) {
  const drive = { ...DEFAULT_DRIVE, rows: side, cols: side, supply };
  return { drive, image: drawImage(drive, (row, col) => 1 + ((3 * row + col) % 8)) };
}

/** The peer: the usual way, a tight loop over every slot for every pixel. */
function slotBySlot({ channels, glass, end }) {
  const sampled = channels.map((trace) => Float64Array.from({ length: end }, (_, tick) => valueAt(trace, tick)));
  return () => {
    const vrms = new Float64Array(glass.com.length * glass.seg.length);
    let pixel = 0;
    for (const com of glass.com) {
      for (const seg of glass.seg) {
        const [row, column] = [sampled[com], sampled[seg]];
        let squares = 0;
        for (let tick = 0; tick < end; tick++) squares += (row[tick] - column[tick]) ** 2;
        vrms[pixel++] = Math.sqrt(squares / end);
      }
    }
    return vrms;
  };
}

export default async function panel(record) {
  for (const side of [64, 128, 256, 512]) {
    const { drive, image } = busyRecipe(side);
    const capture = generate(drive, image);
    const peer = slotBySlot(capture);
    const { vrms } = integratePanel(capture);
    if (peer().some((volts, index) => Math.abs(volts - vrms[index]) > 1e-9))
      throw new Error('The two methods disagree.');
    const cycle = await medianMs(() => integratePanel(generate(drive, image)));
    record(`panel.${side}.cycleMs`, cycle, side === 256 ? { under: 100 } : {});
    record(`panel.${side}.nsPerPixel`, (cycle * 1e6) / side ** 2);
    record(`panel.${side}.integrateMs`, await medianMs(() => integratePanel(capture)));
    record(`panel.${side}.slotBySlotMs`, await medianMs(peer, 3));
  }

  // A new supply each time, as when the slider is dragged: through a worker thread and into SQLite.
  const engine = new Engine();
  for (const side of [16, 256]) {
    const { drive, image } = busyRecipe(side);
    let supply = 5;
    record(
      `engine.${side}.simulateMs`,
      await medianMs(() => engine.run({ kind: 'scheme', drive: { ...drive, supply: supply++ }, image }), 15),
    );
  }
  await engine.close();
}
