import { findArea, glassOver, wireArea, writesOf } from '../graphic/glass.ts';
import { startDetector, type Excerpt } from '../graphic/start.ts';
import type { BusByte } from '../graphic/traffic.ts';
import type { InitialState } from '../initial-state.ts';
import { Controller, VARIANTS } from './controller.ts';
import { PINOUT } from './pinout.ts';

const { pcd8544, pcf8812 } = VARIANTS;

/** Y address 8 in the basic set. */
const NINTH_BANK = 0x48;

/** A host that overshoots the PCD8544 does so by one bank, or only to clear, and never addresses the ninth. */
function isLarger(bytes: readonly BusByte[]): boolean {
  const writes = writesOf(new Controller(pcd8544, true), bytes);
  const goesFar = writes.some(({ line }) => line > pcd8544.rows);
  const drawsBeyond = writes.some(({ line, hasInk }) => hasInk && line >= pcd8544.rows);
  return goesFar && (drawsBeyond || bytes.some(({ isData, byte }) => !isData && byte === NINTH_BANK));
}

function findModule({ bytes, given, isRunning }: Excerpt): Partial<InitialState> {
  if (given.variant ? given.variant !== 'pcf8812' : !isLarger(bytes)) return {};
  const area = findArea(new Controller(pcf8812, isRunning), bytes);
  return {
    options: { variant: 'pcf8812' },
    assumed: given.variant ? [] : ['The host writes below row 47, so the chip is taken to be the larger PCF8812.'],
    ...glassOver(area),
    wire: (across, down) => wireArea(area, pcf8812.columns, across, down),
  };
}

export const detectStart = startDetector(PINOUT, { running: () => new Controller(pcd8544, true), findModule });
