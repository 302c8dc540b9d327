// Finds the supply that best separates off from on for a measured material, at several numbers of rows.
// Usage: node best-supply.mjs CURVE.csv
import { readFileSync } from 'node:fs';
import { drivePanel, fitCurve } from 'nematic/core';

const { model, v50, responseAt } = fitCurve(readFileSync(process.argv[2]));
console.log(`${model} fit, half switched at ${v50.toFixed(2)} V`);

for (const rows of [4, 16, 64]) {
  let best = { supply: 0, swing: 0 };
  for (let supply = 1; supply <= 40; supply += 0.25) {
    // Without an image, two columns are one off and one on.
    const [off, on] = drivePanel({ scheme: 'iapt', rows, cols: 2, supply }).vrms[0];
    const swing = Math.abs(responseAt(on) - responseAt(off));
    if (swing > best.swing) best = { supply, swing };
  }
  console.log(`${rows} rows: ${best.supply} V`);
}
