import { sum } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { byteOdds } from '../recognition/data-order.ts';
import type { Judgement, Recogniser } from '../recognition/recogniser.ts';
import { quoteText, TEXT_ODDS, textBits } from '../recognition/text.ts';
import { bitsFor, startOf, WAKE } from './initial-state.ts';
import { playWrites, writeText, type Access } from './traffic.ts';
import { byteReadings, nibbleReadings } from './wirings.ts';

const [WAKE_BITS, SLIP_BITS] = [10, 6];
const instructionBits = (bits: number): number => bitsFor({ tick: 0, isData: false, isRead: false, bits }, false);
const INSTRUCTION_ODDS = byteOdds(instructionBits);

/** Hosts send a start-up, a few usual instructions, and text. */
export function judgeStrobes(strobes: readonly Access[], width: '4' | '8'): Judgement {
  const others = new Map<number, number>();
  const runs: number[][] = [[]];
  playWrites(strobes, startOf(strobes, width), (write, { isInCgram }) => {
    if (write.isData && !isInCgram) runs[runs.length - 1].push(write.bits);
    else others.set(write.bits + (write.isData ? 256 : 0), bitsFor(write, isInCgram));
    if (!write.isData && runs[runs.length - 1].length > 0) runs.push([]);
  });
  const wakes = WAKE.test(writeText(strobes.slice(0, 8)));
  const usual = [...others].filter(([code, bits]) => code < 256 && bits > 0).length;
  const text = quoteText(runs);
  return {
    bits: sum([...others.values()]) + textBits(runs) + (wakes ? WAKE_BITS : 0),
    evidence: [
      `The ${width}-bit bus carries ${wakes ? 'the start-up sequence and ' : ''}${plural(usual, 'usual instruction')}.`,
      ...(text ? [`The data reads as text: "${text}".`] : []),
    ],
  };
}

/** As if no pulse were stray. One puts the chip out of step for good, which is for the replay to report. */
function inWholeBytes(strobes: readonly Access[]): Access[] {
  const kept: Access[] = [];
  for (const strobe of strobes) {
    if (kept.length % 2 === 1 && strobe.isData !== kept[kept.length - 1].isData) kept.pop();
    kept.push(strobe);
  }
  return kept;
}

export const recognise: Recogniser = (traffic, prior) =>
  [...nibbleReadings(traffic), ...byteReadings(traffic, INSTRUCTION_ODDS, TEXT_ODDS, prior)].map(
    ({ wiring, strobes, width, cost, fit }) => {
      const asSent = judgeStrobes(strobes, width);
      const paired = width === '4' ? inWholeBytes(strobes) : strobes;
      const mended = paired.length < strobes.length ? judgeStrobes(paired, width) : asSent;
      const judgement = mended.bits - SLIP_BITS > asSent.bits ? { ...mended, bits: mended.bits - SLIP_BITS } : asSent;
      return { ...judgement, wiring, fit, bits: judgement.bits - cost };
    },
  );
