import { shareOf, sum } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import { byteOdds, likelyOrders, orderCost, shortlist, valueOf } from '../recognition/data-order.ts';
import { wiringOf, type Judgement, type Recogniser } from '../recognition/recogniser.ts';
import { dataFit, isPaced, numberedPins, selectAndRead, writeBuses } from '../recognition/strobes.ts';
import { CHARACTER_BITS, quoteText, textBits } from '../recognition/text.ts';
import { BLANK, CODE, flagCode, instructionTitle } from './instructions.ts';

const WRITES_JUDGED = 400;
const USUAL_CODES = new Set<number>([0, CODE.getFlags, CODE.clear, CODE.abort]);
const [FIRST_FLAG, LAST_FLAG] = [flagCode('blinkCursor', false), flagCode('powerDown', true)];
const MIN_NEXT_FLAGS = 3;
/** A line that is left over may be another chip's D/C, and so counts against this one. */
const BITS = { nextFlag: 2, poll: 10, spareLine: 8 };

const isCharacter = (code: number): boolean => code >= BLANK && code < FIRST_FLAG;
const isFlag = (code: number): boolean => code >= FIRST_FLAG && code <= LAST_FLAG;

function bitsFor(code: number): number {
  if (isCharacter(code)) return CHARACTER_BITS[code];
  return USUAL_CODES.has(code) ? 4 : isFlag(code) ? 1 : instructionTitle(code) ? -0.5 : -6;
}

const ODDS = byteOdds(bitsFor);

/** Undefined unless the host polls or sets the flags in turn, since some order of the lines makes any bytes text. */
function judgeCodes(codes: readonly number[], isRead: boolean): Judgement | undefined {
  const polls = isRead ? codes.includes(CODE.getFlags) : shareOf(codes, (code) => code === CODE.getFlags) >= 0.4;
  const nextFlags = new Set(codes.filter((code, at) => isFlag(code) && code >> 1 === (codes[at - 1] >> 1) + 1)).size;
  if (!polls && nextFlags < MIN_NEXT_FLAGS) return undefined;
  const instructions = [...new Set(codes.filter((code) => !isCharacter(code)))];
  const text = [codes.filter(isCharacter)];
  const known = plural(instructions.filter(instructionTitle).length, 'instruction');
  return {
    bits:
      sum(instructions.map(bitsFor)) + textBits(text) + BITS.nextFlag * nextFlags + (polls && isRead ? BITS.poll : 0),
    evidence: [
      `The bus carries ${known} from its table${polls ? ', and the busy flag is polled' : ''}.`,
      `The rest reads as text: "${quoteText(text)}".`,
    ],
  };
}

/** Text and instructions share one stream, with no line to tell them apart. */
export const recognise: Recogniser = (traffic, prior) => {
  const searches = writeBuses(traffic)
    .filter((bus) => bus.varying.length >= 8 && isPaced(bus))
    .map((bus) => {
      const samples = bus.samples.slice(0, WRITES_JUDGED);
      return { bus, samples, free: bus.varying, kinds: [{ samples, odds: ODDS }], prefix: 'BUS', prior };
    });
  return shortlist(searches)
    .flatMap(likelyOrders)
    .flatMap(({ search: { bus, samples, free }, order }) => {
      const { select, read } = selectAndRead(bus);
      const codes = samples.map((sample) => valueOf(sample, order));
      const judgement = judgeCodes(codes, read !== undefined);
      if (!judgement) return [];
      return {
        ...judgement,
        wiring: wiringOf({ ...numberedPins(bus, 'BUS', order), MWR: bus.strobe, MRD: read, CS: select }),
        bits: judgement.bits - orderCost(8) - BITS.spareLine * (free.length - order.length),
        fit: bus.fit + dataFit(bus, free, order),
      };
    });
};
