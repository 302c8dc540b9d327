import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const LAUNCHER = path.join(ROOT, 'bin/nematic.js');
export const CURVE_FILE = path.join(ROOT, 'projects/am-gray-shades/zli2701.csv');
export const READINGS_FILE = path.join(ROOT, 'projects/am-gray-shades/report-vrms.csv');
export const BALL_FILE = path.join(ROOT, 'projects/am-gray-shades/ball.csv');

/** A plain CSV's numbers, read without the product's table reader. */
export function numbersIn(file, headingLines = 1) {
  return readFileSync(file, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(headingLines)
    .map((line) => line.split(',').map(Number));
}

export function source(content, name = 'table.csv') {
  return { name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content };
}

export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'test-nematic-'));
  return {
    folder,
    at: (name) => path.join(folder, name),
    write: (name, content) => {
      writeFileSync(path.join(folder, name), content);
      return path.join(folder, name);
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
